#include "polarlift/sdp/convex/guided_pair.hpp"

#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/sdp/convex/convex.hpp"
#include "polarlift/sdp/critical/polar_ladder.hpp"
#include "polarlift/sdp/numerical/guesses.hpp"
#include "polarlift/sdp/pencils/degree_limits.hpp"
#include "polarlift/sdp/pencils/hermitian_form.hpp"
#include "polarlift/sdp/pencils/strata.hpp"
#include "polarlift/sdp/rounding/pair_rounding.hpp"

namespace polarlift {
namespace {

/// Up to this degree, the critical points cost less than a solve in multiple precision.
constexpr long kCheapDegree = 100;
/// Up to this one, it costs less to count them, and a full count leaves little hope of a small answer.
constexpr long kCountedDegree = 400;

std::optional<OptimalPair> as_optimal_pair(const Pencil& pencil, const std::optional<RoundedPair>& rounded,
                                           Context& context) {
  if (!rounded) return std::nullopt;
  context.count("rounded_pairs");
  Vector both = dense_vector(rounded->point, pencil.variables + 1);
  both.erase(both.begin());
  Ranks ranks;
  for (const Dense& block : pencil.at(both)) ranks.push_back(rank(block));
  for (Algebraic& entry : dense_vector(rounded->z, dual_dimension(pencil))) both.push_back(std::move(entry));
  return OptimalPair{to_real_point(both, context), std::move(ranks), pencil.variables};
}

}  // namespace

std::optional<OptimalPair> guided_pair(const Pencil& pencil, const Vector& objective, double rounding,
                                       const Options& options, Context& context) {
  const std::optional<Estimate> estimate = ask_guide(pencil, objective, Guide::kQuickAccuracy, options, context);
  if (!estimate) return std::nullopt;
  const Stratum likely{pencil, estimate->primal_ranks, objective};
  const Integer degree = is_huge(pencil) ? Integer(kCountedDegree + 1) : expected_degree(likely);
  const bool is_cheap = degree <= kCheapDegree;
  std::optional<OptimalPair> pair;
  if (is_cheap) {
    pair = regular_pair(likely, options, context);
  } else if (degree <= kCountedDegree && !complex_stratum(likely, 1) &&
             ladder_cost(likely) <= kCountedDegree * kCountedDegree) {
    pair = generic_pair(likely, options, context);
  }
  if (pair) return pair;
  const SparseProgram program = program_of(pencil, objective);
  PairRounding rounder(program, nullptr, context);
  const auto rounded_to = [&](double accuracy) {
    return pencil.field ? std::nullopt : as_optimal_pair(pencil, rounder.up_to(std::min(accuracy, rounding)), context);
  };
  pair = rounded_to(PairRounding::kSmallFields);
  if (!pair && !is_cheap) pair = regular_pair(likely, options, context);
  // Near a degenerate program the guide's ranks are often wrong.
  if (!pair && has_few_critical_points(program.layout.sizes(), pencil.variables, context))
    pair = regular_optimal_pair(pencil, objective, options, context);
  if (!pair) pair = rounded_to(rounding);
  return pair;
}

}  // namespace polarlift
