#pragma once

#include <string>

#include "polarlift/geometric_resolution/system.hpp"

// Checks of a caller's system. Each throws `InvalidInput` if it fails.

namespace polarlift {

/// It has as many equations as unknowns. The message starts with `prefix`.
void require_square(const System& system, const std::string& prefix = "");

/// Its nodes are its own, its unknowns are distinct variables, and the equations and divisors hold no other variable.
void require_only_unknowns(const System& system);

}  // namespace polarlift
