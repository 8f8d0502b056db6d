#pragma once

#include <optional>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/homotopy/engine.hpp"
#include "polarlift/sdp/pencils/stratum.hpp"

namespace polarlift {

/// The regular critical points of a stratum that has real forms of Hermitian matrices, with the one dual matrix that
/// has the same form. The coordinates are those of `lift_regular` with `Coordinates::primal_and_dual`. Nothing if
/// `complex_stratum` gives nothing.
///
/// Modulo a transform prime, -1 is a square, so the points are those of general matrices. They are lifted to Q on the
/// real equations A Z + Z A = 0 (Alizadeh, Haeberly and Overton 1998), which are regular at a nondegenerate optimum.
std::optional<Parametrization> hermitian_pairs(const Stratum& stratum, Engine engine, Context& context);

}  // namespace polarlift
