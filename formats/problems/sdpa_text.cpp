#include "polarlift/formats/problems/sdpa_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/formats/problems/lmi_reader.hpp"
#include "polarlift/formats/problems/table_readers.hpp"
#include "polarlift/formats/text/number_table.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

/// Whether some line has only numbers, up to a comment that cannot be a product.
bool has_line_of_numbers(const Source& source) {
  for (TableCursor cursor(source, kSdpaSeparators, "\"#%"); std::optional<TableWord> word = cursor.word();
       cursor.skip_line()) {
    std::size_t numbers = 0;
    for (; word && is_table_number(word->text); word = cursor.word_on_line()) ++numbers;
    if (!word || numbers >= kSparseFields - 1) return true;
  }
  return false;
}

bool is_valid_lmi(const Source& source) {
  try {
    std::vector<std::string> notes;
    read_lmi_entries(source, Storage::sparse, notes);
    return true;
  } catch (const ParseError&) {
    return false;
  }
}

bool equals_in_any_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, unicode::ascii_lower, unicode::ascii_lower);
}

}  // namespace

// SCIP-SDP's sections hide in comments. A comment that starts with such a word in lower case, and goes on, is prose,
// unless the next line is an entry of a section.
void refuse_sdpa_sections(const Source& source) {
  const std::string_view text = source.text();
  const auto after = [&](std::size_t at, std::string_view skipped) {
    return std::min(text.find_first_not_of(skipped, at), text.size());
  };
  const auto is_index = [&](std::size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
  for (std::size_t star = text.find('*'); star != std::string_view::npos;) {
    const std::size_t word = after(star, "* \t");
    const std::size_t line_end = std::min(text.find('\n', word), text.size());
    const std::size_t quote_or_start = text.find_last_of("\"\n", star);
    const bool is_quoted = quote_or_start != std::string_view::npos && text[quote_or_start] == '"';
    for (const auto& [name, what] : {std::pair<std::string_view, std::string_view>{"INTEGER", "integer variables"},
                                     {"RANK1", "blocks of rank one"}}) {
      if (is_quoted || !equals_in_any_case(text.substr(word, name.size()), name)) continue;
      const std::size_t rest = after(word + name.size(), "sS:,;* \t");
      const std::size_t next = after(line_end, " \t\n");
      const bool has_entries = text.substr(next).starts_with('*') && is_index(after(next, "* \t"));
      const bool is_exact = text.substr(word).starts_with(name) && text[word - 1] == '*';
      if (!is_exact && rest != line_end && !is_index(rest) && !has_entries) continue;
      source.fail(word, fmt::format("the section *{} asks for {}, which {}", name, what, kRelaxAdvice));
    }
    star = text.find('*', line_end);
  }
}

bool is_sdpa(const Source& source) {
  const std::optional<TableWord> start = TableCursor(source, "", "#%").word();
  if (!start) return false;
  if (start->text[0] == '"' || start->text[0] == '*') return true;
  // "2 x = 1" and "2 * x >= 1" start a statement of .lmi, and also a header with text after it. So the first three
  // lines must start with numbers, and the text must then fail as .lmi or, if it is cut short, be numbers alone.
  TableCursor cursor(source, kSdpaSeparators, kSdpaComments);
  std::size_t lines = 0;
  bool has_text = false;
  for (; lines < 3; ++lines, cursor.skip_line()) {
    const std::optional<TableWord> word = cursor.word();
    if (!word) {
      return lines > 0 && !has_text && source.text().find_first_of("=*") == std::string_view::npos &&
             !is_valid_lmi(source);
    }
    if (!is_table_number(word->text)) return false;
    for (auto next = cursor.word_on_line(); next; next = cursor.word_on_line()) {
      has_text = has_text || !is_table_number(next->text);
    }
  }
  return has_line_of_numbers(source) && !is_valid_lmi(source);
}

}  // namespace polarlift
