// Times whole processes on seeded instances, checks their answers, and prints a Markdown table.

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <limits>
#include <stdexcept>

#include "process.hpp"
#include "tables.hpp"

namespace polarlift {
namespace {

constexpr const char* kUsage = R"(usage: compare [MODE] [ROW...] [OPTION...]
  MODE                   msolve (the default), large, prime, threads, heights or solve
  ROW                    M,N,R, or gM,N,R for a general matrix, or M,N for solve; in place of the mode's rows
  --min-degree D         skip the rows of lower degree
  --max-degree D         skip the rows of higher degree
  --repeats K            take the best of K runs, or of as many as start within 5 seconds (5)
  --seed S               of the instances (1)
  --default-formulation  give msolve only the formulation that export writes by default
  --msolve-limit SECONDS stop msolve after this time, and give the ratio as a lower bound
  --no-msolve            time polarlift alone
  --program PATH         time this polarlift in place of the one built with compare
)";

struct CompareRequest {
  std::string mode = "msolve";
  CompareTable table;
  CompareSettings settings{.program = POLARLIFT_PROGRAM, .msolve = find_on_path("msolve")};
};

template <class T>
T natural_number(const std::string& text) {
  T number{};
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || stop != text.data() + text.size()) throw std::invalid_argument("not a number: " + text);
  return number;
}

CompareRequest parse_request(const std::vector<std::string>& words) {
  const std::map<std::string, CompareTable> tables = compare_tables();
  CompareRequest request;
  std::vector<CompareRow> rows;
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string& word = words[k];
    const auto value = [&] {
      if (++k == words.size()) throw std::invalid_argument(word + " needs a value");
      return words[k];
    };
    if (word == "--min-degree") {
      least = natural_number<std::size_t>(value());
    } else if (word == "--max-degree") {
      most = natural_number<std::size_t>(value());
    } else if (word == "--repeats") {
      request.settings.repeats = natural_number<int>(value());
    } else if (word == "--seed") {
      request.settings.seed = natural_number<std::uint64_t>(value());
    } else if (word == "--program") {
      request.settings.program = value();
    } else if (word == "--default-formulation") {
      request.settings.every_formulation = false;
    } else if (word == "--msolve-limit") {
      request.settings.msolve_limit = std::stod(value());
    } else if (word == "--no-msolve") {
      request.settings.msolve.reset();
    } else if (tables.contains(word)) {
      request.mode = word;
    } else if (const std::optional<CompareRow> row = CompareRow::parse(word)) {
      rows.push_back(*row);
    } else {
      throw std::invalid_argument("not a mode, a row or an option: " + word);
    }
  }
  if (request.settings.repeats < 1) throw std::invalid_argument("--repeats must be positive");
  request.table = tables.at(request.mode);
  if (!rows.empty()) request.table.rows = rows;
  std::erase_if(request.table.rows, [&](const CompareRow& row) {
    std::size_t degree = row.degree();
    if (request.mode == "solve") {
      if (row.general) throw std::invalid_argument("solve takes symmetric rows");
      // The rank is not known before the run, so the largest degree stands for the row.
      for (std::size_t r = 0; r < row.m; ++r) degree = std::max(degree, CompareRow{row.m, row.n, r}.degree());
    }
    if (degree == 0) throw std::invalid_argument(row.label() + " has no critical points");
    return degree < least || degree > most;
  });
  if (request.table.rows.empty()) throw std::invalid_argument("no row has such a degree");
  return request;
}

bool print_table(const CompareRequest& request) {
  const auto& [mode, table, settings] = request;
  std::printf("%s. Whole processes, seed %s, best of up to %d.\n", table.title.c_str(),
              std::to_string(settings.seed).c_str(), settings.repeats);
  if (mode == "msolve" && !settings.msolve) {
    std::printf("msolve is not on PATH, or is turned off: polarlift is timed alone.\n");
  }
  std::printf("\n");
  print_cells(mode == "solve" ? "(m,n)" : "(m,n,r)", table.columns);
  print_cells("---", std::vector<std::string>(table.columns.size(), "---"));
  bool all_right = true;
  for (const CompareRow& row : table.rows) {
    try {
      table.measure(row, settings);
    } catch (const std::exception& error) {
      print_cells(row.label(), {"FAILED"});
      std::fprintf(stderr, "%s: %s\n", row.label().c_str(), error.what());
      all_right = false;
    }
  }
  return all_right;
}

}  // namespace
}  // namespace polarlift

int main(int argc, char** argv) {
  using namespace polarlift;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (std::ranges::count(words, "--help") > 0) {
    std::printf("%s", kUsage);
    return EXIT_SUCCESS;
  }
  try {
    return print_table(parse_request(words)) ? EXIT_SUCCESS : EXIT_FAILURE;
  } catch (const std::invalid_argument& error) {
    std::fprintf(stderr, "compare: %s\n%s", error.what(), kUsage);
    return 2;
  }
}
