#include "polarlift/sdp/solve.hpp"

#include <algorithm>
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
  RankedSet set{whole, *space, std::min(problem.rank_bound.value_or(size), size)};
  if (problem.objective) {
    return set.bound == size ? minimize(whole, *space, minimized_form(problem), options, context)
                             : minimize_with_rank_bound(set, minimized_form(problem), options, context);
  }
  if (options.any_rank && set.bound == size) return decide_feasibility(whole, *space, options, context);
  Verdict verdict = find_point(set, options.any_rank ? Wanted::any_point : Wanted::least_rank, options, context);
  if (options.all && verdict.status == Status::feasible) {
    if (!options.any_rank) set.bound = verdict.solutions[0].rank;
    std::optional<std::vector<Solution>> all = all_points(set, options, context);
    verdict.complete = all.has_value();
    if (all) verdict.solutions = std::move(*all);
  }
  return verdict;
}

/// Conjugate points share their parametrization.
void add_point(Answer& answer, RealPoint irreducible, std::size_t rank, int digits, Context& context) {
  const auto same = std::find_if(answer.sets.begin(), answer.sets.end(),
                                 [&](const PointSet& set) { return set.parametrization == irreducible.set; });
  const auto index = static_cast<std::size_t>(same - answer.sets.begin());
  answer.points.push_back({index, irreducible.root, decimals(irreducible, digits, context)});
  if (index == answer.sets.size()) answer.sets.push_back({std::move(irreducible.set), rank});
}

}  // namespace

Answer solve(const Problem& problem, const Options& options) {
  validate(problem);
  if (!problem.semidefinite) throw InvalidInput("the matrix has no relation: write >= 0 after it, or use lowrank");
  return answering(problem.variables, options, [&](Answer& answer, Context& context) {
    Verdict verdict = decide(problem, options, context);
    answer.status = verdict.status;
    if (options.all && !verdict.solutions.empty()) {
      answer.complete = verdict.complete;
      if (!answer.complete) answer.notes.emplace_back("it is not established whether there are other minimisers");
    }
    if (answer.complete != true && !verdict.solutions.empty()) verdict.solutions.resize(1);
    for (Solution& solution : verdict.solutions) {
      const Context::Phase phase(context, "factoring");
      if (!verdict.proof.pair) solution.point = irreducible_part(solution.point, context);
      add_point(answer, std::move(solution.point), solution.rank, options.digits, context);
    }
    if (verdict.value && problem.objective) {
      const RealAlgebraic value = problem.sense == Sense::maximize ? -*verdict.value : *verdict.value;
      answer.value = {value.decimal(options.digits), value.polynomial(), value.interval()};
    }
  });
}

}  // namespace polarlift
