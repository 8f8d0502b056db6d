#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "polarlift/formats/source.hpp"
#include "polarlift/formats/text/layout.hpp"
#include "polarlift/formats/text/scanner.hpp"
#include "polarlift/formats/text/token.hpp"

namespace polarlift {

/// The tokens of a source, one at a time, without blanks and comments. Throws `ParseError` at a character that starts
/// no token. Where a blank separates the entries of a matrix, it gives a comma with no text. The source must outlive
/// the lexer and its tokens.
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
  Token next_with_layout();
  void scan();
  void follow_statement(const Token& previous);
  TokenKind kind_of_word(const Token& previous);

  const Source& source_;
  Dialect dialect_;
  Scanner scanner_;
  std::shared_ptr<const ListLayout> layout_;  // Of the outermost list that was opened last.
  std::size_t next_mark_ = 0;
  std::optional<Token> held_;  // The token after an implied separator.
  Token next_;
  std::size_t depth_ = 0;
  bool starts_statement_ = true;
  bool in_declaration_ = false;
  bool after_relation_ = false;             // In this statement.
  std::set<std::string_view> connectives_;  // The spellings of `and` and `or` that have been variables.
};

/// The cause for refusing a name that is applied to something.
std::string no_functions(std::string_view name, Dialect dialect);

}  // namespace polarlift
