#include "polarlift/sdp/sos/gram_answer.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "polarlift/algebra/base/monomials.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/sdp/gram/sos_problem.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/solve.hpp"
#include "polarlift/sdp/sos/definite_points.hpp"
#include "polarlift/sdp/sos/gram_squares.hpp"
#include "polarlift/sdp/sos/tight_bound.hpp"
#include "polarlift/sdp/verify/sos_identity.hpp"

namespace polarlift {
namespace {

/// A step of the interior-point method takes their number cubed: for these, about a minute.
constexpr std::size_t kMostSolvedVariables = 12'000;
/// In so few variables the exact methods are quick.
constexpr std::size_t kFewGramVariables = 8;

std::string why_unreachable(const SparseMonomial& term, const NamedPolynomial& f) {
  if (total_degree(term) % 2 == 1 && total_degree(term) == degree_of(f.terms)) return "the degree is odd";
  return "the term in " + monomial_text(term, f.variables) + " is no product of two monomials of the basis";
}

}  // namespace

SumOfSquares GramSolver::question() const {
  return {.polynomial = problem_.numerator, .denominator = problem_.denominator, .constraints = problem_.constraints};
}

SumOfSquares GramSolver::question(const GramProblem& gram, const SosGoal& goal) const {
  SumOfSquares sos = question();
  sos.basis = gram.bases.of(std::nullopt);
  if (!problem_.constraints.empty()) sos.order = goal.order;
  return sos;
}

bool GramSolver::add_identity(Answer& answer, const GramProblem& gram, const SosGoal& goal) const {
  const Context::Phase phase(context_, "squares");
  const PointSet& set = answer.sets[answer.points[0].set];
  SumOfSquares& sos = answer.sos.emplace(question(gram, goal));
  read_squares(sos, gram, {set.parametrization, answer.points[0].root}, set.rank.value(), options_.digits, context_);
  return count_squares(sos) == set.rank && identity_holds(sos, context_);
}

std::optional<Answer> GramSolver::definite_answer(const GramProblem& gram, const SosGoal& goal) const {
  const auto x = definite_gram_point(problem_.numerator.terms, gram, context_);
  if (!x) return std::nullopt;
  const RealPoint point = real_points(single_point(*x), context_).at(0);
  Answer answer{.status = Status::feasible,
                .guarantee = Guarantee::proved,
                .variables = gram.problem.variables,
                .sets = {{point.set, matrix_size(gram.problem)}},
                .points = {{0, point.root, decimals(point, options_.digits, context_)}}};
  // As many positive pivots as rows prove that the matrix is definite.
  if (!add_identity(answer, gram, goal)) return std::nullopt;
  return answer;
}

Answer GramSolver::solve(const GramProblem& gram, const SosGoal& goal,
                         const std::function<void(const Answer&)>& interim) const {
  const SparseProblem& problem = gram.problem;
  if (options_.guided && goal.any_rank && !goal.squares && !goal.lower_bound && problem_.constraints.empty() &&
      problem.equalities == 0 && !problem.variables.empty()) {
    if (std::optional<Answer> found = definite_answer(gram, goal)) return std::move(*found);
    // Real zeros of high degree put every Gram matrix on a face that rounding does not recognise.
    if (problem.variables.size() > kFewGramVariables) {
      if (auto found = solve_at(gram, goal, isolated_zeros(problem_.numerator, context_))) return std::move(*found);
    }
  }
  if (problem.variables.size() > kMostSolvedVariables) {
    throw Undecided("the Gram problem, with " + std::to_string(problem.variables.size()) +
                    " variables, is over the limit of " + std::to_string(kMostSolvedVariables));
  }
  Options options = options_;
  options.any_rank = goal.any_rank;
  options.all = false;
  if (options.time_limit > 0) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    options.time_limit = std::max(options.time_limit - spent.count(), std::numeric_limits<double>::min());
  }
  const auto state_question = [&](Answer& answer) {
    answer.variables = problem.variables;
    answer.sos = question(gram, goal);
    if (answer.status == Status::undecided) answer.rank_bound = problem.rank_bound;
  };
  options.checkpoint.clear();
  options.interim = [&](Answer so_far) {
    state_question(so_far);
    interim(so_far);
  };
  Answer answer;
  {
    const Context::Phase phase(context_, "solve");
    answer = solve_sparse(problem, options);
  }
  context_.absorb(answer.statistics);
  state_question(answer);
  if (gram.unreachable) answer.notes.push_back(why_unreachable(*gram.unreachable, problem_.numerator));
  if (answer.enclosure) throw Undecided("the Gram problem has a solution, but none was found exactly");
  if (!answer.points.empty() && !add_identity(answer, gram, goal)) {
    throw std::logic_error("the sum of squares failed its check");
  }
  return answer;
}

std::optional<Answer> GramSolver::solve_at(const GramProblem& gram, const SosGoal& goal,
                                           const std::vector<ValuedPoint>& minimisers) const {
  if (minimisers.empty() || gram.unreachable || gram.problem.variables.size() > kMostSolvedVariables) {
    return std::nullopt;
  }
  std::optional<Answer> answer = tight_bound(problem_, gram, minimisers, options_.digits, context_);
  if (!answer) return std::nullopt;
  if (!add_identity(*answer, gram, goal)) throw std::logic_error("the sum of squares failed its check");
  if (goal.lower_bound) answer->sos.value().point = sos_point(minimisers.front().x, options_.digits, context_);
  return answer;
}

}  // namespace polarlift
