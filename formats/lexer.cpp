#include "polarlift/formats/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "polarlift/formats/unicode.hpp"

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
                                 {":", colon},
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
                                 {">", strict},
                                 {"<", strict},
                                 {"≻", strict},
                                 {"≺", strict},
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
    if (dialect == Dialect::polynomials) return {text.substr(0, length), name};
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
}

}  // namespace polarlift
