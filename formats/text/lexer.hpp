#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>

#include "polarlift/formats/source.hpp"

namespace polarlift {

/// A kind stands for all its spellings: `at_least` for >=, ≥ and ⪰, `minimize` for min and MINIMISE.
enum class TokenKind {
  end,
  number,  ///< Unsigned: 12, 0.5, .5, 2.5e-1.
  name,    ///< x, x_1, x[1], x[1,2], α.
  plus,
  minus,
  times,
  divide,
  power,
  open_parenthesis,
  close_parenthesis,
  open_bracket,
  close_bracket,
  open_brace,
  close_brace,
  comma,
  semicolon,
  colon,
  conjunction,  ///< &&, ∧, and the word `and` where it stands between statements.
  disjunction,  ///< ||, ∨, and likewise `or`.
  at_least,
  at_most,
  equals,
  above,       ///< >, ≻.
  below,       ///< <, ≺.
  definition,  ///< :=.
  variables,
  minimize,
  maximize,
  subject_to,
  rank,
  matrix,
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string_view text;   ///< As written.
  std::size_t offset = 0;  ///< Into the source's text.
  bool starts_line = false;

  std::size_t end() const { return offset + text.size(); }
};

constexpr bool is_sign(TokenKind kind) { return kind == TokenKind::plus || kind == TokenKind::minus; }
constexpr bool is_relation(TokenKind kind) {
  using enum TokenKind;
  return kind == at_least || kind == at_most || kind == equals || kind == above || kind == below;
}
/// Of statements.
constexpr bool is_separator(TokenKind kind) {
  using enum TokenKind;
  return kind == semicolon || kind == comma || kind == colon || kind == subject_to || kind == conjunction;
}
constexpr bool is_opening(TokenKind kind) {
  using enum TokenKind;
  return kind == open_parenthesis || kind == open_bracket || kind == open_brace;
}
constexpr bool is_closing(TokenKind kind) {
  using enum TokenKind;
  return kind == close_parenthesis || kind == close_bracket || kind == close_brace;
}
constexpr bool ends_operand(TokenKind kind) {
  return kind == TokenKind::number || kind == TokenKind::name || is_closing(kind);
}
/// Whether a factor that starts so needs no '*' before it.
constexpr bool starts_factor(TokenKind kind) {
  return kind == TokenKind::name || kind == TokenKind::matrix || is_opening(kind);
}
/// Whether two tokens in a row make a product, as in 2x.
constexpr bool is_adjacent_factor(const Token& before, const Token& token) {
  return ends_operand(before.kind) && starts_factor(token.kind) && !token.starts_line;
}

/// In `polynomials` no word is a keyword, and the end of a line does not end a sum. `equations` is the same, except
/// that `and` is a conjunction.
enum class Dialect { lmi, polynomials, equations };

/// The tokens of a source, one at a time, without blanks and comments. Throws `ParseError` at a character that starts
/// no token. The source must outlive the lexer and its tokens.
class Lexer {
 public:
  explicit Lexer(const Source& source, Dialect dialect = Dialect::lmi);

  Dialect dialect() const { return dialect_; }
  const Source& source() const { return source_; }
  const Token& peek() const { return next_; }
  bool at(TokenKind kind) const { return next_.kind == kind; }
  /// The brackets that are open before the next token.
  std::size_t depth() const { return depth_; }
  /// Whether the next token comes after a separator, or starts a line and continues nothing. For `Dialect::lmi`.
  bool starts_statement() const { return starts_statement_; }
  Token take();
  /// Takes the next token if it is of this kind.
  bool accept(TokenKind kind);
  /// Takes a token of this kind, or fails as `fail_expecting` does.
  Token expect(TokenKind kind, std::string_view wanted);
  /// Throws "expected `wanted`, found ..." at the next token.
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

 private:
  std::string_view rest() const { return source_.text().substr(offset_); }
  bool skip_blanks();
  void scan();
  void follow_statement(const Token& previous);
  TokenKind kind_of_word(const Token& previous);

  const Source& source_;
  Dialect dialect_;
  std::size_t offset_ = 0;
  Token next_;
  std::size_t depth_ = 0;
  bool starts_statement_ = true;
  bool in_declaration_ = false;
  bool after_relation_ = false;             // In this statement.
  std::set<std::string_view> connectives_;  // The spellings of `and` and `or` that have been variables.
};

/// A piece of the input in quotes, for a message; shortened if it is long.
std::string excerpt(std::string_view text);

/// The cause for refusing a name that is applied to something.
std::string no_functions(std::string_view name);

}  // namespace polarlift
