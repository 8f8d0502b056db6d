#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/fibre.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"

namespace polarlift {

/// A way to find the points to lift modulo other primes, which saves time and memory: see `Relay`.
struct Resampling {
  /// Gives values to what the completion starts from. It is called from several threads, each with its own context.
  std::function<Fibre(const PrimeField&, Context&)> points;
  /// The sum, over the series that it lifts, of their points times their length.
  double cost = 0;
  /// Primes at which it costs nothing.
  std::vector<std::uint64_t> ready;
  /// Whether it serves only to go on after digits from a checkpoint, on one thread.
  bool only_to_resume = false;
  /// If not empty, other processes can find the points from these bytes, and put their coordinates in these nodes.
  std::string source;
  std::vector<Node> coordinates;
};

struct HenselRequest {
  /// The coordinates of the result. Together they separate the points.
  std::vector<Node> outputs;
  /// Linear stages (see `completed`) that give the other unknowns from the outputs that are variables.
  std::vector<System> completion;
  /// Separating forms to try before small combinations of the outputs. Each is a function of the outputs.
  std::vector<Node> forms;
  /// Equations that hold on the points besides the system's own.
  std::vector<Node> further_equations;
  /// As in `LiftRequest`.
  std::vector<Node> affine;
  Resampling resampling;
};

/// The points over Q that reduce to a fibre of regular solutions of a square system with no parameter.
///
/// Lifts p-adically until rational reconstruction settles, and returns a parametrization, with q' as its denominator
/// up to a constant, only once it satisfies the equations modulo a second random prime. Throws `Unlucky` if a point is
/// singular, if no form separates, or if the fibre is not the reduction of a set defined over Q.
///
/// The result, and until then the digits, go to the context's checkpoint folder. Its peers share the lifting.
Parametrization lift_to_rationals(System system, const Fibre& fibre, const HenselRequest& request, Context& context);

struct Restart;
/// How a `Relay` finds the `degree` points again, in T = `form`. It refers to the system and to the request.
Restart restart_of(const System& system, Node form, std::size_t degree, const HenselRequest& request);

/// x_j = numerators[j] / q' from the rational coefficients of a monic q and of the numerators, `degree` of each.
/// `integers` holds those coefficients times `denominator`.
Parametrization from_coefficients(std::vector<Integer> integers, const Integer& denominator, std::size_t degree);

}  // namespace polarlift
