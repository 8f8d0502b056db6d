#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "polarlift/formats/expressions/review.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

bool is_zero_token(const Token& token) {
  return token.kind == TokenKind::number && token.text.find_first_not_of("0.") == std::string_view::npos;
}

/// The (3), (2.1), (2-1), (4a), (ii) or [3] that starts the text; empty if there is none.
std::string_view label_at(std::string_view text) {
  constexpr std::size_t kLongest = 16;
  const std::size_t stop = text.substr(0, kLongest).find_first_of(")]");
  if (stop == std::string_view::npos) return {};
  std::string_view inside = text.substr(1, stop - 1);
  while (inside.starts_with(' ')) inside.remove_prefix(1);
  while (inside.ends_with(' ')) inside.remove_suffix(1);
  const bool is_numeric = inside.find_first_not_of("0123456789.-") == std::string_view::npos;
  const bool is_plain = std::ranges::all_of(
      inside, [](char c) { return unicode::is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '.'; });
  return !inside.empty() && inside[0] != '-' && (is_numeric || is_plain) ? text.substr(0, stop + 1) : "";
}

class ProductReview {
 public:
  ProductReview(const Source& source, Dialect dialect, Notes& notes)
      : source_(source), lexer_(source, dialect), notes_(notes) {}

  void run() {
    while (!lexer_.at(TokenKind::end)) {
      const bool is_outside = lexer_.depth() == 0;
      const bool starts_statement = lexer_.starts_statement();
      const Token token = lexer_.take();
      if (starts_statement) {
        check_shared_bounds(token);
        if (!is_separator(token.kind)) chain_ = {};
      }
      if (token.text == "(" || token.text == "[") check_label(token);
      if (token.kind == TokenKind::number) check_number(token);
      if (token.kind == TokenKind::number && is_outside) check_percent(token);
      if (token.shape == ListShape::doubtful) report_single_entry(token);
      if (is_outside) follow_chain(token);
      chain_.has_variable = chain_.has_variable || token.kind == TokenKind::name;
      earlier_ = std::exchange(previous_, token);
    }
  }

 private:
  /// A place after a relation at which a second statement could have been meant to start.
  struct Gap {
    Token before;
    Token after;
  };
  struct Chain {
    bool has_relation = false;
    bool has_variable = false;
    std::optional<Gap> gap;
    std::optional<Token> lone_bound;  ///< The relation, if all so far is like "0 <= x".
  };

  std::string quote(const Token& first, const Token& last) const {
    return excerpt(source_.text().substr(first.offset, last.end() - first.offset));
  }

  void check_label(const Token& opening) {
    const bool follows = is_adjacent_factor(previous_, opening);
    if (previous_.kind == TokenKind::power || previous_.kind == TokenKind::radical) return;
    // The parser has taken it for an argument or a size, as in eye(2).
    if (follows && previous_.kind == TokenKind::name && opening.text == "(") return;
    const std::string_view label = label_at(source_.text().substr(opening.offset));
    if (label.empty()) return;
    Lexer ahead = lexer_;
    while (ahead.peek().offset < opening.offset + label.size() && !ahead.at(TokenKind::end)) ahead.take();
    const Token after = ahead.peek();
    const bool is_number = std::ranges::none_of(label, unicode::is_ascii_letter);
    const bool stands_apart = previous_.end() < opening.offset;
    if (!follows) {
      const bool has_blank = after.offset > opening.offset + label.size();
      const bool is_unary = is_sign(after.kind) && ahead.take().end() == ahead.peek().offset;
      const bool leads = opening.starts_line ? starts_factor(after.kind) || is_sign(after.kind)
                                             : is_number && has_blank && (starts_factor(after.kind) || is_unary);
      // In .lmi, only a matrix goes on with a sign on the next line.
      const bool may_wrap = lexer_.dialect() != Dialect::lmi || opening.kind == TokenKind::open_bracket;
      const bool goes_on = !after.starts_line || (is_sign(after.kind) && may_wrap);
      if (leads && goes_on) {
        notes_.add(opening.offset, excerpt(label) + " is read as part of the expression, not as a label");
      }
      return;
    }
    const bool ends_line = after.starts_line || is_separator(after.kind);
    if (is_number && stands_apart && ends_line && lexer_.depth() == 1 && !is_zero_token(previous_)) {
      source_.fail(opening.offset,
                   excerpt(label) + " could be the number of an equation: put '#' before it, or '*' for a product");
    }
    if (is_number || (stands_apart && ends_line)) {
      notes_.add(opening.offset, excerpt(label) + " is read as a factor; if it is a label, put '#' before it");
    }
  }

