#include "polarlift/sdp/verify/verify_model.hpp"

#include <utility>

#include "polarlift/algebra/real/real_roots.hpp"
#include "polarlift/sdp/verify/exact_ranks.hpp"

namespace polarlift {
namespace {

/// Of the blocks at y = (1, x), which must be feasible.
Ranks feasible_ranks(const SparseProgram& program, const std::vector<SparseVector>& equalities, const Vector& y,
                     Context& context) {
  for (const SparseVector& form : equalities) {
    Algebraic sum;
    for (const auto& [k, weight] : form) sum += weight * y[k];
    claim(sum.is_zero(), "an equality fails");
  }
  const SparseVector a = combined(program.a, sparse_vector(y));
  Ranks ranks;
  for (std::size_t b = 0; b < program.layout.blocks(); ++b) {
    const std::optional<std::size_t> rank = rank_if_semidefinite(block_rows(program.layout, a, b), context);
    claim(rank.has_value(), "a matrix is not semidefinite");
    ranks.push_back(rank.value());
  }
  return ranks;
}

}  // namespace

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

void check_rational_point(const ProblemView& problem, const std::optional<Certificate::Numbers>& point,
                          Context& context) {
  claim(point && point->size() == problem.shape().variables.size(), "the certificate has no feasible point");
  Vector y{1};
  for (const Certificate::Number& number : point.value()) {
    claim(number.size() <= 1, "the certificate's point is not rational");
    y.emplace_back(number.empty() ? Rational() : number[0]);
  }
  feasible_ranks(problem.program(), problem.equalities(), y, context);
}

PointFacts check_with_generator(const ProblemView& problem, const RealPoint& point, Context& context) {
  Vector y = to_algebraic(point, context);
  const EmbeddedData data(problem, y.back());
  y.pop_back();
  y.insert(y.begin(), 1);
  return {feasible_ranks(data.program, data.equalities, y, context), data.program.cost_at(sparse_vector(y)).real()};
}

}  // namespace polarlift
