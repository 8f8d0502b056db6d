#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "instances.hpp"

namespace polarlift {

struct CompareSettings {
  std::string program;  ///< The path of polarlift.
  std::optional<std::string> msolve;
  std::uint64_t seed = 1;
  int repeats = 5;
  double msolve_limit = 0;  ///< In seconds; 0 for none.
  bool every_formulation = true;
};

/// One mode of the program.
struct CompareTable {
  std::string title;
  std::vector<std::string> columns;  ///< After the one that names the row.
  std::vector<CompareRow> rows;
  /// Times and checks one row, and prints its lines. Throws if a process fails or an answer is wrong.
  void (*measure)(const CompareRow&, const CompareSettings&);
};

std::map<std::string, CompareTable> compare_tables();

/// Prints one line of a Markdown table.
void print_cells(const std::string& first, const std::vector<std::string>& others);

}  // namespace polarlift
