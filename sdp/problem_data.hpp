#pragma once

#include <optional>

#include "polarlift/sdp/pencil.hpp"

namespace polarlift {

/// Throws `InvalidInput` unless the sizes agree and semidefinite blocks are symmetric.
void validate(const Problem& problem);
/// The problem's matrices, then its inequalities as scalar blocks.
Pencil whole_pencil(const Problem& problem);
/// The solutions of the problem's equalities, or nothing.
std::optional<AffineMap> equality_space(const Problem& problem);
/// The form to minimize, with its constant; zero if there is no objective.
Vector minimized_form(const Problem& problem);

}  // namespace polarlift
