#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "polarlift/formats/source.hpp"
#include "polarlift/formats/text/token.hpp"

namespace polarlift {

/// Cuts a source into tokens, and drops blanks and comments. It knows no statements, and is cheap to copy.
class Scanner {
 public:
  Scanner(const Source& source, Dialect dialect) : source_(source), dialect_(dialect) {}

  /// Throws `ParseError` at a character that starts no token.
  Token next();
  /// Where the last token ends, with any markup around it.
  std::size_t offset() const { return offset_; }

 private:
  std::string_view rest() const { return source_.text().substr(offset_); }
  Token cut(TokenKind kind, std::size_t length);
  [[noreturn]] void refuse(std::size_t length, std::string_view cause) const;

  bool skip_blanks();
  std::size_t comment_length(bool starts_line) const;
  bool percent_opens_comment() const;

  std::optional<Token> pasted_token(bool is_glued);
  bool at_star(bool is_glued) const;
  std::optional<Token> postfix();
  Token bar(std::size_t length, bool may_open, bool may_close);
  void watch_exponent_names(const Token& token);

  // In latex.cpp.
  std::size_t latex_blank_length();
  Token latex_token();
  Token latex_environment(std::string_view command);
  Token latex_text(std::string_view command);
  Token latex_objective(std::string_view command);

  const Source& source_;
  Dialect dialect_;
  std::size_t offset_ = 0;
  Token last_;
  Token before_last_;
  std::size_t open_lists_ = 0;
  std::size_t open_matrices_ = 0;  // Of LaTeX.
  std::size_t open_displays_ = 0;  // Its other environments, such as align.
  bool in_bars_ = false;
  bool t_is_number_ = false;  // Whether a name that starts with T was set to what may be a number.
  bool h_is_number_ = false;
};

}  // namespace polarlift
