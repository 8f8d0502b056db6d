#include <benchmark/benchmark.h>

#include "polarlift/sdp/solve.hpp"
#include "published_degrees.hpp"
#include "random_problem.hpp"

namespace polarlift {
namespace {

std::size_t argument(const benchmark::State& state, std::size_t index) {
  return static_cast<std::size_t>(state.range(index));
}

/// Shows the degree of the last answer, and its seconds by phase.
void report(benchmark::State& state, const Answer& answer, Status expected) {
  if (answer.status != expected || answer.sets.empty()) {
    state.SkipWithError(("no answer: " + answer.reason).c_str());
    return;
  }
  state.counters["degree"] = static_cast<double>(answer.sets[0].parametrization.degree());
  for (const auto& [phase, seconds] : answer.statistics.seconds) state.counters[phase] = seconds;
}

void critical_points(benchmark::State& state) {
  const Problem problem = RandomProblems(1).symmetric(argument(state, 0), argument(state, 1));
  Answer answer;
  for ([[maybe_unused]] auto iteration : state) answer = critical(problem, argument(state, 2));
  report(state, answer, Status::solved);
}

void small_published_rows(benchmark::internal::Benchmark* family) {
  for (const PublishedDegree& row : kPublishedDegrees) {
    if (row.is_small()) family->Args({static_cast<long>(row.m), static_cast<long>(row.n), static_cast<long>(row.r)});
  }
}

void bounded_program(benchmark::State& state) {
  const Problem problem = RandomProblems(1).bounded({argument(state, 0)}, argument(state, 1));
  Answer answer;
  for ([[maybe_unused]] auto iteration : state) answer = solve(problem);
  report(state, answer, Status::optimal);
}

BENCHMARK(critical_points)->ArgNames({"m", "n", "r"})->Apply(small_published_rows)->Unit(benchmark::kMillisecond);
BENCHMARK(bounded_program)
    ->ArgNames({"m", "n"})
    ->Args({3, 3})
    ->Args({4, 4})
    ->Args({5, 3})
    ->Args({5, 5})
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polarlift
