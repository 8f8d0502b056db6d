#include "polarlift/sdp/proofs/proved_facts.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/base/rationals.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"

namespace polarlift {
namespace {

Witness::Dual saved_dual(const DualMatrix& z) {
  Witness::Dual dual{.radius = z.radius};
  for (std::size_t k = 0; k < z.subspaces.size(); ++k) {
    Witness::Part& part = dual.parts.emplace_back(Witness::Part{z.subspaces[k].block, {}, z.centres[k]});
    for (const SparseVector& column : z.subspaces[k].basis) {
      Witness::Column& own = part.basis.emplace_back();
      for (const auto& [row, value] : column) own.emplace_back(row, value.coefficients());
    }
  }
  return dual;
}

Certificate::Numbers saved_move(const SparseVector& move, std::size_t variables) {
  Certificate::Numbers numbers(variables);
  for (const auto& [k, value] : move) {
    if (k > 0) numbers[k - 1] = value.coefficients();
  }
  return numbers;
}

}  // namespace

bool ProvedFacts::agree_to(int digits) const {
  if (!lower || !upper) return false;
  const bool holds_zero = sgn(lower->bound) <= 0 && sgn(upper->bound) >= 0;
  const Rational scale = holds_zero ? Rational(1) : std::min(Rational(abs(lower->bound)), Rational(abs(upper->bound)));
  return upper->bound - lower->bound <= scale * power_of_ten(-digits);
}

void ProvedFacts::report(const ProblemView& view, Answer& answer) const {
  const SparseProblem& problem = view.shape();
  const bool has_point = upper && upper->rank <= view.rank_bound();
  answer.status = status == Status::unbounded && !has_point ? Status::undecided : status;
  if (has_point) answer.known = {"the problem is feasible"};
  answer.bounds.reset();
  answer.witness.reset();
  if (status != Status::infeasible && !lower && !has_point) return;

  Witness& witness = answer.witness.emplace();
  if (field) {
    witness.field = field->polynomial();
    witness.generator = field->generator().interval();
  }
  const std::size_t used = status == Status::infeasible ? reductions.size() : lower ? lower->reductions : 0;
  for (std::size_t k = 0; k < used; ++k) witness.reductions.push_back(saved_dual(reductions[k]));
  if (lower) witness.dual = saved_dual(lower->z);
  if (has_point) {
    for (const SparseVector& move : upper->moves)
      witness.directions.push_back(saved_move(move, problem.variables.size()));
    witness.point = std::move(witness.directions.back());
    witness.directions.pop_back();
  }
  if (status != Status::undecided || !problem.objective) return;
  ValueBounds& bounds = answer.bounds.emplace();
  const bool maximizes = problem.sense == Sense::maximize;
  if (lower) (maximizes ? bounds.upper : bounds.lower) = maximizes ? Rational(-lower->bound) : lower->bound;
  if (has_point) (maximizes ? bounds.lower : bounds.upper) = maximizes ? Rational(-upper->bound) : upper->bound;
}

}  // namespace polarlift
