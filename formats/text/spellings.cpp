#include "polarlift/formats/text/spellings.hpp"

#include <algorithm>
#include <span>

#include "polarlift/formats/text/unicode.hpp"

namespace polarlift::spellings {
namespace {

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

constexpr Spelling kMatrixSymbols[] = {{"@", times}, {"⊗", kronecker}, {"√", radical}, {"∛", radical}, {"⋆", star}};

constexpr Spelling kPostfixes[] = {{"'", adjoint},
                                   {"’", adjoint},
                                   {"′", adjoint},
                                   {"†", adjoint},
                                   {"ᴴ", adjoint},
                                   {"^†", adjoint},
                                   {"^H", adjoint},
                                   {"^{H}", adjoint},
                                   {"^\\dagger", adjoint},
                                   {"^{\\dagger}", adjoint},
                                   {"^\\mathsf{H}", adjoint},
                                   {"^{\\mathsf{H}}", adjoint},
                                   {"^\\mathrm{H}", adjoint},
                                   {"^{\\mathrm{H}}", adjoint},
                                   {".H", adjoint},
                                   {".conj().T", adjoint},
                                   {".conj()", conjugate},
                                   {".conjugate()", conjugate},
                                   {".adjoint()", adjoint},
                                   {".'", transpose},
                                   {".’", transpose},
                                   {".T", transpose},
                                   {".transpose()", transpose},
                                   {"ᵀ", transpose},
                                   {"^⊤", transpose},
                                   {"^T", transpose},
                                   {"^{T}", transpose},
                                   {"^\\top", transpose},
                                   {"^{\\top}", transpose},
                                   {"^\\intercal", transpose},
                                   {"^{\\intercal}", transpose},
                                   {"^\\mathsf{T}", transpose},
                                   {"^{\\mathsf{T}}", transpose},
                                   {"^\\mathrm{T}", transpose},
                                   {"^{\\mathrm{T}}", transpose}};

constexpr std::string_view kModules[] = {"np", "numpy", "sp", "sympy", "scipy", "LinearAlgebra"};

Spelling first_of(std::span<const Spelling> table, std::string_view text) {
  for (const Spelling& symbol : table) {
    if (text.starts_with(symbol.text)) return {text.substr(0, symbol.text.size()), symbol.kind};
  }
  return {};
}

// Each of these gives the length of the token at the start of the text, or 0 if it is not of that sort.

std::size_t number_length(std::string_view text) {
  std::size_t length = skip(text, 0, unicode::is_digit);
  if (one_of(text, length, ".") && !text.substr(length).starts_with("..."))
    length = skip(text, length + 1, unicode::is_digit);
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

/// np.linalg.norm is one name. Its first part has this length.
std::size_t qualified_length(std::string_view text, std::size_t length) {
  if (!one_of(text, length, ".") || std::ranges::count(kModules, text.substr(0, length)) == 0) return length;
  while (one_of(text, length, ".") && skip(text, length + 1, unicode::starts_name) > length + 1) {
    length = skip(text, length + 1, unicode::continues_name);
  }
  return length;
}

}  // namespace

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

std::size_t name_length(std::string_view text) {
  if (!unicode::starts_name(unicode::first(text).code)) return 0;
  std::size_t length = skip(text, 0, unicode::continues_name);
  if (text[length - 1] == '_' && one_of(text, length, "{")) return index_end(text, length, '}');
  for (std::size_t before = 0; length != before && one_of(text, length, "[");) {
    length = index_end(text, before = length, ']');
  }
  return length;
}

Spelling match(std::string_view text, Dialect dialect) {
  if (const std::size_t length = number_length(text)) return {text.substr(0, length), number};
  if (const std::size_t length = name_length(text)) {
    if (dialect == Dialect::equations && keyword_length(text, "and") == length)
      return {text.substr(0, length), conjunction};
    if (dialect != Dialect::lmi) return {text.substr(0, length), name};
    for (const Spelling& keyword : kKeywords) {
      if (const std::size_t found = keyword_length(text, keyword.text)) return {text.substr(0, found), keyword.kind};
    }
    return {text.substr(0, qualified_length(text, length)), name};
  }
  if (dialect == Dialect::lmi) {
    if (const Spelling symbol = first_of(kMatrixSymbols, text); symbol.kind != end) return symbol;
  }
  return first_of(kSymbols, text);
}

bool may_be_constraint(std::string_view text) {
  for (; !text.empty() && !one_of(text, 0, ";#\n"); text.remove_prefix(1)) {
    const auto starts_here = [&](const Spelling& symbol) {
      return is_relation(symbol.kind) && text.starts_with(symbol.text);
    };
    if (text.starts_with("[[") || std::ranges::any_of(kSymbols, starts_here)) return true;
  }
  return false;
}

Spelling match_postfix(std::string_view text) {
  const Spelling mark = first_of(kPostfixes, text);
  // A.Trace is no transpose, but A^TP is one, as LaTeX sets it.
  const std::size_t length = mark.text.size();
  const bool is_cut = length > 0 && unicode::is_ascii_letter(mark.text.back()) && length < text.size() &&
                      (mark.text[0] == '.' ? skip(text, length, unicode::continues_name) > length
                                           : length > 2 && unicode::is_ascii_letter(text[length]));
  return is_cut ? Spelling() : mark;
}

bool is_keyword(TokenKind kind) { return std::ranges::count(kKeywords, kind, &Spelling::kind) > 0; }

}  // namespace polarlift::spellings
