#pragma once

#include <vector>

#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/homotopy/bezout.hpp"
#include "polarlift/homotopy/start_system.hpp"

namespace polarlift {

/// The symbolic homotopy of Jeronimo, Matera, Solerno and Waissbein modulo p: the limits at t = 1, in `coordinates`, of
/// the branches of t f + (1 - t) g through the start system's solutions. They include every isolated solution of the
/// square system f, as often as its multiplicity. Throws `InvalidInput` if the branches are only a part of their curve.
WeightedPoints homotopy_limit(const System& target, const StartSystem& start, const std::vector<Node>& coordinates,
                              const PrimeField& field, Context& context);

/// The same from a new random `LinearProduct`. Throws `Undecided`, with the number of paths, if that cannot fit.
WeightedPoints multilinear_limit(const System& target, const Groups& groups, const std::vector<Node>& coordinates,
                                 const PrimeField& field, Context& context);

}  // namespace polarlift