  void check_number(const Token& number) {
    const Token next = lexer_.peek();
    const bool is_factor = is_adjacent_factor(number, next);
    const bool leads = (is_factor || is_sign(next.kind)) && !next.starts_line && number.end() < next.offset;
    if (number.starts_line && number.text.ends_with('.') && leads) {
      notes_.add(number.offset, excerpt(number.text) + " is read as part of the expression, not as a label");
    }
    // 1/2x is x/2 to everybody, but x/2y is often x/(2y).
    if (is_factor && number.end() == next.offset && previous_.kind == TokenKind::divide &&
        (earlier_.kind != TokenKind::number || last_was_exponent_)) {
      notes_.add(number.offset,
                 fmt::format("in {}, only {} is read as the divisor", quote(previous_, next), excerpt(number.text)));
    }
    if (previous_.kind == TokenKind::power && number.text == "1" && next.kind == TokenKind::divide) {
      notes_.add(number.offset, quote(previous_, next) + " is read as a first power and a division, not as a root");
    }
    last_was_exponent_ = previous_.kind == TokenKind::power;
  }

  void check_percent(const Token& number) {
    const std::size_t after = source_.text().find_first_not_of(" \t", number.end());
    if (after == std::string_view::npos || source_.text()[after] != '%' || is_zero_token(number)) return;
    notes_.add(after, fmt::format("the '%' after {} is read as a comment, not as a percentage", excerpt(number.text)));
  }

  /// As in [x -1], which MATLAB takes for two.
  void report_single_entry(const Token& opening) {
    if (previous_.kind == TokenKind::definition || (previous_.text == "=" && earlier_.kind == TokenKind::name)) {
      source_.fail(opening.offset, "ambiguous matrix: separate entries with ',', or write one entry without blanks");
    }
    notes_.add(opening.offset, "a row with blanks is read as one entry; several entries need ',' between them");
  }

  /// In a paper, 0 <= x, y <= 1 bounds both variables on both sides.
  void check_shared_bounds(const Token& token) {
    if (!chain_.lone_bound || previous_.kind != TokenKind::comma || token.kind != TokenKind::name) return;
    if (!lexer_.at(chain_.lone_bound->kind) || token.starts_line) return;
    notes_.add(token.offset,
               quote(*chain_.lone_bound, lexer_.peek()) + " is read as two constraints, each on one variable");
  }

  void follow_chain(const Token& token) {
    if (token.kind != TokenKind::comma) chain_.lone_bound.reset();
    if (token.kind == TokenKind::name && !chain_.has_variable && is_relation(previous_.kind) &&
        previous_.kind != TokenKind::equals)
      chain_.lone_bound = previous_;
    if (is_relation(token.kind)) {
      if (chain_.gap) report(*std::exchange(chain_.gap, std::nullopt));
      chain_.has_relation = true;
      return;
    }
    // With no variable so far, as in 0 <= 2 x <= 1, what comes before could be no constraint.
    if (!chain_.has_relation || !chain_.has_variable || !ends_operand(previous_.kind)) return;
    const bool stands_apart = previous_.end() < token.offset;
    const bool is_lone_zero = is_zero_token(previous_) && is_relation(earlier_.kind);
    const bool is_unary = is_sign(token.kind) && stands_apart && (token.end() == lexer_.peek().offset || is_lone_zero);
    const bool is_factor = is_adjacent_factor(previous_, token) && (stands_apart || is_lone_zero);
    if (!chain_.gap && (is_unary || is_factor)) chain_.gap = {previous_, token};
  }

  void report(const Gap& gap) {
    const std::string text = quote(gap.before, is_sign(gap.after.kind) ? previous_ : gap.after);
    if (is_zero_token(gap.before) && !is_sign(gap.after.kind)) {
      source_.fail(gap.after.offset,
                   fmt::format("two relations with no separator, at {}: put ',', 'and' or a new line between", text));
    }
    notes_.add(gap.after.offset,
               fmt::format("{} is read inside one chain of relations; two constraints need ',' between them", text));
  }

  const Source& source_;
  Lexer lexer_;
  Notes& notes_;
  Token previous_;
  Token earlier_;  // The one before that.
  bool last_was_exponent_ = false;
  Chain chain_;
};

}  // namespace

void review_products(const Source& source, Dialect dialect, Notes& notes) {
  ProductReview(source, dialect, notes).run();
}

}  // namespace polarlift
