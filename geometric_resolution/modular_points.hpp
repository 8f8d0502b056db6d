#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polarlift/geometric_resolution/fibre.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"

namespace polarlift {

/// Points with multiplicities, seen through a form u: chi is the product of (T - u) over them, and `numerators[j]` is
/// chi times the sum of x_j / (T - u).
struct WeightedPoints {
  ModularPolynomial chi;
  std::vector<ModularPolynomial> numerators;
};

/// The image of a fibre under `coordinates`, seen through `form`. It costs one product in the ring for each point.
WeightedPoints image(const QuotientRing& ring, const Lanes& form, const std::vector<Lanes>& coordinates);

/// Each point once, as a fibre in T = u with coordinate j in `nodes[j]`. Right if u takes distinct values at distinct
/// points; where it does not, the result is their centre of mass.
Fibre distinct_points(const PrimeField& field, const WeightedPoints& points, const std::vector<Node>& nodes);

/// The same points in T = `form`, or nothing if it does not separate them.
std::optional<Fibre> reparametrized(const Fibre& fibre, const Lanes& form);

/// The points modulo p, with coordinate j in `nodes[j]`. Throws `Unlucky` if they do not stay finite and distinct.
Fibre reduction(const Parametrization& points, const std::vector<Node>& nodes, const PrimeField& field);

}  // namespace polarlift
