#include "polarlift/sdp/verify/verify_model.hpp"

#include <utility>

#include "polarlift/sdp/verify/exact_ranks.hpp"

namespace polarlift {

void check_names(const ProblemView& problem, const Answer& answer, Verification& result) {
  claim(answer.variables == problem.own_variables(), "the variables are not the problem's");
  if (problem.matrices().empty()) return list_unchecked({{"matrices", !answer.matrices.empty()}}, result);
  claim(answer.matrices.empty() || answer.matrices == problem.matrices(), "the matrix variables are not the problem's");
}

Answer in_standard_form(const ProblemView& problem, const Answer& answer, Context& context) {
  const StandardPoints standard = answer.standard_form.value_or(StandardPoints());
  Answer inner = answer;
  inner.sets = standard.sets;
  inner.points = standard.points;
  inner.variables = problem.shape().variables;
  if (problem.field()) inner.variables.emplace_back("of the generator");
  claim(inner.points.size() == answer.points.size() && inner.sets.empty() == answer.sets.empty(),
        "the points are not those of the standard form");

  const std::size_t own = answer.variables.size();
  Matrix<Rational> first(own, inner.variables.size() + 1);
  for (std::size_t i = 0; i < own; ++i) first(i, i + 1) = 1;
  for (const Point& point : answer.points) claim(point.set < answer.sets.size(), "a point has no parametrization");
  for (std::size_t s = 0; s < answer.sets.size(); ++s) {
    const PointSet& set = answer.sets[s];
    claim(!set.multiplicity, "a solution has no multiplicity");
    check_parametrization(set.parametrization, own, true, context);
    for (const auto& [point, root] : check_real_points(answer, s, false, context)) {
      const Point& whole = inner.points[static_cast<std::size_t>(point - answer.points.data())];
      claim(whole.set < inner.sets.size(), "a point of the standard form has no parametrization");
      const Parametrization& lifted_set = inner.sets[whole.set].parametrization;
      check_parametrization(lifted_set, inner.variables.size(), true, context);
      const std::vector<Interval> roots = real_roots(lifted_set.q, context);
      const RealPoint exact{lifted_set, roots[check_isolates(lifted_set.q, roots, whole.root, "a point")]};
      claim(same_point(image(exact, first, context), {set.parametrization, root}, context),
            "a point is not that of the standard form");
      claim(set.rank == inner.sets[whole.set].rank, "a rank is not that of the standard form");
    }
  }
  return inner;
}

EmbeddedData::EmbeddedData(const ProblemView& problem, const Algebraic& generator)
    : program(problem.program()), equalities(problem.equalities()) {
  // Both are roots of one polynomial, and the field's interval holds no other.
  const RealAlgebraic& own = problem.field()->generator();
  Algebraic value;
  for (std::size_t k = own.degree() + 1; k-- > 0;) value = value * generator + own.polynomial()[k];
  claim(value.is_zero() && (generator - own.interval().low).sign() > 0 && (generator - own.interval().high).sign() < 0,
        "the generator is not that of the problem's numbers");
  embed(program, equalities, generator);
}

PointFacts check_with_generator(const ProblemView& problem, const RealPoint& point, Context& context) {
  Vector x = to_algebraic(point, context);
  const EmbeddedData data(problem, x.back());
  x.pop_back();
  x.insert(x.begin(), 1);
  for (const SparseVector& form : data.equalities) {
    Algebraic sum;
    for (const auto& [k, weight] : form) sum += weight * x[k];
    claim(sum.is_zero(), "an equality fails");
  }
  const SparseVector y = sparse_vector(x);
  const SparseVector a = combined(data.program.a, y);
  PointFacts facts{{}, data.program.cost_at(y).real()};
  for (std::size_t b = 0; b < data.program.layout.blocks(); ++b) {
    const std::optional<std::size_t> rank = rank_if_semidefinite(block_rows(data.program.layout, a, b), context);
    claim(rank.has_value(), "a matrix is not semidefinite");
    facts.ranks.push_back(rank.value());
  }
  return facts;
}

}  // namespace polarlift
