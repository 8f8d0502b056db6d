#include "polarlift/formats/text/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "polarlift/formats/text/spellings.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

std::string describe_character(std::string_view text) {
  const unicode::Character character = unicode::first(text);
  const auto code = static_cast<std::uint32_t>(character.code);
  // Control characters are not echoed: a terminal would act on them.
  if (unicode::is_control(code)) return fmt::format("U+{:04X}", code);
  const std::string shown = excerpt(text.substr(0, character.bytes));
  return code < 0x80 ? shown : fmt::format("{} (U+{:04X})", shown, code);
}

std::size_t line_length(std::string_view text) { return std::min(text.find('\n'), text.size()); }

/// Of Julia's #= ... =#. A rule such as #===== and a comment that is not closed end with their line.
std::size_t hash_comment_length(std::string_view text) {
  if (!text.starts_with("#=") || !spellings::one_of(text, 2, " \t\n")) return line_length(text);
  const std::size_t stop = text.find('#', 1);
  return stop != std::string_view::npos && text[stop - 1] == '=' ? stop + 1 : line_length(text);
}

/// Of MATLAB's %{ ... %}, or else of the line.
std::size_t percent_comment_length(std::string_view text) {
  const bool opens_block =
      text.starts_with("%{") && spellings::one_of(text, spellings::skip(text, 2, unicode::is_blank), "\n");
  if (!opens_block) return line_length(text);
  std::size_t stop = 0;
  do {
    stop = text.find('%', stop + 1);
  } while (stop != std::string_view::npos && !spellings::one_of(text, stop + 1, "{}"));
  return stop != std::string_view::npos && text[stop + 1] == '}' ? stop + 2 : line_length(text);
}

/// Of MATLAB's "...", up to the start of the next line; 0 if more than a comment follows it.
std::size_t continuation_length(std::string_view text) {
  if (!text.starts_with("...")) return 0;
  const bool ends_line = spellings::one_of(text, spellings::skip(text, 3, unicode::is_blank), "%#\n");
  return ends_line ? std::min(line_length(text) + 1, text.size()) : 0;
}

/// Of Julia's element type in Float64[1 2; 3 4], which changes no entry. Float64[1,2] is a name with an index, and
/// Float64[[1, 2], [3, 4]] a product.
std::size_t julia_type_length(std::string_view text) {
  if (!spellings::one_of(text, 0, "BCFIR")) return 0;
  for (const std::string_view type :
       {"Float64", "BigFloat", "ComplexF64", "Int", "Int64", "BigInt", "Rational", "Rational{Int}", "Rational{Int64}",
        "Rational{BigInt}", "Complex{Int64}", "Complex{Rational{Int64}}"}) {
    if (!text.starts_with(type) || !spellings::one_of(text, type.size(), "[")) continue;
    const bool is_prefix =
        spellings::name_length(text) <= type.size() && !spellings::one_of(text, type.size() + 1, "[");
    return is_prefix ? type.size() : 0;
  }
  return 0;
}

}  // namespace

std::string excerpt(std::string_view text) {
  std::size_t length = 40;
  if (text.size() <= length) return fmt::format("'{}'", unicode::printable(text));
  while (length > 0 && unicode::is_continuation(text[length])) --length;
  return fmt::format("'{}...'", unicode::printable(text.substr(0, length)));
}

Token Scanner::next() {
  const std::size_t previous_end = offset_;
  const bool new_line = skip_blanks();
  if (rest().empty()) {
    // What is missing at the end of the input is missing after the last token, not below the last comment.
    last_ = {TokenKind::end, {}, last_.kind == TokenKind::end ? last_.offset : previous_end, true};
    return last_;
  }
  const bool after_blank = offset_ > previous_end;
  const bool starts_line = new_line && open_matrices_ == 0;
  std::optional<Token> token = dialect_ == Dialect::lmi ? pasted_token(!after_blank) : std::nullopt;
  if (!token) {
    const spellings::Spelling found = spellings::match(rest(), dialect_);
    if (found.text.empty()) source_.fail(offset_, "unexpected character " + describe_character(rest()));
    token = cut(found.kind, found.text.size());
  }
  token->starts_line = starts_line;
  token->after_blank = after_blank;
  if (opens_list(token->kind)) ++open_lists_;
  if (open_lists_ > 0 && is_closing(token->kind) && token->kind != TokenKind::close_parenthesis) --open_lists_;
  watch_exponent_names(*token);
  before_last_ = std::exchange(last_, *token);
  return last_;
}

Token Scanner::cut(TokenKind kind, std::size_t length) {
  const Token token{kind, rest().substr(0, length), offset_};
  offset_ += length;
  return token;
}

void Scanner::refuse(std::size_t length, std::string_view cause) const {
  source_.fail(offset_, fmt::format("{} {}", excerpt(rest().substr(0, length)), cause));
}

bool Scanner::skip_blanks() {
  for (bool new_line = offset_ == 0;;) {
    offset_ = spellings::skip(source_.text(), offset_, unicode::is_blank);
    if (rest().empty()) return new_line;
    if (rest()[0] == '\n') {
      new_line = true;
      ++offset_;
      continue;
    }
    std::size_t length = comment_length(new_line);
    if (length == 0 && dialect_ == Dialect::lmi) length = latex_blank_length();
    if (length == 0 && dialect_ == Dialect::lmi) length = julia_type_length(rest());
    if (length == 0) return new_line;
    offset_ += length;
  }
}

