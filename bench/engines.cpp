// Runs both engines on the rows of the LMI paper's Table 1, on one thread, and fails unless they give the same points.
// Usage: engines [THETA], for the rows whose bound is at most THETA (924).

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string_view>
#include <vector>

#include "lmi_table.hpp"

namespace polarlift {
namespace {

constexpr std::size_t kMemoryLimit = std::size_t{8} << 30;

struct EngineRun {
  Answer answer;
  double seconds;
  double peak_megabytes;  // Of the process so far.
};

/// What the process of one row hands back.
struct RowResult {
  bool agrees = false;
  double size = 0;  // theta * theta'.
  double seconds = 0;
  double homotopy_seconds = 0;
};

EngineRun run_engine(const LmiTableRow& row, Engine engine) {
  Options options;
  options.engine = engine;
  options.memory_limit = kMemoryLimit;
  const Problem problem = table_problem(row);
  const auto start = std::chrono::steady_clock::now();
  Answer answer = critical(problem, row.r, options);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {std::move(answer), seconds.count(), static_cast<double>(usage.ru_maxrss) / 1024};
}

RowResult run_row(const LmiTableRow& row) {
  // The ladder needs less memory, so it goes first.
  const EngineRun ladder = run_engine(row, Engine::ladder);
  const EngineRun homotopy = run_engine(row, Engine::multilinear);
  Statistics statistics = homotopy.answer.statistics;
  const std::size_t curve_degree = statistics.figures["curve_degree"];
  const RowResult result{
      have_same_points(ladder.answer, homotopy.answer, row.degree) && statistics.figures["paths"] == row.theta,
      static_cast<double>(row.theta * curve_degree), homotopy.seconds,
      statistics.seconds["branches"] + statistics.seconds["product tree"]};
  std::printf("%2zu %2zu %2zu %6zu %6zu %6zu %9.3f %6.0f %13.3f %6.0f %8.3f  %s%s%s\n", row.m, row.r, row.n, row.degree,
              row.theta, curve_degree, ladder.seconds, ladder.peak_megabytes, homotopy.seconds, homotopy.peak_megabytes,
              result.homotopy_seconds, result.agrees ? "same" : "MISMATCH ", ladder.answer.reason.c_str(),
              homotopy.answer.reason.c_str());
  return result;
}

/// A process's peak memory never falls, so each row has a process of its own.
RowResult run_row_apart(const LmiTableRow& row) {
  int ends[2];
  std::fflush(stdout);
  if (pipe(ends) != 0) return {};
  RowResult result;
  const pid_t child = fork();
  if (child == 0) {
    result = run_row(row);
    std::fflush(stdout);
    _exit(write(ends[1], &result, sizeof result) == sizeof result ? EXIT_SUCCESS : EXIT_FAILURE);
  }
  close(ends[1]);
  if (read(ends[0], &result, sizeof result) != sizeof result) {
    std::printf("%2zu %2zu %2zu  FAILED: the process gave no result\n", row.m, row.r, row.n);
    result = {};
  }
  close(ends[0]);
  if (child > 0) waitpid(child, nullptr, 0);
  return result;
}

/// The least-squares slope of the logarithm of a time against that of the size, over the rows with paths.
void print_exponent(const char* what, const std::vector<RowResult>& results, double RowResult::*time) {
  double count = 0;
  double sum_x = 0;
  double sum_y = 0;
  double sum_xx = 0;
  double sum_xy = 0;
  for (const RowResult& result : results) {
    if (!result.agrees || result.size == 0) continue;
    const double x = std::log(result.size);
    const double y = std::log(result.*time);
    count += 1;
    sum_x += x;
    sum_y += y;
    sum_xx += x * x;
    sum_xy += x * y;
  }
  if (count < 2) return;
  std::printf("%s grows as (theta * theta')^%.2f, over %.0f rows\n", what,
              (count * sum_xy - sum_x * sum_y) / (count * sum_xx - sum_x * sum_x), count);
}

std::optional<std::size_t> parse_bound(std::string_view text) {
  std::size_t bound = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), bound);
  return error == std::errc() && stop == text.data() + text.size() ? std::optional(bound) : std::nullopt;
}

}  // namespace
}  // namespace polarlift

int main(int argc, char** argv) {
  using namespace polarlift;
  const std::optional<std::size_t> most_theta = parse_bound(argc > 1 ? argv[1] : "924");
  if (!most_theta || argc > 2) {
    std::fprintf(stderr, "usage: engines [THETA]\n");
    return 2;
  }
  std::printf("critical, on dense symmetric pencils with entries in [-99, 99], seed 1, one thread, within 8 GB\n");
  std::printf(" m  r  n degree  theta theta'  ladder s     MB multilinear s     MB  paths s  points\n");
  std::vector<RowResult> results;
  bool all_agree = true;
  for (const LmiTableRow& row : kLmiTable) {
    if (row.theta <= *most_theta) all_agree = results.emplace_back(run_row_apart(row)).agrees && all_agree;
  }
  print_exponent("the multilinear engine's time", results, &RowResult::seconds);
  print_exponent("its time on the paths", results, &RowResult::homotopy_seconds);
  return all_agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
