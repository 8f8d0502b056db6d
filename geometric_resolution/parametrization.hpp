#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// A finite set of complex points, defined over Q: x_i = numerators[i](t) / denominator(t) at the roots t of q.
/// q is squarefree, primitive, with a positive leading coefficient; the denominator is coprime to it; distinct roots
/// give distinct points. The empty set has q = 1.
struct Parametrization {
  Polynomial q{1};
  Polynomial denominator{1};
  std::vector<Polynomial> numerators;

  /// The number of points.
  std::size_t degree() const { return q.size() - 1; }

  bool operator==(const Parametrization&) const = default;
};

}  // namespace polarlift
