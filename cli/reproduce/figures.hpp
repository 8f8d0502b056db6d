#pragma once

// The papers' published figures. papers/README.md describes the files.

#include <map>
#include <string>
#include <vector>

namespace polarlift::cli {

/// Texts by name, such as "low-rank/table1.txt".
using PaperFiles = std::map<std::string, std::string>;

/// papers/, as it was when the program was built.
PaperFiles embedded_papers();
/// The same from a folder. Throws `InvalidInput` if it cannot be read.
PaperFiles read_papers(const std::string& folder);

/// Values by the name of their column.
using FigureCells = std::map<std::string, std::string>;

struct FigureRow {
  FigureCells cells;
  /// The documented differences: what we get in place of the published figure, or "*" if that is random.
  FigureCells differences;
  std::string note;  ///< A key of `FigureTable::notes`: why they differ.
};

struct FigureTable {
  std::string name;
  std::string paper;
  std::string title;
  std::string experiment;
  std::vector<std::string> columns;
  std::vector<FigureRow> rows;
  std::map<std::string, std::string> notes;
};

/// Throws `ParseError`, also for a difference that has no note.
FigureTable read_figures(const std::string& name, const std::string& text);

/// The parts between the separators.
std::vector<std::string> split_at(const std::string& text, char separator);

}  // namespace polarlift::cli
