#include "polarlift/formats/problems/lowering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/formats/text/limits.hpp"

namespace polarlift {
namespace {

/// Whether a real matrix is symmetric or skew.
bool mirrors_itself(const Quantity& matrix) {
  const auto mirrors_with = [&](int sign) {
    return std::ranges::all_of(matrix.terms, [&](const auto& term) {
      const auto mirror = matrix.terms.find(term.first.at(term.first.column, term.first.row));
      return mirror != matrix.terms.end() && mirror->second == sign * term.second;
    });
  };
  return matrix.rows == matrix.columns && (mirrors_with(1) || mirrors_with(-1));
}

/// Moves the terms whose factors pass the test out of a scalar.
template <class Test>
Quantity split_off_terms(Quantity& scalar, Test test) {
  Quantity part;
  for (auto next = scalar.terms.begin(); next != scalar.terms.end();) {
    const auto term = next++;
    if (test(term->first.factors)) part.terms.insert(part.terms.end(), scalar.terms.extract(term));
  }
  return part;
}

}  // namespace

void Lowering::require_real(const Quantity& scalar, std::string_view what, std::size_t offset) const {
  if (scalar.is_real()) return;
  const std::string advice = evaluator_.symbols().advice_on_imaginary(scalar);
  source_.fail(offset, fmt::format("{} is not real{}", what,
                                   advice.empty() ? "; take real(...) of it if that is meant" : advice));
}

void Lowering::inequality(Quantity value, bool is_strict, std::size_t offset) {
  // A norm or a quadratic is a scalar, even if it is written in brackets.
  if (value.is_single() && value.first_nonlinear() != nullptr) value.is_matrix = false;
  if (!value.is_matrix) {
    require_real(value, "the inequality", offset);
    if (is_strict) calculator_.subtract(value, margin(offset), offset);
    concave(std::move(value), "the smaller side of an inequality must be convex, and the larger side concave", offset);
    return;
  }
  evaluator_.require_affine(value, "a matrix inequality",
                            "; a Schur complement or a change of variables may remove it");
  if (value.is_vector() && !value.is_single()) {
    source_.fail(offset,
                 "the matrix is not square: it is " + value.shape() + "; for each entry of v, write diag(v) >= 0");
  }
  evaluator_.require_hermitian(value, offset);
  if (is_strict) {
    calculator_.subtract(value, times_identity(margin(offset), value.rows, offset), offset);
    builder_.add_definite_rank(value.rows);
  }
  semidefinite(std::move(value), !is_strict, offset);
}

void Lowering::equality(Quantity value, bool keep_all, std::size_t offset) {
  evaluator_.require_affine(value, "an equality");
  if (value.is_real() && (keep_all || value.is_single())) {
    builder_.add_equalities(std::move(value), offset);
    return;
  }
  Quantity imaginary = value.split_off_imaginary();
  for (Quantity* part : {&value, &imaginary}) {
    if (mirrors_itself(*part)) {
      std::erase_if(part->terms, [](const auto& term) { return term.first.row > term.first.column; });
    }
    for (Quantity& entry : std::move(*part).nonzero_entries()) builder_.add_equalities(std::move(entry), offset);
  }
}

void Lowering::objective(Quantity value, Sense sense, std::size_t offset) {
  if (!value.is_single()) source_.fail(offset, "the objective is a matrix, not a scalar");
  value.is_matrix = false;
  require_real(value, "the objective", offset);
  Quantity curved = split_off_terms(value, [](const Factors& factors) { return !factors.is_affine(); });
  if (!curved.terms.empty()) {
    builder_.note_construct(offset, "an objective that is not affine");
    const Quantity bound = builder_.new_auxiliary();
    calculator_.add(value, bound, offset);
    calculator_.subtract(curved, bound, offset);
    if (sense == Sense::minimize) curved.negate();
    concave(std::move(curved),
            sense == Sense::minimize ? "an objective to minimize must be convex"
                                     : "an objective to maximize must be concave",
            offset);
  }
  builder_.set_objective(std::move(value), sense, offset);
}

/// Some s has [[ε, 1], [1, s]] ⪰ 0 exactly if ε > 0.
Quantity Lowering::margin(std::size_t offset) {
  if (margin_) return *margin_;
  builder_.note_construct(offset, "a strict inequality");
  const Quantity& epsilon = margin_.emplace(builder_.new_margin());
  arrow(epsilon, {{1, Quantity::scalar(1)}}, builder_.new_auxiliary(), offset);
  return epsilon;
}

Quantity Lowering::times_identity(const Quantity& scalar, std::size_t size, std::size_t offset) {
  return calculator_.kronecker(scalar, calculator_.identity(size, offset), offset);
}

void Lowering::semidefinite(Quantity matrix, bool counts_in_rank, std::size_t offset) {
  RankRole role = RankRole::real;
  if (!matrix.is_real()) {
    builder_.note_construct(offset, "a complex matrix");
    matrix = calculator_.real_form(std::move(matrix), offset);
    role = RankRole::hermitian;
  }
  builder_.add_block(std::move(matrix), counts_in_rank ? role : RankRole::none, offset);
}

/// `value` >= 0, for a real scalar. The last term that is not affine is bounded by all the rest, and each of the others
/// by a variable of its own.
void Lowering::concave(Quantity value, std::string_view rule, std::size_t offset) {
  Quantity quadratic = split_off_terms(value, [](const Factors& factors) { return factors.low != 0; });
  const Quantity atoms = split_off_terms(value, [](const Factors& factors) { return factors.atom != 0; });
  std::size_t left = atoms.terms.size() + (quadratic.terms.empty() ? 0 : 1);
  if (left == 0) {
    builder_.add_inequality(std::move(value), offset);
    return;
  }
  for (const auto& [slot, coefficient] : atoms.terms) {
    const ConvexAtom& atom = evaluator_.atom(slot.factors);
    if (coefficient.sign() > 0) {
      source_.fail(atom.offset, fmt::format("not convex: '{}' has the wrong sign; {}", atom.function, rule));
    }
    if (--left == 0) {
      bound_atom(atom, calculator_.scaled(calculator_.reciprocal(-coefficient, offset), value, offset), offset);
      return;
    }
    builder_.note_construct(atom.offset, fmt::format("'{}'", atom.function));
    const Quantity bound = builder_.new_auxiliary();
    bound_atom(atom, bound, offset);
    calculator_.add(value, calculator_.scaled(coefficient, bound, offset), offset);
  }
  quadratic.negate();
  const SquareSum squares = convex_squares(quadratic, rule, offset);
  builder_.note_construct(quadratic.terms.begin()->first.factors.origin, "a quadratic");
  arrow(value, squares, Quantity::scalar(1), offset);
}

SquareSum Lowering::convex_squares(const Quantity& quadratic, std::string_view rule, std::size_t offset) {
  if (std::optional<SquareSum> squares = calculator_.as_squares(quadratic, offset)) return std::move(*squares);
  // A form that is not semidefinite has a negative square or a mixed term.
  auto culprit = std::ranges::find_if(quadratic.terms, [](const auto& term) {
    return term.first.factors.low == term.first.factors.high && term.second.sign() < 0;
  });
  if (culprit == quadratic.terms.end()) {
    culprit = std::ranges::find_if(quadratic.terms,
                                   [](const auto& term) { return term.first.factors.low != term.first.factors.high; });
  }
  const Factors& factors = culprit->first.factors;
  source_.fail(factors.origin,
               fmt::format("not affine, and not convex: {}; {}{}{}", evaluator_.describe_product(factors), rule,
                           evaluator_.symbols().advice_on_constants(factors),
                           evaluator_.symbols().advice_on_imaginary(quadratic)));
}

void Lowering::bound_atom(const ConvexAtom& atom, const Quantity& bound, std::size_t offset) {
  for (const SquareSum& squares : atom.norms) bound_norm(squares, bound, atom, offset);
  if (!atom.norms.empty()) return;
  builder_.note_construct(atom.offset, fmt::format("'{}'", atom.function));
  Quantity matrix = times_identity(bound, atom.matrix.rows, offset);
  calculator_.subtract(matrix, calculator_.copy(atom.matrix, offset), offset);
  semidefinite(std::move(matrix), false, offset);
}

void Lowering::bound_norm(const SquareSum& squares, const Quantity& bound, const ConvexAtom& atom, std::size_t offset) {
  const auto plain = std::ranges::find_if(squares, [](const ScaledSquare& square) { return square.weight == 1; });
  const bool is_short = squares.size() <= 2 && plain != squares.end();
  if (!is_short || squares.size() == 2) builder_.note_construct(atom.offset, fmt::format("'{}'", atom.function));
  if (!is_short) {
    arrow(bound, squares, bound, offset);
    return;
  }
  // t² - a² = (t + a)(t - a).
  Quantity sum = calculator_.copy(bound, offset);
  Quantity difference = calculator_.copy(bound, offset);
  calculator_.add(sum, calculator_.copy(plain->base, offset), offset);
  calculator_.subtract(difference, calculator_.copy(plain->base, offset), offset);
  if (squares.size() == 2) {
    arrow(sum, {plain == squares.begin() ? squares.back() : squares.front()}, difference, offset);
    return;
  }
  builder_.add_inequality(std::move(sum), offset);
  builder_.add_inequality(std::move(difference), offset);
}

/// [[c, lᵀ], [l, t D⁻¹]] ⪰ 0, which says that c t >= Σ d l², c >= 0 and t >= 0.
void Lowering::arrow(const Quantity& corner, const SquareSum& squares, const Quantity& diagonal, std::size_t offset) {
  if (squares.size() >= limits::kSparseMatrixSize) {
    source_.fail(offset, fmt::format("the block for this norm or quadratic is over the size limit of {} rows",
                                     limits::kSparseMatrixSize));
  }
  Quantity block = Quantity::zeros(squares.size() + 1, squares.size() + 1);
  block.place(calculator_.copy(corner, offset), 0, 0);
  for (std::size_t i = 1; i < block.rows; ++i) {
    const auto& [weight, base] = squares[i - 1];
    block.place(calculator_.copy(base, offset), i, 0);
    block.place(calculator_.scaled(calculator_.reciprocal(weight, offset), diagonal, offset), i, i);
  }
  builder_.add_block(std::move(block), RankRole::none, offset);
}

}  // namespace polarlift