std::size_t Scanner::comment_length(bool starts_line) const {
  const std::string_view text = rest();
  if (dialect_ != Dialect::lmi) return text[0] == '#' || (text[0] == '%' && starts_line) ? line_length(text) : 0;
  if (text[0] == '#') return hash_comment_length(text);
  if (text[0] != '%') return continuation_length(text);
  if (starts_line) return percent_comment_length(text);
  return percent_opens_comment() ? line_length(text) : 0;
}

/// Not in 5%, in "5 % of x", or in the remainder "x % 2".
bool Scanner::percent_opens_comment() const {
  if (!ends_operand(last_.kind) || last_.kind == TokenKind::close_bracket) return true;
  if (last_.end() == offset_) return false;
  const std::string_view comment = rest().substr(spellings::skip(rest(), 1, unicode::is_blank));
  if (comment.empty() || comment[0] == '\n') return last_.kind != TokenKind::number;
  return !spellings::one_of(comment, 0, "0123456789(*/+,;<>") && !comment.starts_with("of ");
}

/// The tokens of other systems whose meaning depends on what stands before them.
std::optional<Token> Scanner::pasted_token(bool is_glued) {
  const std::string_view text = rest();
  const char first = text[0];
  if (first == '*' && at_star(is_glued)) return cut(TokenKind::star, 1);
  if (unicode::is_ascii_letter(first) || spellings::one_of(text, 0, "0123456789,[]+-*")) return std::nullopt;
  const bool after_operand = ends_operand(last_.kind);
  if (is_glued && after_operand) {
    if (const std::optional<Token> mark = postfix()) return mark;
    const bool is_ratio = last_.kind == TokenKind::number && text.starts_with("//");
    if (is_ratio && spellings::one_of(text, 2, "0123456789")) return cut(TokenKind::divide, 2);
  }
  if (first == '\\') return latex_token();
  if (first == '&' && open_matrices_ > 0) return cut(TokenKind::comma, 1);
  if (text.starts_with("‖")) return bar(std::string_view("‖").size(), true, true);
  if (text.starts_with("||")) return after_operand && !in_bars_ ? std::nullopt : std::optional(bar(2, true, true));
  if (first == '|') return bar(1, true, true);
  if (first == '\'' || first == '"') {
    const std::size_t stop = spellings::skip(text, 1, unicode::continues_name);
    if (stop > 1 && stop < text.size() && text[stop] == first) return cut(TokenKind::quoted, stop + 1);
  }
  if (first == '.' && spellings::one_of(text, 1, "*/^")) {
    refuse(2, "works entry by entry, which is not supported: write the entries out");
  }
  for (const std::string_view dots : {"...", "…", "⋯", "⋮", "⋱"}) {
    if (text.starts_with(dots)) refuse(dots.size(), "leaves something out: write every entry and term");
  }
  return std::nullopt;
}

/// Whether the next '*' is in a list and lacks a factor on one side, as in [A B; * C] and [A *; B C].
bool Scanner::at_star(bool is_glued) const {
  if (open_lists_ == 0 || rest().starts_with("**")) return false;
  if (!ends_operand(last_.kind) || last_.kind == TokenKind::star) return true;
  return !is_glued && spellings::one_of(rest(), spellings::skip(rest(), 1, unicode::is_blank), ",;]*");
}

std::optional<Token> Scanner::postfix() {
  const std::string_view text = rest();
  for (const std::string_view star : {"^*", "^{*}", "^\\ast", "^{\\ast}", "^\\star", "^{\\star}"}) {
    if (text.starts_with(star))
      refuse(star.size(), "is the adjoint to some and the conjugate to others: write A' or conj(A)");
  }
  const spellings::Spelling mark = spellings::match_postfix(text);
  if (mark.text.empty()) return std::nullopt;
  if (text[0] == '^') {
    if (last_.kind == TokenKind::number) return std::nullopt;
    const char letter = text[text[1] == '{' ? 2 : 1];
    if ((letter == 'T' && t_is_number_) || (letter == 'H' && h_is_number_)) {
      refuse(mark.text.size(), "could be a power or a transpose: put an exponent in '(' and ')', or write A'");
    }
  }
  return cut(mark.kind, mark.text.size());
}

/// A bar closes if it can. A closing one takes its subscript along, as in ‖x‖_2.
Token Scanner::bar(std::size_t length, bool may_open, bool may_close) {
  const bool closes = may_close && in_bars_ && ends_operand(last_.kind);
  if (!closes && (in_bars_ || !may_open)) refuse(length, "has no clear partner: write norm(...) or abs(...)");
  in_bars_ = !closes;
  if (!closes) return cut(TokenKind::open_parenthesis, length);
  for (const std::string_view subscript :
       {"_1", "_2", "_F", "_\\infty", "_∞", "_{1}", "_{2}", "_{F}", "_{\\infty}", "₁", "₂"}) {
    if (rest().substr(length).starts_with(subscript))
      return cut(TokenKind::close_parenthesis, length + subscript.size());
  }
  if (spellings::one_of(rest(), length, "_")) refuse(length + 1, "has an unknown subscript: it may be 1, 2, F or ∞");
  return cut(TokenKind::close_parenthesis, length);
}

/// After "let T = 3", a^T is no longer plainly a transpose.
void Scanner::watch_exponent_names(const Token& token) {
  const bool is_set = last_.kind == TokenKind::definition || last_.text == "=";
  if (!is_set || before_last_.kind != TokenKind::name || opens_list(token.kind)) return;
  t_is_number_ = t_is_number_ || before_last_.text[0] == 'T';
  h_is_number_ = h_is_number_ || before_last_.text[0] == 'H';
}

}  // namespace polarlift
