#include <benchmark/benchmark.h>

#include <sstream>
#include <string>

#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/instances.hpp"

namespace polarlift {
namespace {

void write_cbf(std::ostream& out, const Problem& problem) {
  const LinearMatrix& block = problem.blocks.at(0);
  const std::size_t m = block[0].rows();
  const std::size_t n = block.size() - 1;
  out << "VER\n3\nOBJSENSE\nMIN\nVAR\n"
      << n << " 1\nF " << n << "\nPSDCON\n1\n"
      << m << "\nHCOORD\n"
      << n * m * (m + 1) / 2;
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j <= i; ++j) out << "\n0 " << k << ' ' << i << ' ' << j << ' ' << block[k + 1](i, j);
    }
  }
}

/// A dense problem of size 50, in as many variables as the argument says. Reading is linear if the rate stays.
void reading(benchmark::State& state, void (*write)(std::ostream&, const Problem&)) {
  std::ostringstream out;
  write(out, random_instance({.m = 50, .n = static_cast<std::size_t>(state.range(0))}));
  const std::string text = out.str();
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(read_problem(Source("bench", text)));
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
  state.counters["file_bytes"] = static_cast<double>(text.size());
}

BENCHMARK_CAPTURE(reading, lmi, write_lmi)->Arg(50)->Arg(500)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(reading, sdpa, write_sdpa)->Arg(50)->Arg(500)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(reading, cbf, write_cbf)->Arg(50)->Arg(500)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polarlift
