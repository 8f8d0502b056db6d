#include "polarlift/formats/models/model_evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "polarlift/formats/text/limits.hpp"

namespace polarlift {
Quantity ModelEvaluator::evaluate(const Syntax& expression) {
  using Kind = Syntax::Kind;
  const std::size_t offset = expression.offset;
  Quantity result;
  switch (expression.kind) {
    case Kind::number:
      variables_.note_number(expression.text, offset);
      return Quantity::scalar(calculator_.arithmetic().decimal(expression.text, offset));
    case Kind::name:
      return symbols_.value_of(expression.text, offset);
    case Kind::sum:
      for (const Syntax& term : expression.operands) calculator_.add(result, evaluate(term), term.offset);
      return result;
    case Kind::product:
      return product(expression);
    case Kind::negative:
      result = evaluate(expression.operands.front());
      result.negate();
      return result;
    case Kind::reciprocal:
      result = evaluate(expression.operands.front());
      require_constant(result, offset, "a divisor");
      return calculator_.inverse(std::move(result), offset);
    case Kind::power:
      return power(expression);
    case Kind::call:
      return call(expression);
    case Kind::word:
      source_.fail(offset, "a word in quotes can only name a norm, as in norm(A, 'fro')");
    case Kind::adjoint:
    case Kind::transpose:
      result = evaluate(expression.operands.front());
      calculator_.arithmetic().spend(result.terms.size() / 2, offset);
      result.transpose();
      if (expression.kind == Kind::adjoint) result.conjugate();
      return result;
    default:
      return matrix(expression);
  }
}

std::size_t ModelEvaluator::dimension(const Syntax& expression) {
  const Quantity value = evaluate(expression);
  const bool is_rational = value.is_single() && value.is_constant() && value.is_real() && value.number().is_rational();
  const Rational size = is_rational ? value.number().rational() : Rational(0);
  if (!value.is_constant()) {
    source_.fail(expression.offset, "a size cannot depend on a variable; name a constant as in 'let n = 2'");
  }
  if (size < 1 || size.get_den() != 1) source_.fail(expression.offset, "a size must be a positive integer");
  if (size > limits::kMatrixSize) {
    source_.fail(expression.offset,
                 fmt::format("the matrix is over the size limit of {} rows or columns", limits::kMatrixSize));
  }
  return size.get_num().get_ui();
}

bool ModelEvaluator::may_be_matrix(const Syntax& expression) const {
  constexpr std::array kMatrices{"eye", "zeros", "ones", "diag", "blkdiag"};
  constexpr std::array kScalars{"trace", "sum", "dot", "norm", "opnorm", "lambda_max", "lambda_min"};
  if (expression.kind == Syntax::Kind::matrix) return true;
  if (expression.kind == Syntax::Kind::name) return symbols_.names_a_matrix(expression.text);
  if (expression.kind == Syntax::Kind::call) {
    const auto is_it = [&](std::string_view name) { return name == expression.text; };
    if (std::ranges::any_of(kMatrices, is_it)) return true;
    if (std::ranges::any_of(kScalars, is_it)) return false;
  }
  return std::ranges::any_of(expression.operands, [&](const Syntax& operand) { return may_be_matrix(operand); });
}

Quantity ModelEvaluator::product(const Syntax& expression) {
  // The scalars are gathered first, so that a matrix is walked once however many there are.
  std::optional<Quantity> factor;
  std::optional<Quantity> matrix_factor;
  std::size_t offset = expression.offset;
  std::size_t matrices = 0;
  for (const Syntax& operand : expression.operands) {
    Quantity value = evaluate(operand);
    matrices += value.is_matrix ? 1 : 0;
    if (!value.is_single() && matrix_factor) {
      value = calculator_.product(*matrix_factor, value, operand.offset);
      matrix_factor.reset();
    }
    if (value.is_single()) {
      factor = factor ? calculator_.kronecker(*factor, value, operand.offset) : std::move(value);
    } else {
      matrix_factor = std::move(value);
      offset = operand.offset;
    }
  }
  if (matrices > 0) review_factors(expression);
  if (matrix_factor) return factor ? calculator_.kronecker(*factor, *matrix_factor, offset) : std::move(*matrix_factor);
  Quantity result = std::move(factor).value_or(Quantity());
  result.is_matrix = matrices == 1;
  return result;
}

/// In A'*P + P*A, a declaration of P is likely to be missing.
void ModelEvaluator::review_factors(const Syntax& product) {
  const auto is_named_matrix = [&](const Syntax& operand) {
    return operand.kind != Syntax::Kind::matrix && may_be_matrix(operand);
  };
  const auto is_like_a_matrix = [](const Syntax& operand) {
    const std::string_view name = operand.text;
    return operand.kind == Syntax::Kind::name && ((name[0] >= 'A' && name[0] <= 'Z') || name == "rho" || name == "ρ");
  };
  if (std::ranges::none_of(product.operands, is_like_a_matrix)) return;
  if (std::ranges::none_of(product.operands, is_named_matrix)) return;
  for (const Syntax& operand : product.operands) {
    if (is_like_a_matrix(operand)) expect_matrix(operand);
  }
}

/// For an operand that has been evaluated.
void ModelEvaluator::expect_matrix(const Syntax& operand) {
  if (operand.kind == Syntax::Kind::name) symbols_.doubt_scalar(operand.text, operand.offset);
}

Quantity ModelEvaluator::power(const Syntax& expression) {
  Quantity base = evaluate(expression.operands[0]);
  const std::size_t offset = expression.operands[1].offset;
  const Quantity written = evaluate(expression.operands[1]);
  require_constant(written, offset, "an exponent");
  if (!written.is_real() || !written.number().is_rational()) source_.fail(offset, "the exponent is not rational");
  const Rational exponent = written.number().rational();
  if (exponent == 1) return base;
  require_square(base, expression.offset);

  if (!base.is_constant() && !base.has_unknown()) {
    if (exponent < 0 || exponent.get_den() != 1) require_constant(base, expression.offset, "a root or a divisor");
    return calculator_.power(std::move(base), exponent.get_num(), offset);
  }
  if (!base.is_constant()) {
    if (exponent == fraction(1, 2) && base.is_single()) {
      return square_root({Syntax::Kind::call, expression.offset, "sqrt"}, std::move(base));
    }
    if (exponent != 2) {
      source_.fail(expression.offset,
                   "not affine: a variable in the base of a power other than 2" + symbols_.advice_on_imaginary(base));
    }
    const auto& [slot, coefficient] = *base.terms.begin();
    if (base.is_single() && base.terms.size() == 1 && slot.factors.atom != 0 && base.is_real() &&
        atom(slot.factors).norms.size() == 1) {
      const Quantity square = calculator_.expanded(atom(slot.factors).norms.front(), expression.offset);
      return calculator_.scaled(coefficient, calculator_.scaled(coefficient, square, offset), offset);
    }
    return calculator_.product(base, base, expression.offset);
  }
  if (exponent.get_den() != 1) {
    if (exponent.get_den() > limits::kExponent) {
      source_.fail(offset, fmt::format("the exponent's denominator is over the limit of {}", limits::kExponent));
    }
    base = root(base, exponent.get_den().get_ui(), expression.offset);
  }
  if (base.is_single() && base.is_real() && base.number().is_rational()) {
    return Quantity::scalar(calculator_.arithmetic().power(base.number().rational(), exponent.get_num(), offset));
  }
  return calculator_.power(std::move(base), exponent.get_num(), offset);
}

Quantity ModelEvaluator::root(const Quantity& radicand, std::size_t n, std::size_t offset) {
  require_constant(radicand, offset, "a root");
  if (!radicand.is_real() || radicand.number().sign() < 0) {
    source_.fail(offset, "a root of a negative or complex number; for the imaginary unit, declare 'imaginary i'");
  }
  return Quantity::scalar(radicals_.root(radicand.number(), n, calculator_.arithmetic(), offset));
}

void ModelEvaluator::require_constant(const Quantity& value, std::size_t offset, std::string_view role) const {
  if (!value.is_single()) source_.fail(offset, fmt::format("a matrix cannot be used in {}", role));
  if (value.has_unknown()) {
    source_.fail(offset, fmt::format("not affine: a variable in {}{}", role, symbols_.advice_on_imaginary(value)));
  }
  if (!value.is_constant()) source_.fail(offset, fmt::format("not a polynomial: the parameter in {}", role));
}

void ModelEvaluator::require_square(const Quantity& matrix, std::size_t offset) const {
  if (matrix.rows != matrix.columns) source_.fail(offset, "the matrix is not square: it is " + matrix.shape());
}

std::string ModelEvaluator::describe_product(const Factors& factors) const {
  const std::string high = excerpt(symbols_.unknowns()[factors.high - 1]);
  if (factors.low == factors.high) return "the square of " + high;
  return fmt::format("a product of variables, {} and {}", excerpt(symbols_.unknowns()[factors.low - 1]), high);
}

void ModelEvaluator::require_affine(const Quantity& value, std::string_view where, std::string_view advice) const {
  const Slot* const slot = value.first_nonlinear();
  if (slot == nullptr) return;
  if (slot->factors.atom != 0) {
    source_.fail(atom(slot->factors).offset,
                 fmt::format("not affine: '{}' in {}; it can only be a term of a scalar inequality or of the objective",
                             atom(slot->factors).function, where));
  }
  const std::string other = symbols_.advice_on_constants(slot->factors) + symbols_.advice_on_imaginary(value);
  const std::string likelier = other.find("'I'") == std::string::npos ? other : other + ", and the identity is eye(n)";
  source_.fail(slot->factors.origin, fmt::format("not affine: {}, in {}{}", describe_product(slot->factors), where,
                                                 likelier.empty() ? advice : likelier));
}

void ModelEvaluator::require_hermitian(const Quantity& matrix, std::size_t offset) const {
  require_square(matrix, offset);
  const Slot* const slot = matrix.first_not_hermitian();
  if (slot == nullptr) return;
  const std::size_t k = slot->factors.high;
  const std::string term = k == 0 ? "the constant term" : "the coefficient of " + excerpt(symbols_.unknowns()[k - 1]);
  const std::size_t i = std::min(slot->row, slot->column) + 1;
  const std::size_t j = std::max(slot->row, slot->column) + 1;
  if (i == j) {
    source_.fail(offset, fmt::format("the matrix is not Hermitian: entry ({0},{0}) is complex in {1}{2}", i, term,
                                     symbols_.advice_on_imaginary(matrix)));
  }
  const bool is_real = matrix.is_real();
  source_.fail(offset, fmt::format("the matrix is not {0}: entries ({1},{2}) and ({2},{1}) {3} in {4}{5}",
                                   is_real ? "symmetric" : "Hermitian", i, j, is_real ? "differ" : "are not conjugate",
                                   term, symbols_.advice_on_imaginary(matrix)));
}

}  // namespace polarlift
