#pragma once

#include <functional>

#include "polarlift/geometric_resolution/fibre.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"

namespace polarlift {

/// A set defined over Q from its reductions, for points that Newton's iteration cannot lift.
///
/// `first` and each `sample(field)` are the same set modulo their primes, with `coordinates` coordinates numbered from
/// 0. Primes are added until a reconstruction predicts the next one. Throws `Unlucky` if two primes disagree on the
/// number of points.
Parametrization lift_over_primes(const Fibre& first, std::size_t coordinates,
                                 const std::function<Fibre(const PrimeField&)>& sample, Context& context);

}  // namespace polarlift
