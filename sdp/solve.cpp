#include "polarlift/sdp/solve.hpp"

#include <limits>
#include <utility>

#include "polarlift/sdp/answering.hpp"
#include "polarlift/sdp/least_rank.hpp"
#include "polarlift/sdp/problem_data.hpp"
#include "polarlift/sdp/rank_bounded.hpp"

namespace polarlift {
namespace {

Verdict decide(const Problem& problem, const Options& options, Context& context) {
  const std::optional<AffineMap> space = equality_space(problem);
  if (!space) return {Status::infeasible};
  const Pencil whole = whole_pencil(problem);
  std::size_t size = 0;
  for (const LinearMatrix& block : problem.blocks) size += block[0].rows();
  const std::size_t bound = problem.rank_bound.value_or(size);
  if (!problem.objective) {
    return options.any_rank && bound >= size ? decide_feasibility(whole, *space, options, context)
                                             : least_rank(whole, *space, bound, options, context);
  }
  return bound >= size ? minimize(whole, *space, minimized_form(problem), options, context)
                       : minimize_with_rank_bound(whole, *space, minimized_form(problem), bound, options, context);
}

}  // namespace

Answer solve(const Problem& problem, const Options& options) {
  validate(problem);
  if (!problem.semidefinite) throw InvalidInput("the matrix has no relation: write >= 0 after it, or use lowrank");
  return answering(problem.variables, options, [&](Answer& answer, Context& context) {
    Verdict verdict = decide(problem, options, context);
    answer.status = verdict.status;
    if (verdict.solution) {
      const Context::Phase phase(context, "factoring");
      RealPoint point =
          verdict.proof.pair ? verdict.solution->point : irreducible_part(verdict.solution->point, context);
      answer.points.push_back({0, point.root, decimals(point, options.digits, context)});
      answer.sets.push_back({std::move(point.set), verdict.solution->rank});
    }
    if (verdict.value && problem.objective) {
      const RealAlgebraic value = problem.sense == Sense::maximize ? -*verdict.value : *verdict.value;
      answer.value = {value.decimal(options.digits), value.polynomial(), value.interval()};
    }
  });
}

}  // namespace polarlift
