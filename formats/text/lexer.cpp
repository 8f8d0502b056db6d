#include "polarlift/formats/text/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

using enum TokenKind;

struct Spelling {
  std::string_view text;
  TokenKind kind;
};

// A spelling comes before those that are its prefixes.
constexpr Spelling kSymbols[] = {{"+", plus},
                                 {"-", minus},
                                 {"**", power},
                                 {"*", times},
                                 {",", comma},
                                 {"/", divide},
                                 {"^", power},
                                 {"[", open_bracket},
                                 {"]", close_bracket},
                                 {"(", open_parenthesis},
                                 {")", close_parenthesis},
                                 {"{", open_brace},
                                 {"}", close_brace},
                                 {";", semicolon},
                                 {":=", definition},
                                 {":", colon},
                                 {"&&", conjunction},
                                 {"∧", conjunction},
                                 {"||", disjunction},
                                 {"∨", disjunction},
                                 {">=", at_least},
                                 {">>", at_least},
                                 {"≥", at_least},
                                 {"⩾", at_least},
                                 {"⪰", at_least},
                                 {"≽", at_least},
                                 {"<=", at_most},
                                 {"<<", at_most},
                                 {"≤", at_most},
                                 {"⩽", at_most},
                                 {"⪯", at_most},
                                 {"≼", at_most},
                                 {"==", equals},
                                 {"=", equals},
                                 {">", above},
                                 {"<", below},
                                 {"≻", above},
                                 {"≺", below},
                                 {"−", minus},
                                 {"–", minus},
                                 {"×", times},
                                 {"·", times},
                                 {"⋅", times}};

// In any case. A space stands for one or more blanks.
constexpr Spelling kKeywords[] = {
    {"variables", variables}, {"variable", variables},    {"vars", variables},       {"minimize", minimize},
    {"minimise", minimize},   {"min", minimize},          {"maximize", maximize},    {"maximise", maximize},
    {"max", maximize},        {"subject to", subject_to}, {"such that", subject_to}, {"s.t.", subject_to},
    {"rank", rank},           {"matrix", matrix}};

/// The end of the run of characters from `at` that pass the test.
std::size_t skip(std::string_view text, std::size_t at, bool (*test)(char32_t)) {
  while (at < text.size()) {
    const unicode::Character character = unicode::first(text.substr(at));
    if (!test(character.code)) break;
    at += character.bytes;
  }
  return at;
}

bool one_of(std::string_view text, std::size_t at, std::string_view characters) {
  return at < text.size() && characters.find(text[at]) != std::string_view::npos;
}

// Each of these gives the length of the token at the start of the text, or 0 if it is not of that sort.

std::size_t number_length(std::string_view text) {
  std::size_t length = skip(text, 0, unicode::is_digit);
  if (one_of(text, length, ".")) length = skip(text, length + 1, unicode::is_digit);
  if (length == 0 || text.substr(0, length) == ".") return 0;
  if (!one_of(text, length, "eE")) return length;
  std::size_t digits = length + 1;
  for (const std::string_view sign : {"+", "-", "−", "–"}) {
    if (text.substr(length + 1).starts_with(sign)) digits += sign.size();
  }
  const std::size_t stop = skip(text, digits, unicode::is_digit);
  return stop > digits ? stop : length;
}

std::size_t keyword_length(std::string_view text, std::string_view keyword) {
  std::size_t length = 0;
  for (const char wanted : keyword) {
    if (length == text.size()) return 0;
    if (wanted != unicode::ascii_lower(text[length])) return 0;
    length = wanted == ' ' ? skip(text, length, unicode::is_blank) : length + 1;
  }
  return keyword.ends_with('.') || skip(text, length, unicode::continues_name) == length ? length : 0;
}

/// The end of an index such as [1,2] that opens at `start`; `start` if there is none.
std::size_t index_end(std::string_view text, std::size_t start, char closing) {
  for (std::size_t at = start;;) {
    const std::size_t digits = one_of(text, at + 1, " ") ? at + 2 : at + 1;
    at = skip(text, digits, unicode::is_digit);
    if (at == digits || at == text.size() || (text[at] != ',' && text[at] != closing)) return start;
    if (text[at] == closing) return at + 1;
  }
}

std::size_t name_length(std::string_view text) {
  if (!unicode::starts_name(unicode::first(text).code)) return 0;
  std::size_t length = skip(text, 0, unicode::continues_name);
  if (text[length - 1] == '_' && one_of(text, length, "{")) return index_end(text, length, '}');
  for (std::size_t before = 0; length != before && one_of(text, length, "[");) {
    length = index_end(text, before = length, ']');
  }
  return length;
}

/// The token at the start of a nonempty text; an empty one if there is none.
Spelling match(std::string_view text, Dialect dialect) {
  if (const std::size_t length = number_length(text)) return {text.substr(0, length), number};
  if (const std::size_t length = name_length(text)) {
    if (dialect == Dialect::equations && keyword_length(text, "and") == length)
      return {text.substr(0, length), conjunction};
    if (dialect != Dialect::lmi) return {text.substr(0, length), name};
    for (const Spelling& keyword : kKeywords) {
      if (const std::size_t found = keyword_length(text, keyword.text)) return {text.substr(0, found), keyword.kind};
    }
    return {text.substr(0, length), name};
  }
  for (const Spelling& symbol : kSymbols) {
    if (text.starts_with(symbol.text)) return {text.substr(0, symbol.text.size()), symbol.kind};
  }
  return {{}, end};
}

