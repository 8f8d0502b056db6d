#include "polarlift/formats/text/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "polarlift/formats/text/spellings.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {

std::string no_functions(std::string_view name, Dialect dialect) {
  if (dialect == Dialect::lmi) {
    return excerpt(name) +
           " is used as a function; a product needs '*' here. The functions, with arguments in '(' and ')', are sqrt, "
           "cbrt, abs, norm, opnorm, trace, transpose, adjoint, conj, real, imag, eye, zeros, ones, diag, blkdiag, "
           "kron, ptrace, ptranspose, sum, dot, lambda_max and lambda_min";
  }
  return excerpt(name) +
         " is used as a function, and there are none: coefficients are rational, and a product needs '*' here";
}

Lexer::Lexer(const Source& source, Dialect dialect) : source_(source), dialect_(dialect), scanner_(source, dialect) {
  scan();
}

Token Lexer::take() {
  const Token token = next_;
  scan();
  return token;
}

bool Lexer::accept(TokenKind kind) {
  if (!at(kind)) return false;
  scan();
  return true;
}

Token Lexer::expect(TokenKind kind, std::string_view wanted) {
  if (!at(kind)) fail_expecting(wanted);
  return take();
}

void Lexer::fail_expecting(std::string_view wanted) const {
  const bool keyword = spellings::is_keyword(next_.kind);
  const std::string found =
      at(TokenKind::end) ? "the end of the input" : (keyword ? "the keyword " : "") + excerpt(next_.text);
  source_.fail(next_.offset, fmt::format("expected {}, found {}", wanted, found));
}

Token Lexer::next_with_layout() {
  Token token = held_ ? *std::exchange(held_, std::nullopt) : scanner_.next();
  if (dialect_ != Dialect::lmi) return token;
  if (opens_list(token.kind) && (!layout_ || token.offset > layout_->end)) {
    const bool is_later_factor = at(TokenKind::times) || is_adjacent_factor(next_, token);
    layout_ = std::make_shared<const ListLayout>(find_layout(source_, scanner_, token, is_later_factor));
    next_mark_ = 0;
  }
  if (!layout_ || next_mark_ == layout_->marks.size() || layout_->marks[next_mark_].offset != token.offset)
    return token;
  const ListLayout::Mark& mark = layout_->marks[next_mark_++];
  token.shape = mark.shape;
  if (mark.separator == TokenKind::end) return token;
  held_ = token;
  return {mark.separator, {}, token.offset};
}

void Lexer::scan() {
  using enum TokenKind;
  const Token previous = next_;
  if (is_opening(previous.kind)) ++depth_;
  if (is_closing(previous.kind) && depth_ > 0) --depth_;
  next_ = next_with_layout();
  if (dialect_ != Dialect::lmi || at(end)) return;
  follow_statement(previous);
  if (at(name)) next_.kind = kind_of_word(previous);
  if (at(disjunction)) {
    source_.fail(next_.offset, excerpt(next_.text) +
                                   " is not supported: all constraints hold together, so solve each case on its own");
  }
}

void Lexer::follow_statement(const Token& previous) {
  using enum TokenKind;
  const bool list_goes_on = in_declaration_ && (previous.kind == comma || previous.kind == colon);
  const bool after_line = next_.starts_line && ends_operand(previous.kind) && !is_relation(next_.kind);
  starts_statement_ =
      depth_ == 0 && !list_goes_on && (previous.kind == end || is_separator(previous.kind) || after_line);
  if (starts_statement_) {
    in_declaration_ = at(variables);
    after_relation_ = false;
  }
  after_relation_ = after_relation_ || is_relation(next_.kind);
}

/// `and` and `or` are good names for variables, so they join statements only where a variable makes no sense, or is
/// far less likely and has not occurred so far.
TokenKind Lexer::kind_of_word(const Token& previous) {
  using enum TokenKind;
  const auto spells = [&](std::string_view word) {
    return std::ranges::equal(next_.text, word, {}, unicode::ascii_lower);
  };
  if (!spells("and") && !spells("or")) return name;
  const std::string_view text = source_.text();
  const std::size_t after = spellings::skip(text, scanner_.offset(), unicode::is_blank);
  const bool ends_line = after == text.size() || spellings::one_of(text, after, "\n#");
  const TokenKind following = ends_line ? end : spellings::match(text.substr(after), dialect_).kind;
  const bool is_glued = previous.kind == number && previous.end() == next_.offset;
  const bool is_between =
      depth_ == 0 && !in_declaration_ && previous.kind != end && (starts_statement_ || ends_operand(previous.kind));
  const bool is_new = !connectives_.contains(next_.text);
  bool joins = following == name || following == number || following == open_parenthesis || following == rank ||
               following == minimize || following == maximize;
  if (starts_factor(following)) joins = joins || is_new;
  if (is_sign(following))
    joins = is_new && after_relation_ && !is_glued && spellings::may_be_constraint(text.substr(after));
  if (ends_line) joins = is_new && (after_relation_ || starts_statement_) && !is_glued;
  if (is_between && joins) return spells("and") ? conjunction : disjunction;
  connectives_.insert(next_.text);
  return name;
}

}  // namespace polarlift
