#include "polarlift/formats/problems/refusal_advice.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "polarlift/formats/text/spellings.hpp"
#include "polarlift/formats/text/unicode.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

/// The text up to the end of a line, which counts from 1.
std::string_view through_line(std::string_view text, std::size_t line) {
  std::size_t stop = text.find('\n');
  for (; line > 1 && stop != std::string_view::npos; --line) stop = text.find('\n', stop + 1);
  return text.substr(0, stop);
}

std::string_view last_line_of(std::string_view text) { return text.substr(text.rfind('\n') + 1); }

/// As in "2×2 Matrix{Int64}:" and "3-element Vector{Float64}:".
bool is_julia_heading(std::string_view line) {
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  return (has("×") || has("-element ")) && has("{") && has("}:");
}

/// Whether the text ends in a line "A =" and then several numbers, in lines that hold nothing else.
bool ends_in_bare_rows(std::string_view text) {
  const std::size_t sign = text.find_last_not_of("0123456789.+-*/ei \t\n");
  if (sign == std::string_view::npos || text[sign] != '=') return false;
  const std::size_t rows = spellings::skip(text, sign + 1, unicode::is_blank);
  if (!spellings::one_of(text, rows, "\n")) return false;
  const std::string_view heading = last_line_of(text.substr(0, sign + 1));
  const std::size_t start = spellings::skip(heading, 0, unicode::is_blank);
  const std::size_t length = spellings::name_length(heading.substr(start));
  if (length == 0 || spellings::skip(heading, start + length, unicode::is_blank) + 1 != heading.size()) return false;
  const std::size_t first = text.find_first_of("0123456789", rows);
  return text.find_first_of("0123456789", text.find_first_of(" \t\n", first)) != std::string_view::npos;
}

/// Whether the line has "complex X", where X is the word that was refused.
bool declares_complex(std::string_view line, std::string_view cause) {
  const std::string lower = words::lower_case(line);
  const std::size_t word = lower.find("complex ");
  if (word == std::string::npos) return false;
  const std::size_t start = spellings::skip(line, word + std::string_view("complex").size(), unicode::is_blank);
  if (start == line.size()) return false;
  const std::string_view name = line.substr(start, spellings::name_length(line.substr(start)));
  return cause.starts_with(fmt::format("'{}' is used as a function", name)) ||
         (words::lower_case(name) == "matrix" && cause.starts_with("expected '(' after 'Matrix'"));
}

/// Whether the text has this name right after a digit or a point, as in 1j, or before '*'; and never defines it.
bool looks_imaginary(std::string_view text, std::string_view unit) {
  bool is_used = false;
  for (std::size_t at = text.find(unit); at != std::string_view::npos; at = text.find(unit, at + 1)) {
    const std::size_t stop = at + unit.size();
    if (spellings::skip(text, stop, unicode::continues_name) != stop) continue;
    const std::string_view before = text.substr(0, at);
    if (before.ends_with("imaginary ") || before.ends_with("let ")) return false;
    is_used = is_used || (at > 0 && spellings::one_of(text, at - 1, "0123456789.")) ||
              (spellings::one_of(text, stop, "*") && (at == 0 || spellings::one_of(text, at - 1, " +-*([,")));
  }
  return is_used;
}

std::string advised_cause(std::string_view text, const std::string& cause) {
  const std::string_view line = last_line_of(text);
  if (is_julia_heading(line)) {
    return "this is Julia's display of a matrix: delete its heading, and put brackets around the rows, as in "
           "A = [1 2; 3 4]";
  }
  if (ends_in_bare_rows(text)) return "these rows have no brackets: put brackets around the rows, as in A = [1 2; 3 4]";
  if (declares_complex(line, cause)) {
    return "'complex' declares nothing: write a general complex matrix as U + i*V, after 'imaginary i' and "
           "'matrix U(2, 2), V(2, 2)'; for a Hermitian one, write 'hermitian X(2)'";
  }
  for (const std::string_view unit : {"i", "j", "im"}) {
    const bool is_undeclared = cause.starts_with(fmt::format("undeclared name '{}'", unit));
    const bool is_factor = cause.starts_with("not affine: a product of three");
    if (is_undeclared || (is_factor && looks_imaginary(text, unit))) {
      return fmt::format("{}; for the imaginary unit, start the file with 'imaginary {}'", cause, unit);
    }
  }
  return cause;
}

}  // namespace

ParseError with_advice(const Source& source, const ParseError& error) {
  return {error.file(), error.line(), error.column(),
          advised_cause(through_line(source.text(), error.line()), error.cause())};
}

}  // namespace polarlift
