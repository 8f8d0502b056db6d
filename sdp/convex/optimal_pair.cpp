#include "polarlift/sdp/convex/optimal_pair.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "polarlift/geometric_resolution/padic/several_primes.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/sdp/critical/deformation.hpp"
#include "polarlift/sdp/critical/hermitian_pairs.hpp"
#include "polarlift/sdp/numerical/guesses.hpp"
#include "polarlift/sdp/pencils/degree_limits.hpp"
#include "polarlift/sdp/pencils/strata.hpp"

namespace polarlift {
namespace {

/// A point of the set, whose coordinates are those of a pair, at which A(x) and Z are both semidefinite.
std::optional<OptimalPair> semidefinite_pair(const Stratum& stratum, const Parametrization& set, Context& context) {
  const GeneratorCoordinate generator{stratum.pencil.field, stratum.pencil.variables};
  OptimalPair pair{{}, {}, stratum.pencil.variables, generator.field != nullptr};
  Pencil both = dual_pencil(stratum.pencil, pair.dual_offset());
  both.blocks.insert(both.blocks.begin(), stratum.pencil.blocks.begin(), stratum.pencil.blocks.end());
  Ranks bounds = stratum.ranks;
  for (std::size_t b = 0; b < stratum.ranks.size(); ++b) bounds.push_back(both.blocks[b].rows() - stratum.ranks[b]);
  std::vector<FeasiblePoint> found = feasible_points(both, bounds, set, generator, context);
  if (found.empty()) return std::nullopt;
  pair.unique = found[0].ranks == bounds;
  pair.point = std::move(found[0].point);
  pair.ranks = std::move(found[0].ranks);
  pair.ranks.resize(stratum.ranks.size());
  return pair;
}

std::optional<OptimalPair> pair_among_regular(const Stratum& stratum, const FibreToLift& found, Context& context) {
  if (found.fibre.empty()) return std::nullopt;
  return semidefinite_pair(stratum, lift_regular(stratum, found, Coordinates::primal_and_dual, context), context);
}

/// The paper's Lag, ODP and CUT on one stratum: the limits at e = 0 of (x, Z) on the critical curve of
/// (A + e B, c + e d), without the regular critical points.
class PairLimits {
 public:
  PairLimits(Stratum stratum, const Perturbation& perturbation, Context& context)
      : stratum_(std::move(stratum)), perturbation_(perturbation), first_(modulo(random_field(context), context)) {}

  /// Of the objective's linear part at a limit.
  enum class Value { zero, nonzero };

  /// Lifts the limits with such a value to Q, and searches them.
  std::optional<OptimalPair> pair(Value value, Context& context) const {
    const auto part = [&](const Limits& limits) {
      return value == Value::zero ? restricted(limits.points, limits.at_zero) : without(limits.points, limits.at_zero);
    };
    const Fibre first = part(first_);
    if (first.empty()) return std::nullopt;
    const Parametrization set = lift_over_primes(
        first, first.values.size(), [&](const PrimeField& field) { return part(modulo(field, context)); }, context);
    std::optional<OptimalPair> found = semidefinite_pair(stratum_, set, context);
    if (found) found->unique = false;
    return found;
  }

 private:
  struct Limits {
    Fibre points;
    ModularPolynomial at_zero;
  };

  Limits modulo(const PrimeField& field, Context& context) const {
    const PerturbedFibre perturbed(stratum_, perturbation_, field, context);
    const Lagrange& lagrange = perturbed.lagrange;
    const std::vector<Node> nodes = joined(joined(lagrange.point, lagrange.dual()), {lagrange.objective()});
    Fibre points = perturbed.limits(nodes, context);
    if (points.empty()) return {points, {1}};
    points = StratumTest(stratum_, context).irregular(points, context);
    ModularPolynomial at_zero = points.ring.zeros({points.values[nodes.size() - 1]});
    points.values.erase(nodes.size() - 1);
    return {std::move(points), std::move(at_zero)};
  }

