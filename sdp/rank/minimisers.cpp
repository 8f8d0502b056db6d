#include "polarlift/sdp/rank/minimisers.hpp"

#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/geometric_resolution/padic/several_primes.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/sdp/critical/locus.hpp"
#include "polarlift/sdp/pencils/degree_limits.hpp"

namespace polarlift {

StratumPoints regular_candidates(const Stratum& stratum, const Options& options, Context& context) {
  const std::size_t n = stratum.pencil.variables;
  if (n == 0) return {Regularity::finite, {single_point(std::vector<Rational>())}};
  if (stratum.pencil.blocks.empty())
    return {is_constant(stratum.objective) ? Regularity::singular : Regularity::regular, {}};
  const auto guard = within_reach(stratum, context);
  const PrimeField field = random_field(context);
  prepare_peers(stratum, field, context);
  const Fibre fibre = regular_fibre(stratum, field, options.engine, context);
  Regularity regularity = n == stratum.codimension() ? Regularity::finite : Regularity::regular;
  if (!is_full(stratum, fibre)) {
    const Locus locus = locus_dimension(stratum, context);
    if (!locus.dimension) return {};
    if (locus.dimension == 0) return {Regularity::finite, {lift_finite_locus(stratum, locus.points, context)}};
    confirm(stratum, fibre, context);
    regularity = *locus.dimension + stratum.codimension() > n ? Regularity::excess : Regularity::singular;
  }
  if (fibre.empty()) return {regularity, {}};
  return {regularity, {lift_regular(stratum, {fibre, {}}, Coordinates::primal, context)}};
}

SingularMinimisers::SingularMinimisers(Stratum stratum, Regularity regularity, Context& context)
    : stratum_(std::move(stratum)),
      perturbation_(random_perturbation(stratum_.pencil, kUncheckedBound, 0, context)),
      // A generic objective has no local minimum on a union of parallel lines.
      has_none_(rank(linear_part(stratum_.pencil)) < stratum_.pencil.variables) {
  perturbation_.penalty = regularity == Regularity::excess;
}

Fibre SingularMinimisers::modulo(const Vector& objective, const PrimeField& field, Context& context) const {
  if (has_none_) return no_point(field);
  const Stratum stratum{stratum_.pencil, stratum_.ranks, objective};
  const PerturbedFibre perturbed(stratum, perturbation_, field, context);
  const StratumTest test(stratum, context);
  return test.irregular(test.on_locus(perturbed.limits(perturbed.lagrange.point, context), context), context);
}

Parametrization SingularMinimisers::over_rationals(Context& context) const {
  const auto sample = [&](const PrimeField& field) { return modulo(stratum_.objective, field, context); };
  return lift_over_primes(sample(random_field(context)), stratum_.pencil.variables, sample, context);
}

}  // namespace polarlift
