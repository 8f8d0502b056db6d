#include "polarlift/sdp/sos/tight_bound.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/geometric_resolution/points/real_point.hpp"
#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/gram/sos_problem.hpp"
#include "polarlift/sdp/sos/definite_points.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {
namespace {

std::size_t field_degree(const ValuedPoint& point) {
  const auto field = common_field(point.x);
  return field ? field->degree() : 1;
}

/// For each block, g(x) b(x).
std::vector<Vector> weighted_monomials(const SosProblem& problem, const GramBases& bases, const Vector& x) {
  std::vector<Vector> vectors;
  for (const auto& [constraint, monomials] : bases.blocks) {
    const Algebraic weight = constraint ? polynomial_at(problem.constraints[*constraint].polynomial, x) : 1;
    Vector& own = vectors.emplace_back();
    for (const SparseMonomial& monomial : monomials) own.push_back(weight * monomial_at(monomial, x));
  }
  return vectors;
}

/// The coordinates in a point's field Q(t) as a space over Q(c), for its value c, in the basis 1, t, t^2, ... A matrix
/// over Q(c) kills a vector exactly when it kills the vectors of its coordinates.
class RelativeCoordinates {
 public:
  /// `image` is c, of this degree, in the field that the coordinates are to be in.
  RelativeCoordinates(const ValuedPoint& point, Algebraic image, std::size_t degree)
      : image_(std::move(image)), degree_(degree) {
    const std::size_t size = field_degree(point);
    Matrix<Rational> products(size, size);
    Algebraic product = 1;
    for (std::size_t j = 0; j < size / degree; ++j) {
      if (j > 0) product *= Algebraic::generator(common_field(point.x));
      Algebraic own = product;
      for (std::size_t i = 0; i < degree; ++i, own *= point.value) {
        const std::vector<Rational> column = own.coefficients();
        for (std::size_t k = 0; k < column.size(); ++k) products(k, j * degree + i) = column[k];
      }
    }
    inverse_ = inverse(products).value();
  }

  std::vector<Vector> operator()(const Vector& vector) const {
    std::vector<Vector> parts(inverse_.rows() / degree_, Vector(vector.size()));
    for (std::size_t e = 0; e < vector.size(); ++e) {
      const std::vector<Rational> given = vector[e].coefficients();
      for (std::size_t row = inverse_.rows(); row-- > 0;) {
        Rational sum;
        for (std::size_t k = 0; k < given.size(); ++k) sum += inverse_(row, k) * given[k];
        Algebraic& entry = parts[row / degree_][e];
        entry = entry * image_ + sum;
      }
    }
    return parts;
  }

 private:
  Algebraic image_;
  std::size_t degree_;
  Matrix<Rational> inverse_;
};

/// The solutions of affine equations, whose index 0 is the constant. A rational pivot is taken where there is one: a
/// division in the field would multiply the heights by its degree. For one minimiser, the rows in order of decreasing
/// degree always have one.
class FieldElimination {
 public:
  /// False if it contradicts the earlier ones.
  bool add(SparseVector equation) {
    for (const auto& [pivot, row] : rows_) equation = without(std::move(equation), pivot, row);
    if (equation.empty()) return true;
    if (equation.back().index == 0) return false;
    auto pivot = std::find_if(equation.rbegin(), equation.rend(),
                              [](const SparseTerm& term) { return term.index > 0 && term.value.is_rational(); });
    if (pivot == equation.rend()) pivot = equation.rbegin();
    SparseVector row = plus_multiple({}, pivot->value.inverse(), equation);
    for (auto& earlier : rows_) earlier.second = without(std::move(earlier.second), pivot->index, row);
    rows_.emplace_back(pivot->index, std::move(row));
    return true;
  }

  /// A solution, and then a direction for each free unknown.
  std::vector<SparseVector> columns(std::size_t unknowns) const {
    std::vector<SparseVector> all(unknowns);
    for (std::size_t k = 0; k < unknowns; ++k) all[k] = {{k, 1}};
    for (const auto& [pivot, row] : rows_) {
      for (const auto& [index, value] : row) all[index].push_back({pivot, -value});
    }
    for (SparseVector& column : all) column = collected(std::move(column));
    std::erase_if(all, [](const SparseVector& column) { return column.empty(); });
    return all;
  }

 private:
  static SparseVector without(SparseVector equation, std::size_t pivot, const SparseVector& row) {
    const auto term = std::ranges::lower_bound(equation, pivot, {}, &SparseTerm::index);
    if (term == equation.end() || term->index != pivot) return equation;
    const Algebraic factor = -term->value;
    return plus_multiple(std::move(equation), factor, row);
  }

