#include "polarlift/sdp/minimisers.hpp"

#include <utility>

#include "polarlift/algebra/linear_algebra.hpp"
#include "polarlift/geometric_resolution/set_operations.hpp"
#include "polarlift/geometric_resolution/several_primes.hpp"
#include "polarlift/sdp/locus.hpp"

namespace polarlift {
namespace {

/// Few limits depend on B, so its height costs little.
constexpr long kPerturbationBound = 1L << 16;

}  // namespace

StratumPoints regular_candidates(const Stratum& stratum, const Options& options, Context& context) {
  const std::size_t n = stratum.pencil.variables;
  if (n == 0) return {Regularity::finite, {single_point(std::vector<Rational>())}};
  if (stratum.pencil.blocks.empty())
    return {is_constant(stratum.objective) ? Regularity::singular : Regularity::regular, {}};
  const PrimeField field(context.prime());
  const Fibre fibre = regular_fibre(stratum, field, options.engine, context);
  Regularity regularity = n == stratum.codimension() ? Regularity::finite : Regularity::regular;
  if (!is_full(stratum, fibre)) {
    const Locus locus = survey(stratum, context);
    if (!locus.dimension) return {};
    if (locus.dimension == 0) return {Regularity::finite, {lift_finite_locus(stratum, locus.points, context)}};
    confirm(stratum, fibre, context);
    regularity = *locus.dimension + stratum.codimension() > n ? Regularity::excess : Regularity::singular;
  }
  if (fibre.empty()) return {regularity, {}};
  return {regularity, {lift_regular(stratum, fibre, Coordinates::primal, context)}};
}

SingularMinimisers::SingularMinimisers(Stratum stratum, Regularity regularity, Context& context)
    : stratum_(std::move(stratum)),
      perturbation_(random_perturbation(stratum_.pencil, kPerturbationBound, 0, context)),
      // A generic objective has no local minimum on a union of parallel lines.
      has_none_(rank(linear_part(stratum_.pencil)) < stratum_.pencil.variables) {
  perturbation_.penalty = regularity == Regularity::excess;
}

SingularMinimisers::Outcome SingularMinimisers::run(const Vector& objective, const Perturbation& perturbation,
                                                    const PrimeField& field, Context& context) const {
  if (has_none_) return {0, 0, no_point(field)};
  const Stratum stratum{stratum_.pencil, stratum_.ranks, objective};
  const PerturbedFibre perturbed(stratum, perturbation, field, context);
  const StratumTest test(stratum, context);
  const Fibre limits = test.on_locus(perturbed.limits(perturbed.lagrange.point, context), context);
  return {perturbed.fibre.degree(), limits.degree(), test.irregular(limits, context)};
}

Fibre SingularMinimisers::modulo(const Vector& objective, const PrimeField& field, Context& context) const {
  return run(objective, perturbation_, field, context).singular;
}

Fibre SingularMinimisers::checked(const Vector& objective, const PrimeField& field, Context& context) const {
  Perturbation uniform = random_perturbation(stratum_.pencil, kGenericBound, kGenericBound, context);
  uniform.penalty = perturbation_.penalty;
  const Vector uniform_objective = std::exchange(uniform.d, perturbation_.d);
  Outcome own = run(objective, perturbation_, field, context);
  const Outcome generic = run(uniform_objective, uniform, field, context);
  if (own.branches != generic.branches || own.limits != generic.limits ||
      own.singular.degree() != generic.singular.degree()) {
    throw Unlucky("the objective or the perturbation is not generic");
  }
  return std::move(own.singular);
}

Parametrization SingularMinimisers::lifted(Context& context) const {
  return lift_over_primes(
      checked(stratum_.objective, PrimeField(context.prime()), context), stratum_.pencil.variables,
      [&](const PrimeField& field) { return modulo(stratum_.objective, field, context); }, context);
}

}  // namespace polarlift
