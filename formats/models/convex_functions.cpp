// The functions of .lmi that give atoms: roots of quadratics, absolute values, norms and extreme eigenvalues.

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "polarlift/formats/models/model_evaluator.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

std::string argument_of(const Syntax& call) { return fmt::format("the argument of '{}'", call.text); }

}  // namespace

Quantity ModelEvaluator::new_atom(ConvexAtom atom) {
  calculator_.arithmetic().spend(sizeof(ConvexAtom) / sizeof(mp_limb_t), atom.offset);
  atoms_.push_back(std::move(atom));
  return Quantity::scalar(1, {.atom = static_cast<std::uint32_t>(atoms_.size())});
}

SquareSum ModelEvaluator::squared_entries(const Syntax& call, Quantity value) const {
  require_affine(value, argument_of(call));
  SquareSum squares;
  for (Quantity& entry : std::move(value).nonzero_entries()) {
    Quantity imaginary = entry.split_off_imaginary();
    if (!entry.terms.empty()) squares.push_back({1, std::move(entry)});
    if (!imaginary.terms.empty()) squares.push_back({1, std::move(imaginary)});
  }
  return squares;
}

Quantity ModelEvaluator::largest_norm(const Syntax& call, std::vector<SquareSum> norms) {
  bool is_constant = true;
  for (SquareSum& squares : norms) {
    // The constant squares become one, which makes the block smaller.
    SquareSum constants;
    for (ScaledSquare& square : std::exchange(squares, {})) {
      (square.base.is_constant() ? constants : squares).push_back(std::move(square));
    }
    is_constant = is_constant && squares.empty();
    if (!constants.empty()) {
      squares.push_back({calculator_.expanded(constants, call.offset).number(), Quantity::scalar(1)});
    }
    for (auto& [weight, base] : squares) {
      if (weight == 1 || !weight.is_rational()) continue;
      if (const std::optional<Rational> factor = rational_root(weight.rational(), 2)) {
        base = calculator_.scaled(*factor, base, call.offset);
        weight = 1;
      }
    }
  }
  if (!is_constant) return new_atom({call.text, call.offset, std::move(norms), {}});
  Algebraic largest;
  for (const SquareSum& squares : norms) {
    const Algebraic square = calculator_.expanded(squares, call.offset).number();
    if ((square - largest).sign() > 0) largest = square;
  }
  return root(Quantity::scalar(largest), 2, call.offset);
}

Quantity ModelEvaluator::square_root(const Syntax& call, Quantity radicand) {
  if (!radicand.has_unknown() || !radicand.is_single()) return root(radicand, 2, call.offset);
  const bool is_polynomial = radicand.is_real() && radicand.terms.rbegin()->first.factors.atom == 0;
  std::optional<SquareSum> squares;
  if (is_polynomial) squares = calculator_.as_squares(std::move(radicand), call.offset);
  if (!squares) {
    source_.fail(call.offset,
                 "not a norm: a square root takes a constant, or a real quadratic that is never negative; "
                 "write y <= sqrt(x) with y^2 <= x");
  }
  return largest_norm(call, {std::move(*squares)});
}

Quantity ModelEvaluator::absolute_values(const Syntax& call, const Quantity& value) {
  Quantity result{value.is_matrix, value.rows, value.columns, {}};
  for (auto term = value.terms.begin(); term != value.terms.end();) {
    const std::size_t i = term->first.row;
    const std::size_t j = term->first.column;
    Quantity entry = calculator_.entry(value, i, j, call.offset);
    if (entry.is_constant() && entry.is_real()) {
      if (entry.number().sign() < 0) entry.negate();
    } else {
      entry = largest_norm(call, {squared_entries(call, std::move(entry))});
    }
    result.place(std::move(entry), i, j);
    term = value.terms.lower_bound(Slot().at(i, j + 1));
  }
  return result;
}

