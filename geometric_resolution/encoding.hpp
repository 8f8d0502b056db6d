#pragma once

// Systems and parametrizations as bytes, for checkpoint files and for other processes.

#include <vector>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/geometric_resolution/system.hpp"

namespace polarlift {

/// One or more systems that share a program. Its nodes keep their numbers.
void encode(ByteWriter& out, const std::vector<System>& systems);
std::vector<System> decode_systems(ByteReader& in);

void encode(ByteWriter& out, const Parametrization& points);
Parametrization decode_parametrization(ByteReader& in);

}  // namespace polarlift
