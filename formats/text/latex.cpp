// The part of `Scanner` that reads LaTeX's commands.

#include <algorithm>
#include <span>

#include "polarlift/formats/text/scanner.hpp"
#include "polarlift/formats/text/spellings.hpp"
#include "polarlift/formats/text/unicode.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace spellings {
namespace {

constexpr Spelling kCommands[] = {{"cdot", times},
                                  {"times", times},
                                  {"otimes", kronecker},
                                  {"ast", star},
                                  {"star", star},
                                  {"sqrt", radical},
                                  {"frac", frac},
                                  {"dfrac", frac},
                                  {"tfrac", frac},
                                  {"cfrac", frac},
                                  {"nicefrac", frac},
                                  {"ge", at_least},
                                  {"geq", at_least},
                                  {"geqslant", at_least},
                                  {"succeq", at_least},
                                  {"succcurlyeq", at_least},
                                  {"le", at_most},
                                  {"leq", at_most},
                                  {"leqslant", at_most},
                                  {"preceq", at_most},
                                  {"preccurlyeq", at_most},
                                  {"succ", above},
                                  {"gt", above},
                                  {"prec", below},
                                  {"lt", below},
                                  {"coloneqq", definition},
                                  {"land", conjunction},
                                  {"lor", disjunction}};

constexpr std::string_view kSpacing[] = {
    ",",         ";",        ":",     "!",    " ",    "[",    "]",    "(",    ")",    "quad",  "qquad", "left",
    "right",     "big",      "Big",   "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg", "biggl", "biggr", "displaystyle",
    "textstyle", "nonumber", "notag", "hline"};
constexpr std::string_view kMatrices[] = {"matrix",      "pmatrix",      "bmatrix",      "Bmatrix",
                                          "smallmatrix", "psmallmatrix", "bsmallmatrix", "array"};
constexpr std::string_view kDisplays[] = {"equation", "equation*", "align",    "align*", "aligned",
                                          "gather",   "gather*",   "gathered", "split",  "displaymath"};
constexpr std::string_view kFonts[] = {"text", "textrm", "mathrm", "mbox", "operatorname"};

bool has(std::span<const std::string_view> list, std::string_view word) { return std::ranges::count(list, word) > 0; }

/// The name of the command that starts the text: the letters after the backslash, or else one character.
std::string_view command_at(std::string_view text) {
  std::size_t stop = 1;
  while (stop < text.size() && unicode::is_ascii_letter(text[stop])) ++stop;
  if (stop == 1 && text.size() > 1) stop += unicode::first(text.substr(1)).bytes;
  return text.substr(1, stop - 1);
}

/// What stands in the short pair of braces that opens at `at`; empty if there is none.
std::string_view braced(std::string_view text, std::size_t at) {
  constexpr std::size_t kLongest = 200;
  if (!one_of(text, at, "{")) return {};
  const std::string_view inside = text.substr(at + 1, kLongest);
  const std::size_t stop = inside.find('}');
  return stop == std::string_view::npos ? std::string_view() : inside.substr(0, stop);
}

}  // namespace
}  // namespace spellings

/// Of markup that only sets the page.
std::size_t Scanner::latex_blank_length() {
  const std::string_view text = rest();
  if (text[0] == '$' || (text[0] == '~' && open_matrices_ + open_displays_ > 0)) return 1;
  if (text[0] == '&') return open_matrices_ == 0 && open_displays_ > 0 ? 1 : 0;
  if (text[0] != '\\') return 0;
  const std::string_view command = spellings::command_at(text);
  const std::size_t length = 1 + command.size();
  if (spellings::has(spellings::kSpacing, command)) return length;
  const std::string_view argument = spellings::braced(text, length);
  if (argument.empty()) return 0;
  const bool is_display = spellings::has(spellings::kDisplays, argument);
  if (is_display && command == "begin") {
    ++open_displays_;
  } else if (is_display && command == "end" && open_displays_ > 0) {
    --open_displays_;
  } else if (command != "label" && command != "tag" && command != "hspace") {
    return 0;
  }
  return length + argument.size() + 2;
}