Quantity ModelEvaluator::norm(const Syntax& call) {
  require_arguments(call, 1, SIZE_MAX);
  const Syntax& last = call.operands.back();
  std::vector<Quantity> parts;
  parts.push_back(evaluate(call.operands.front()));
  if (call.operands.size() == 1) expect_matrix(last);
  if (call.operands.size() == 2) {
    const std::string word = words::lower_case(last.text);
    const bool is_infinity = word == "inf" || word == "infinity" || word == "oo" || word == "∞";
    if (last.kind == Syntax::Kind::word ||
        (last.kind == Syntax::Kind::name && is_infinity && !symbols_.is_known(last.text))) {
      expect_matrix(call.operands.front());
      return norm_of_order(call, std::move(parts.front()), is_infinity ? "inf" : word);
    }
  }
  for (std::size_t k = 1; k < call.operands.size(); ++k) parts.push_back(evaluate(call.operands[k]));
  if (parts.size() == 2 && !parts[1].is_matrix && parts[1].is_constant()) {
    const Algebraic order = parts[1].is_real() ? parts[1].number() : Algebraic();
    const std::string_view word = order == 1 ? "1" : (order == 2 ? "2" : "");
    if (parts[0].is_matrix) return norm_of_order(call, std::move(parts[0]), word);
    if (!word.empty()) {
      notes_.add(call.offset, fmt::format("norm(x, {0}) with a scalar x is read as the length of the vector (x, {0}), "
                                          "not as abs(x); write norm([[x, {0}]]) to confirm that",
                                          word));
    }
  }
  SquareSum squares;
  for (Quantity& part : parts) {
    if (!part.is_vector()) {
      source_.fail(call.offset,
                   "the norm of a matrix is ambiguous: write norm(A, 2) for the spectral norm, or norm(A, 'fro')");
    }
    for (ScaledSquare& square : squared_entries(call, std::move(part))) squares.push_back(std::move(square));
  }
  return largest_norm(call, {std::move(squares)});
}

Quantity ModelEvaluator::norm_of_order(const Syntax& call, Quantity value, std::string_view order) {
  if (order == "2") return spectral_norm(call, std::move(value));
  if (order == "fro") return largest_norm(call, {squared_entries(call, std::move(value))});
  if (!value.is_vector() || (order != "1" && order != "inf")) {
    source_.fail(call.operands.back().offset,
                 "this norm is not supported: a vector has the norms 1, 2 and inf, and a matrix has 2 and 'fro'");
  }
  if (order == "1") return sum_of_entries(absolute_values(call, value), call.offset);
  std::vector<SquareSum> norms;
  for (Quantity& entry : std::move(value).nonzero_entries()) norms.push_back(squared_entries(call, std::move(entry)));
  return largest_norm(call, std::move(norms));
}

Quantity ModelEvaluator::spectral_norm(const Syntax& call, Quantity matrix) {
  if (matrix.is_vector()) return largest_norm(call, {squared_entries(call, std::move(matrix))});
  // The eigenvalues of [[0, M], [M', 0]] are the singular values of M, their negatives, and zeros.
  Quantity dilation = Quantity::zeros(matrix.rows + matrix.columns, matrix.rows + matrix.columns);
  const std::size_t rows = matrix.rows;
  dilation.place(calculator_.copy(matrix, call.offset), 0, rows);
  matrix.transpose();
  matrix.conjugate();
  dilation.place(std::move(matrix), rows, 0);
  return largest_eigenvalue(call, std::move(dilation));
}

Quantity ModelEvaluator::largest_eigenvalue(const Syntax& call, Quantity matrix) {
  require_affine(matrix, argument_of(call));
  require_hermitian(matrix, call.operands.front().offset);
  if (!matrix.is_single()) return new_atom({call.text, call.offset, {}, std::move(matrix)});
  matrix.is_matrix = false;
  return matrix;
}

}  // namespace polarlift
