#pragma once

#include <cstddef>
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
  at_least,
  at_most,
  equals,
  strict,  ///< <, >, ≺, ≻.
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
};

/// In `polynomials` no word is a keyword, and the end of a line does not end a sum.
enum class Dialect { lmi, polynomials };

/// The tokens of a source, one at a time, without blanks and comments. Throws `ParseError` at a character that starts
/// no token. The source must outlive the lexer and its tokens.
class Lexer {
 public:
  explicit Lexer(const Source& source, Dialect dialect = Dialect::lmi);

  Dialect dialect() const { return dialect_; }
  const Source& source() const { return source_; }
  const Token& peek() const { return next_; }
  bool at(TokenKind kind) const { return next_.kind == kind; }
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

  const Source& source_;
  Dialect dialect_;
  std::size_t offset_ = 0;
  Token next_;
};

/// A piece of the input in quotes, for a message; shortened if it is long.
std::string excerpt(std::string_view text);

}  // namespace polarlift