  Stratum stratum_;
  const Perturbation& perturbation_;
  Limits first_;
};

/// DegenerateSDP (Henrion, Naldi and Safey El Din 2021, Section 4.1) on some strata. It follows Z as well as x, so it
/// can stop at the first limit where both are semidefinite: that is an optimal pair.
std::optional<OptimalPair> degenerate_sdp(const Pencil& pencil, const Vector& objective,
                                          const std::vector<Ranks>& rank_vectors, const Perturbation& perturbation,
                                          const Options& options, Context& context) {
  std::vector<PairLimits> limits;
  for (const Ranks& ranks : rank_vectors) {
    Stratum stratum{pencil, ranks, objective};
    const auto guard = within_reach(stratum, context);
    // The regular critical points are limits that need no curve. If they have the generic count, there is no other.
    const FibreToLift regular = fibre_to_lift(stratum, options.engine, context);
    if (auto pair = pair_among_regular(stratum, regular, context)) return pair;
    if (is_full(stratum, regular.fibre)) continue;
    // In facial reduction, the limits of value zero expose a face. They are few and small, so they go first.
    limits.emplace_back(std::move(stratum), perturbation, context);
    if (auto pair = limits.back().pair(PairLimits::Value::zero, context)) return pair;
  }
  for (const PairLimits& of_stratum : limits) {
    if (auto pair = of_stratum.pair(PairLimits::Value::nonzero, context)) return pair;
  }
  return std::nullopt;
}

}  // namespace

ExactPair exact(const OptimalPair& pair, const Pencil& pencil, Context& context) {
  ExactPair result{to_algebraic(pair.point, context), {}, {}};
  result.z = dual_pencil(pencil, pair.dual_offset()).at(result.x);
  result.extension.field = common_field(result.x);
  if (pair.has_generator) result.extension.generator = result.x[pair.variables];
  result.x.resize(pair.variables);
  return result;
}

std::optional<OptimalPair> regular_pair(const Stratum& stratum, const Options& options, Context& context) {
  if (const std::optional<Parametrization> pairs = hermitian_pairs(stratum, options.engine, context)) {
    return pairs->degree() == 0 ? std::nullopt : semidefinite_pair(stratum, *pairs, context);
  }
  const auto guard = within_reach(stratum, context);
  return pair_among_regular(stratum, fibre_to_lift(stratum, options.engine, context), context);
}

std::optional<OptimalPair> generic_pair(const Stratum& stratum, const Options& options, Context& context) {
  const FibreToLift found = fibre_to_lift(stratum, options.engine, context);
  return is_full(stratum, found.fibre) ? pair_among_regular(stratum, found, context) : std::nullopt;
}

std::optional<OptimalPair> regular_optimal_pair(const Pencil& pencil, const Vector& objective, const Options& options,
                                                Context& context) {
  for (Ranks& ranks : pataki_rank_vectors(pencil, context)) {
    if (auto pair = regular_pair({pencil, std::move(ranks), objective}, options, context)) return pair;
  }
  return std::nullopt;
}

OptimalPair optimal_pair(const Pencil& pencil, const Vector& objective, const Options& options, Context& context) {
  // The pair proves itself, so the perturbation can be small, which keeps the limits that depend on it small too.
  const long bound = 1L << (5 + 3 * std::min(context.setbacks(), 12));
  const Perturbation perturbation = random_perturbation(pencil, bound, bound, context);
  std::vector<Ranks> likely;
  if (const std::optional<Estimate> estimate = ask_guide(pencil, objective, Guide::kQuickAccuracy, options, context)) {
    likely = pataki_rank_vectors(pencil, context, estimate->primal_ranks, estimate->dual_ranks);
  }
  std::optional<OptimalPair> pair = degenerate_sdp(pencil, objective, likely, perturbation, options, context);
  if (pair) return std::move(*pair);
  std::vector<Ranks> others = pataki_rank_vectors(pencil, context);
  const std::set<Ranks> tried(likely.begin(), likely.end());
  std::erase_if(others, [&](const Ranks& ranks) { return tried.contains(ranks); });
  pair = degenerate_sdp(pencil, objective, others, perturbation, options, context);
  if (!pair) throw Unlucky("the perturbation is not generic");
  return std::move(*pair);
}

}  // namespace polarlift
