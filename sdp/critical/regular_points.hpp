#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/sdp/critical/lagrange.hpp"
#include "polarlift/sdp/options.hpp"

namespace polarlift {

/// The regular critical points of a stratum modulo a prime. Its coordinates, numbered from 0, are `Lagrange::point`.
Fibre regular_fibre(const Stratum& stratum, const PrimeField& field, Engine engine, Context& context);

/// A `regular_fibre` that is meant for `lift_regular`, and what other threads found meanwhile at other primes.
struct FibreToLift {
  Fibre fibre;
  std::vector<Fibre> spares;
};
FibreToLift fibre_to_lift(const Stratum& stratum, Engine engine, Context& context);

/// Has the context's other processes find the points at primes of their own, while the caller finds them at this one.
void prepare_peers(const Stratum& stratum, const PrimeField& field, const Context& context);

/// Whether a fibre has as many points as a generic stratum of its shape. Then no critical point is multiple, at
/// infinity or in excess, and the locus is smooth: this stands in for the papers' IsReg.
bool is_full(const Stratum& stratum, const Fibre& fibre);

/// A fibre that is not full may owe that to its prime. Throws `Unlucky` if another prime gives another count.
void confirm(const Stratum& stratum, const Fibre& fibre, Context& context);

/// `smallest` is `primal`, except that a finite locus has a coordinate as t: there the objective only adds digits.
enum class Coordinates { smallest, primal, primal_and_dual };

/// Takes regular critical points to Q, in the user's variables and, unless some point lies outside their chart, bases.
/// The coordinates are `Lagrange::point`, then `Lagrange::dual` if asked. t is the objective if that separates.
Parametrization lift_regular(const Stratum& stratum, const FibreToLift& found, Coordinates wanted, Context& context);

/// A Lagrange system with the user's variables, and `fibre` on it with the stages done, in a chart that holds all of
/// it.
struct Charted {
  Lagrange lagrange;
  Fibre fibre;
};
Charted charted(const Stratum& stratum, const Fibre& fibre, bool with_multipliers, Context& context);

}  // namespace polarlift
