#include "polarlift/sdp/locus.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/geometric_resolution/hensel.hpp"
#include "polarlift/geometric_resolution/several_primes.hpp"
#include "polarlift/sdp/polar_ladder.hpp"
#include "polarlift/sdp/regular_points.hpp"

namespace polarlift {
namespace {

std::vector<Node> combinations(const System& system, std::size_t count, long bound, Context& context) {
  std::vector<Node> result;
  while (result.size() < count) {
    Expression sum;
    for (const Node node : system.equations) sum += Integer(context.within(bound)) * system.expression(node);
    result.push_back(system.node(sum));
  }
  return result;
}

/// Nothing if a point off the locus is singular, or needs no cut, so that these conditions cannot be trusted.
std::optional<Locus> survey_with(const Lagrange& lagrange, const std::vector<Node>& conditions, const PrimeField& field,
                                 Context& context) {
  Ladder ladder = incidence_ladder(lagrange, conditions);
  const System* curve = &ladder.ground;
  Fibre fibre = completed(random_ground(lagrange, field, context), {lagrange.kernel}, context);
  for (std::size_t k = 0;; ++k) {
    const Fibre on_locus = solutions_in(lagrange.schur, fibre);
    if (!on_locus.empty())
      return Locus{lagrange.y.size() - k, coordinates_of(lagrange.system, on_locus, lagrange.point)};
    if (k == conditions.size() || fibre.empty()) return Locus{std::nullopt, no_point(field)};
    Rung& rung = ladder.rungs[k];
    rung.cut.multiple_zeros = true;
    RegularFibre regular = regular_part(*curve, fibre, context);
    if (regular.fibre.degree() != fibre.degree() || zeros(*curve, fibre, {conditions[k]}).size() > 1)
      return std::nullopt;
    fibre = ascend(*curve, std::move(regular), rung, context);
    curve = &rung.system;
  }
}

}  // namespace

Locus survey(const Stratum& stratum, const PrimeField& field, Context& context) {
  const Context::Phase phase(context, "survey");
  const Lagrange lagrange(stratum, Frame::generic(stratum, context));
  const std::size_t cuts = std::min(stratum.codimension(), stratum.pencil.variables);
  // The entries of the Schur complement in order have far lower degrees than random combinations of them.
  std::vector<Node> conditions = lagrange.schur.equations;
  conditions.resize(cuts);
  std::optional<Locus> locus = survey_with(lagrange, conditions, field, context);
  if (!locus) locus = survey_with(lagrange, combinations(lagrange.schur, cuts, kGenericBound, context), field, context);
  if (!locus) throw Unlucky("a slice of the rank conditions is singular");
  return std::move(*locus);
}

Parametrization lift_finite_locus(const Stratum& stratum, const Fibre& points, Context& context) {
  constexpr long kSmallWeights = 1000;
  const auto [lagrange, placed] = charted(stratum, points, false, context);
  const std::size_t n = stratum.pencil.variables;
  const System square = merged(
      {lagrange.kernel, lagrange.system.with(lagrange.y, combinations(lagrange.schur, n, kSmallWeights, context))});
  if (regular_part(square, placed, context).fibre.degree() == points.degree()) {
    return lift_to_rationals(square, placed, {lagrange.point, {lagrange.kernel}, {}, lagrange.schur.equations},
                             context);
  }
  return lift_over_primes(
      points, n, [&](const PrimeField& field) { return survey(stratum, field, context).points; }, context);
}

}  // namespace polarlift
