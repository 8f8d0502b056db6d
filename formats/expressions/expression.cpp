#include "polarlift/formats/expressions/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "polarlift/formats/expressions/parser.hpp"
#include "polarlift/formats/text/limits.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

std::string too_deep() { return fmt::format("the nesting is over the limit of {} levels", limits::kNesting); }

}  // namespace

Syntax ExpressionParser::wrap(Kind kind, Syntax operand, std::string_view text) {
  Syntax result{kind, operand.offset, text};
  result.operands.push_back(std::move(operand));
  return result;
}

Syntax ExpressionParser::sum() {
  Syntax result = product();
  for (bool extended = false; at_sign() && (depth_ > 0 || !in_lmi() || !lexer_.peek().starts_line);) {
    if (depth_ == row_depth_ && lexer_.peek().starts_line) {
      fail(lexer_.peek().offset,
           "ambiguous matrix: this could start a row; end the row above with ';', or that line with the sign");
    }
    if (!std::exchange(extended, true)) result = wrap(Kind::sum, std::move(result));
    result.operands.push_back(product());
  }
  return result;
}

Token ExpressionParser::descend() {
  if (++depth_ > limits::kNesting) fail(lexer_.peek().offset, too_deep());
  deepest_ = std::max(deepest_, depth_);
  return lexer_.take();
}

void ExpressionParser::close(const Token& opening) {
  if (lexer_.at(TokenKind::end)) fail(opening.offset, fmt::format("this {} is never closed", excerpt(opening.text)));
  if (opening.text == "(") {
    if (lexer_.peek().text != ")") lexer_.fail_expecting("')'");
  } else if (opening.text[0] == '\\') {
    // Both have the environment's name in their first braces.
    const std::string_view name =
        opening.text.substr(opening.text.find('{'), opening.text.find('}') - opening.text.find('{') + 1);
    if (lexer_.peek().text != fmt::format("\\end{}", name))
      lexer_.fail_expecting(fmt::format("'&', '\\\\' or '\\end{}'", name));
  } else if (lexer_.at(TokenKind::number) && !lexer_.peek().starts_line) {
    lexer_.fail_expecting("',' between entries, which blanks do not separate in this matrix");
  } else if (lexer_.peek().text != (opening.text == "[" ? "]" : "}")) {
    lexer_.fail_expecting(opening.text == "[" ? "',' or ']'" : "',' or '}'");
  }
  lexer_.take();
  --depth_;
}

Syntax ExpressionParser::product() {
  Syntax result = signed_power();
  for (bool extended = false;;) {
    if (lexer_.at(TokenKind::kronecker)) return kronecker_product(std::move(result), extended);
    const bool divides = lexer_.accept(TokenKind::divide);
    const bool is_adjacent = !divides && at_adjacent_factor();
    if (!divides && !is_adjacent && !lexer_.accept(TokenKind::times)) return result;
    if (!std::exchange(extended, true)) result = wrap(Kind::product, std::move(result));
    const bool may_be_mixed =
        is_adjacent && lexer_.at(TokenKind::frac) && result.operands.size() == 1 && !mentions_a_name(result);
    Syntax factor = signed_power();
    if (may_be_mixed && factor.kind == Kind::product && factor.operands[0].kind == Kind::number &&
        !mentions_a_name(factor)) {
      fail(factor.offset, "this could be a mixed number: put '+' or '*' before the fraction");
    }
    result.operands.push_back(divides ? wrap(Kind::reciprocal, std::move(factor)) : std::move(factor));
    if (divides && !in_lmi() && at_adjacent_factor() && mentions_a_name(result.operands.back())) {
      fail(lexer_.peek().offset, "this factor could be part of the divisor: put the divisor in brackets, or '*' here");
    }
  }
}