Token Scanner::latex_token() {
  const std::string_view text = rest();
  const std::string_view command = spellings::command_at(text);
  const std::size_t length = 1 + command.size();
  for (const spellings::Spelling& known : spellings::kCommands) {
    if (command == known.text) return cut(known.kind, length);
  }
  if (command == "\\") {
    // The [2pt] of a wider row.
    const std::size_t stop = spellings::one_of(text, 2, "[") ? text.find_first_not_of("0123456789.-", 3) : 2;
    const std::string_view unit = stop > 3 && stop < text.size() ? text.substr(stop, 3) : "";
    const bool has_height = unit == "pt]" || unit == "mm]" || unit == "ex]" || unit == "em]";
    return cut(TokenKind::semicolon, has_height ? stop + 3 : 2);
  }
  if (command == "|") return bar(length, true, true);
  if (command == "lVert" || command == "lvert") return bar(length, true, false);
  if (command == "rVert" || command == "rvert") return bar(length, false, true);
  if (command == "begin" || command == "end") return latex_environment(command);
  if (command == "min" || command == "max") return latex_objective(command);
  if (spellings::has(spellings::kFonts, command)) return latex_text(command);
  if (command.ends_with("dots")) refuse(length, "leaves something out: write every entry and term");
  for (const std::string_view function : {"\\lambda_{\\max}", "\\lambda_{\\min}", "\\lambda_\\max", "\\lambda_\\min"}) {
    if (text.starts_with(function)) return cut(TokenKind::name, function.size());
  }
  const bool is_letter = words::is_greek_letter(command.starts_with("var") ? command.substr(3) : command);
  if (!is_letter && command != "pi" && command != "tr" && command != "Tr" && command != "Re" && command != "Im") {
    refuse(length, "is not among the LaTeX commands that are read");
  }
  // The name is that of the letter, without the backslash.
  ++offset_;
  return cut(TokenKind::name, spellings::one_of(text, length, "_") ? spellings::name_length(rest()) : command.size());
}

Token Scanner::latex_environment(std::string_view command) {
  const std::string_view name = spellings::braced(rest(), 1 + command.size());
  std::size_t length = 1 + command.size() + (name.empty() ? 0 : name.size() + 2);
  if (name == "vmatrix" || name == "Vmatrix")
    refuse(length, "is a determinant or a norm, not a matrix: write pmatrix or bmatrix");
  if (!spellings::has(spellings::kMatrices, name)) refuse(length, "is not among the LaTeX environments that are read");
  if (command == "end") {
    if (open_matrices_ == 0) refuse(length, "ends no matrix");
    --open_matrices_;
    return cut(TokenKind::close_bracket, length);
  }
  if (name == "array") {
    const std::size_t start = spellings::skip(rest(), length, unicode::is_blank);
    const std::string_view columns = spellings::braced(rest(), start);
    if (columns.empty() || columns.find_first_not_of("lcr| ") != std::string_view::npos) {
      refuse(length, "needs its columns next, as in {cc}");
    }
    length = start + columns.size() + 2;
  }
  ++open_matrices_;
  return cut(TokenKind::open_bracket, length);
}

/// The one name or keyword in the braces.
Token Scanner::latex_text(std::string_view command) {
  const std::string_view inside = spellings::braced(rest(), 1 + command.size());
  const std::size_t length = 1 + command.size() + (inside.empty() ? 0 : inside.size() + 2);
  const std::size_t start = spellings::skip(inside, 0, unicode::is_blank);
  const auto word = start < inside.size() ? spellings::match(inside.substr(start), dialect_) : spellings::Spelling();
  const bool is_whole = spellings::skip(inside, start + word.text.size(), unicode::is_blank) == inside.size();
  if (!is_whole || (word.kind != TokenKind::name && !spellings::is_keyword(word.kind)) ||
      spellings::one_of(rest(), length, "_")) {
    refuse(length, "must hold one whole name or keyword; put '#' before a remark");
  }
  const Token token{word.kind, word.text, offset_ + command.size() + 2 + start};
  offset_ += length;
  return token;
}

/// With its list of variables, if it has one. Anything else there would be a constraint.
Token Scanner::latex_objective(std::string_view command) {
  const std::string_view text = rest();
  std::size_t length = 1 + command.size();
  if (spellings::one_of(text, length, "_")) {
    const std::string_view list = spellings::braced(text, length + 1);
    const auto is_plain = [](char32_t code) { return unicode::continues_name(code) || code == ',' || code == ' '; };
    if (!list.empty() && spellings::skip(list, 0, is_plain) == list.size()) {
      length += list.size() + 3;
    } else if (length + 1 < text.size() && unicode::is_ascii_letter(text[length + 1])) {
      length += 2;
    } else {
      refuse(length + 1, "may have only a list of variables below it: write a constraint on a line of its own");
    }
  }
  return cut(command == "min" ? TokenKind::minimize : TokenKind::maximize, length);
}

}  // namespace polarlift
