#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "polarlift/formats/expressions/expression.hpp"

namespace polarlift {

/// The recursive descent behind `parse_expression`.
class ExpressionParser {
 public:
  explicit ExpressionParser(Lexer& lexer) : lexer_(lexer) {}

  Syntax sum();

 private:
  using Kind = Syntax::Kind;

  static Syntax wrap(Kind kind, Syntax operand, std::string_view text = {});
  bool in_lmi() const { return lexer_.dialect() == Dialect::lmi; }
  bool at_sign() const { return is_sign(lexer_.peek().kind); }
  bool at_list() const { return opens_list(lexer_.peek().kind); }
  bool at_adjacent_factor() const { return !lexer_.peek().starts_line && starts_factor(lexer_.peek().kind); }
  bool at_arguments() const { return lexer_.peek().text == "(" && !lexer_.peek().starts_line; }
  [[noreturn]] void fail(std::size_t offset, std::string cause) const {
    lexer_.source().fail(offset, std::move(cause));
  }

  // Operators and brackets: expression.cpp.
  Token descend();
  void close(const Token& opening);
  Syntax product();
  Syntax kronecker_product(Syntax left, bool is_product);
  Syntax signed_power();
  Syntax with_postfixes(Syntax operand);
  Syntax primary();
  Syntax group();
  Syntax named();

  // Matrices: parse_matrices.cpp.
  bool opens_rows() const;
  Syntax matrix();
  Syntax maple_matrix(const Token& keyword);
  Syntax numpy_array();
  bool another_row(bool nested, TokenKind closing);
  Syntax bracketed_row();
  Syntax row(TokenKind closing);
  void square_up(Syntax& matrix) const;
  void make_room(const Syntax& list, std::string_view what) const;
  void refuse_if_doubtful(const Token& opening) const;

  // Functions, roots, bars and fractions: parse_calls.cpp.
  Syntax call(const Token& name);
  void arguments(Syntax& call);
  Syntax radical();
  Syntax latex_fraction();
  Syntax latex_argument();
  void end_latex_arguments() const;
  Syntax between_bars();

  Lexer& lexer_;
  std::size_t depth_ = 0;
  std::size_t deepest_ = 0;           // Reached in the present operand, its postfix marks included.
  std::size_t row_depth_ = SIZE_MAX;  // That of the entries of a row which the end of a line could end.
  std::size_t open_operands_ = 0;     // The calls and matrices around this place.
};

}  // namespace polarlift