/// Authors differ on whether A B ⊗ C is (A B) ⊗ C, so only numbers may multiply it without brackets.
Syntax ExpressionParser::kronecker_product(Syntax left, bool is_product) {
  const std::size_t offset = lexer_.peek().offset;
  const auto is_number = [](const Syntax& factor) {
    return factor.kind == Kind::number || (!factor.operands.empty() && factor.operands[0].kind == Kind::number &&
                                           (factor.kind == Kind::negative || factor.kind == Kind::reciprocal));
  };
  const bool is_clear = !is_product || std::all_of(left.operands.begin(), left.operands.end() - 1, is_number);
  while (lexer_.accept(TokenKind::kronecker)) {
    if (++deepest_ > limits::kNesting) fail(offset, too_deep());
    left = wrap(Kind::call, std::move(left), "kron");
    left.operands.push_back(signed_power());
  }
  if (!is_clear || at_adjacent_factor() || lexer_.at(TokenKind::times) || lexer_.at(TokenKind::divide)) {
    fail(offset, "a Kronecker product beside another product is ambiguous: put one of them in brackets");
  }
  return left;
}

Syntax ExpressionParser::signed_power() {
  const std::size_t offset = lexer_.peek().offset;
  bool negative = false;
  while (at_sign()) negative ^= lexer_.take().kind == TokenKind::minus;
  const std::size_t deepest_before = std::exchange(deepest_, depth_);
  Syntax result = with_postfixes(primary());
  if (lexer_.at(TokenKind::power)) {
    descend();
    result = wrap(Kind::power, std::move(result));
    result.operands.push_back(in_lmi() && lexer_.at(TokenKind::open_brace) ? group() : signed_power());
    --depth_;
    // MATLAB takes A^2' for (A^2)', and this grammar would take it for A^(2').
    const Syntax* last = &result.operands.back();
    while (last->kind == Kind::negative) last = &last->operands[0];
    if (last->kind == Kind::adjoint || last->kind == Kind::transpose) {
      fail(last->offset, "a transpose after an exponent is ambiguous: put the power in brackets");
    }
  }
  deepest_ = std::max(deepest_, deepest_before);
  if (!negative) return result;
  result = wrap(Kind::negative, std::move(result));
  result.offset = offset;
  return result;
}

Syntax ExpressionParser::with_postfixes(Syntax operand) {
  while (is_postfix(lexer_.peek().kind)) {
    const Token mark = lexer_.take();
    if (++deepest_ > limits::kNesting) fail(mark.offset, too_deep());
    if (mark.kind == TokenKind::conjugate) {
      operand = wrap(Kind::call, std::move(operand), "conj");
    } else {
      operand = wrap(mark.kind == TokenKind::adjoint ? Kind::adjoint : Kind::transpose, std::move(operand));
    }
  }
  return operand;
}

Syntax ExpressionParser::primary() {
  if (at_list()) return matrix();
  switch (lexer_.peek().kind) {
    case TokenKind::number: {
      const Token number = lexer_.take();
      return {Kind::number, number.offset, number.text};
    }
    case TokenKind::open_parenthesis:
      return lexer_.peek().text == "(" ? group() : between_bars();
    case TokenKind::matrix:
      return maple_matrix(lexer_.take());
    case TokenKind::radical:
      return radical();
    case TokenKind::frac:
      return latex_fraction();
    default:
      return named();
  }
}

/// A sum in parentheses, or in LaTeX's braces.
Syntax ExpressionParser::group() {
  const Token opening = descend();
  Syntax result = sum();
  close(opening);
  return result;
}

Syntax ExpressionParser::named() {
  const Token name =
      lexer_.expect(TokenKind::name, in_lmi() ? "a number, a variable or a matrix" : "a number or a variable");
  if (at_arguments()) return call(name);
  const bool is_applied = lexer_.at(TokenKind::number) && !lexer_.peek().starts_line && words::is_function(name.text);
  if (is_applied) fail(name.offset, no_functions(name.text, lexer_.dialect()));
  if (name.text.find_first_of(".\\") != std::string_view::npos) {
    fail(name.offset, excerpt(name.text) + " is no variable; a function needs its arguments in '(' and ')'");
  }
  if (at_list() && lexer_.peek().offset == name.end() && lexer_.peek().text.size() == 1 && !opens_rows()) {
    fail(lexer_.peek().offset, "an index is digits, as in x[1], x[1,2] or x_{1}; a product with a matrix needs '*'");
  }
  return {Kind::name, name.offset, name.text};
}

bool mentions_a_name(const Syntax& expression) {
  return expression.kind == Syntax::Kind::name || std::ranges::any_of(expression.operands, mentions_a_name);
}

Syntax parse_expression(Lexer& lexer) { return ExpressionParser(lexer).sum(); }

}  // namespace polarlift