  std::vector<std::pair<std::size_t, SparseVector>> rows_;  // Each has 1 at its pivot, and 0 at the others.
};

/// Adds a basis of the vectors' span to `kernels`, and coordinate vectors of a complement to `ranges`. The pivots are
/// the last entries, where the monomials have the least degree.
void split_block(std::size_t block, std::size_t size, const std::vector<Vector>& vectors,
                 std::vector<Subspace>& kernels, std::vector<Subspace>& ranges) {
  Matrix<Algebraic> rows(vectors.size(), size);
  for (std::size_t i = 0; i < vectors.size(); ++i) std::ranges::reverse_copy(vectors[i], &rows(i, 0));
  const auto [reduced, pivots] = echelon(std::move(rows));
  Subspace kernel{block, {}};
  std::vector<std::size_t> rest(size);
  std::iota(rest.begin(), rest.end(), std::size_t{0});
  for (std::size_t i = 0; i < pivots.size(); ++i) {
    Vector row(size);
    std::reverse_copy(&reduced(i, 0), &reduced(i, 0) + size, row.begin());
    kernel.basis.push_back(sparse_vector(row));
    std::erase(rest, size - 1 - pivots[i]);
  }
  if (!pivots.empty()) kernels.push_back(std::move(kernel));
  if (!rest.empty()) ranges.push_back({block, unit_vectors(rest)});
}

/// Z_i = g_i(x) b_i(x) b_i(x)^T / q(x), so that <G, Z> = F(x) - c.
Certificate evaluation_certificate(const SosProblem& problem, const GramBases& bases, const Vector& x) {
  Certificate certificate;
  if (const auto field = common_field(x)) {
    certificate.field = field->polynomial();
    certificate.generator = field->generator().interval();
  }
  const Algebraic scale = problem.denominator ? polynomial_at(*problem.denominator, x).inverse() : 1;
  const std::vector<Vector> weighted = weighted_monomials(problem, bases, x);
  Certificate::Numbers& z = certificate.dual.emplace();
  for (std::size_t b = 0; b < weighted.size(); ++b) {
    for (std::size_t i = 0; i < weighted[b].size(); ++i) {
      const Algebraic factor = scale * monomial_at(bases.blocks[b].monomials[i], x);
      for (std::size_t j = 0; j <= i; ++j) z.push_back((factor * weighted[b][j]).coefficients());
    }
  }
  return certificate;
}

}  // namespace

std::optional<Answer> tight_bound(const SosProblem& problem, const GramProblem& gram,
                                  const std::vector<ValuedPoint>& minimisers, int digits, Context& context) {
  const Context::Phase phase(context, "identity at the minimisers");
  const RealAlgebraic value = minimisers.front().value.real();
  // If the value generates the point's field, the point's own generator gives shorter numbers.
  const bool keeps_field = field_degree(minimisers.front()) == value.degree();
  const Algebraic c = keeps_field || value.is_rational()
                          ? minimisers.front().value
                          : Algebraic::generator(std::make_shared<const NumberField>(value));
  const std::vector<std::size_t>& sizes = gram.problem.sizes;
  std::vector<std::vector<Vector>> killed(sizes.size());
  for (const ValuedPoint& point : minimisers) {
    if (!is_same_number(point.value, value)) return std::nullopt;
    std::optional<RelativeCoordinates> relative;
    if (!keeps_field || &point != minimisers.data()) relative.emplace(point, c, value.degree());
    const std::vector<Vector> vectors = weighted_monomials(problem, gram.bases, point.x);
    for (std::size_t b = 0; b < sizes.size(); ++b) {
      for (Vector& part : relative ? (*relative)(vectors[b]) : std::vector<Vector>{vectors[b]}) {
        killed[b].push_back(std::move(part));
      }
    }
  }
  std::vector<Subspace> kernels;
  std::vector<Subspace> ranges;
  for (std::size_t b = 0; b < sizes.size(); ++b) split_block(b, sizes[b], killed[b], kernels, ranges);

  const SparseProgram whole = program_of(gram.problem);
  std::vector<SparseVector> equations = equalities_of(gram.problem);
  if (gram.problem.objective) equations.push_back(collected({{0, -c}, {1, 1}}));
  for (SparseVector& equation : kernel_equations(whole, kernels, context)) equations.push_back(std::move(equation));
  FieldElimination elimination;
  for (SparseVector& equation : equations) {
    context.checkpoint();
    if (!elimination.add(std::move(equation))) return std::nullopt;
  }
  const std::vector<SparseVector> columns = elimination.columns(whole.a.size());
  const auto free = definite_point(on_subspaces(whole, ranges, context).substituted(columns), context);
  if (!free) return std::nullopt;
  Vector weights{1};
  weights.insert(weights.end(), free->begin(), free->end());
  const Vector x = dense_vector(combined(columns, sparse_vector(weights)), whole.a.size());

  const RealPoint point = to_real_point({x.begin() + 1, x.end()}, context);
  std::size_t rank = 0;
  for (const Subspace& range : ranges) rank += range.basis.size();
  Answer answer{.status = Status::feasible,
                .guarantee = Guarantee::proved,
                .variables = gram.problem.variables,
                .sets = {{point.set, rank}},
                .points = {{0, point.root, decimals(point, digits, context)}}};
  if (gram.problem.objective) {
    answer.status = Status::optimal;
    answer.value = written_number(value, digits);
    answer.certificate = evaluation_certificate(problem, gram.bases, minimisers.front().x);
  }
  if (!verify(gram.problem, answer, context).status_proved) return std::nullopt;
  return answer;
}

}  // namespace polarlift