/// Whether a relation or a matrix comes before the statement ends.
bool may_be_constraint(std::string_view text) {
  for (; !text.empty() && !one_of(text, 0, ";#\n"); text.remove_prefix(1)) {
    const auto starts_here = [&](const Spelling& symbol) {
      return is_relation(symbol.kind) && text.starts_with(symbol.text);
    };
    if (text.starts_with("[[") || std::ranges::any_of(kSymbols, starts_here)) return true;
  }
  return false;
}

std::string describe_character(std::string_view text) {
  const unicode::Character character = unicode::first(text);
  const auto code = static_cast<std::uint32_t>(character.code);
  // Control characters are not echoed: a terminal would act on them.
  if (unicode::is_control(code)) return fmt::format("U+{:04X}", code);
  const std::string shown = excerpt(text.substr(0, character.bytes));
  return code < 0x80 ? shown : fmt::format("{} (U+{:04X})", shown, code);
}

}  // namespace

std::string excerpt(std::string_view text) {
  std::size_t length = 40;
  if (text.size() <= length) return fmt::format("'{}'", unicode::printable(text));
  while (length > 0 && unicode::is_continuation(text[length])) --length;
  return fmt::format("'{}...'", unicode::printable(text.substr(0, length)));
}

std::string no_functions(std::string_view name) {
  return excerpt(name) +
         " is used as a function, and there are none: coefficients are rational, and a product needs '*' here";
}

Lexer::Lexer(const Source& source, Dialect dialect) : source_(source), dialect_(dialect) { scan(); }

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
  const bool keyword = std::any_of(std::begin(kKeywords), std::end(kKeywords),
                                   [&](const Spelling& spelling) { return at(spelling.kind); });
  const std::string found = at(end) ? "the end of the input" : (keyword ? "the keyword " : "") + excerpt(next_.text);
  source_.fail(next_.offset, fmt::format("expected {}, found {}", wanted, found));
}

bool Lexer::skip_blanks() {
  const std::string_view text = source_.text();
  bool new_line = offset_ == 0;
  while (true) {
    offset_ = skip(text, offset_, unicode::is_blank);
    // After a number, '%' might be meant as a percentage, so it opens a comment only on a line of its own.
    if (one_of(text, offset_, new_line ? "#%" : "#")) offset_ = std::min(text.find('\n', offset_), text.size());
    if (!one_of(text, offset_, "\n")) return new_line;
    new_line = true;
    ++offset_;
  }
}

void Lexer::scan() {
  const Token previous = next_;
  if (is_opening(previous.kind)) ++depth_;
  if (is_closing(previous.kind) && depth_ > 0) --depth_;
  const std::size_t previous_end = offset_;
  const bool new_line = skip_blanks();
  if (rest().empty()) {
    // What is missing at the end of the input is missing after the last token, not below the last comment.
    next_ = {end, {}, at(end) ? next_.offset : previous_end, true};
    return;
  }
  const Spelling token = match(rest(), dialect_);
  if (token.text.empty()) source_.fail(offset_, "unexpected character " + describe_character(rest()));
  next_ = {token.kind, token.text, offset_, new_line};
  offset_ += token.text.size();
  if (dialect_ != Dialect::lmi) return;
  follow_statement(previous);
  if (at(name)) next_.kind = kind_of_word(previous);
  if (at(disjunction)) {
    source_.fail(next_.offset, excerpt(next_.text) +
                                   " is not supported: all constraints hold together, so solve each case on its own");
  }
}

void Lexer::follow_statement(const Token& previous) {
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
  const auto spells = [&](std::string_view word) {
    return std::ranges::equal(next_.text, word, {}, unicode::ascii_lower);
  };
  if (!spells("and") && !spells("or")) return name;
  const std::string_view text = source_.text();
  const std::size_t after = skip(text, offset_, unicode::is_blank);
  const bool ends_line = after == text.size() || one_of(text, after, "\n#");
  const TokenKind following = ends_line ? end : match(text.substr(after), dialect_).kind;
  const bool is_glued = previous.kind == number && previous.end() == next_.offset;
  const bool is_between =
      depth_ == 0 && !in_declaration_ && previous.kind != end && (starts_statement_ || ends_operand(previous.kind));
  const bool is_new = !connectives_.contains(next_.text);
  bool joins = following == name || following == number || following == open_parenthesis || following == rank ||
               following == minimize || following == maximize;
  if (starts_factor(following)) joins = joins || is_new;
  if (is_sign(following)) joins = is_new && after_relation_ && !is_glued && may_be_constraint(text.substr(after));
  if (ends_line) joins = is_new && (after_relation_ || starts_statement_) && !is_glued;
  if (is_between && joins) return spells("and") ? conjunction : disjunction;
  connectives_.insert(next_.text);
  return name;
}

}  // namespace polarlift
