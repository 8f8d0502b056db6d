#include "polarlift/cli/reproduce/figures.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <sstream>

#include "polarlift/formats/source.hpp"

namespace polarlift::cli {
namespace {

/// Adds the row, or returns what is wrong with it.
std::string add_figure_row(FigureTable& table, const std::vector<std::string>& words) {
  const auto mark = std::ranges::find(words, "!");
  if (mark - words.begin() != std::ssize(table.columns)) return "expected one value for each column";
  FigureRow& row = table.rows.emplace_back();
  for (std::size_t i = 0; i < table.columns.size(); ++i) row.cells[table.columns[i]] = words[i];
  if (mark == words.end()) return "";
  row.note = words.back();
  if (words.end() - mark < 3 || !table.notes.contains(row.note))
    return "expected COLUMN=VALUE, then the name of a note";
  for (auto word = mark + 1; word + 1 != words.end(); ++word) {
    const std::vector<std::string> sides = split_at(*word, '=');
    if (sides.size() != 2 || !row.cells.contains(sides[0])) return "expected COLUMN=VALUE, found '" + *word + "'";
    row.differences[sides[0]] = sides[1];
  }
  return "";
}

}  // namespace

std::vector<std::string> split_at(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream in(text);
  for (std::string part; std::getline(in, part, separator);) parts.push_back(part);
  return parts;
}

PaperFiles embedded_papers() {
  return {
#include "embedded_papers.inc"
  };
}

PaperFiles read_papers(const std::string& folder) {
  namespace fs = std::filesystem;
  PaperFiles files;
  try {
    for (const fs::directory_entry& paper : fs::directory_iterator(folder)) {
      if (!paper.is_directory()) continue;
      for (const fs::directory_entry& entry : fs::directory_iterator(paper)) {
        const fs::path& file = entry.path();
        if (file.extension() != ".txt" && file.extension() != ".lmi" && file.extension() != ".poly") continue;
        files[(paper.path().filename() / file.filename()).string()] = Source::from_file(file.string()).text();
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InvalidInput(error.path1().string() + ": " + error.code().message());
  }
  return files;
}

FigureTable read_figures(const std::string& name, const std::string& text) {
  FigureTable table{.name = name, .paper = name.substr(0, name.find('/'))};
  std::size_t number = 0;
  for (const std::string& line : split_at(text, '\n')) {
    ++number;
    std::istringstream in(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(in), {});
    if (words.empty() || words[0].starts_with('#')) continue;
    const std::size_t colon = line.find(": ");
    if (colon == std::string::npos) {
      if (table.columns.empty()) {
        table.columns = words;
      } else if (const std::string fault = add_figure_row(table, words); !fault.empty()) {
        throw ParseError(name, number, 1, fault);
      }
    } else if (words[0] == "title:") {
      table.title = line.substr(colon + 2);
    } else if (words[0] == "experiment:") {
      table.experiment = line.substr(colon + 2);
    } else if (words.size() > 2 && words[0] == "note" && words[1].ends_with(':')) {
      table.notes[words[1].substr(0, words[1].size() - 1)] = line.substr(colon + 2);
    } else {
      throw ParseError(name, number, 1, "expected 'title:', 'experiment:' or 'note NAME:'");
    }
  }
  if (table.rows.empty()) throw ParseError(name, number + 1, 1, "expected a row");
  return table;
}

}  // namespace polarlift::cli
