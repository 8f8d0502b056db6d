// Times `certify` to 20 digits beside CSDP's unproved solve of the same dense programs, and fails if they disagree.

#include <chrono>
#include <cmath>
#include <cstdio>
#include <exception>
#include <utility>

#include "polarlift/sdp/solve.hpp"
#include "random_problem.hpp"
#include "sdp/csdp.hpp"

namespace polarlift {
namespace {

constexpr double kTolerance = 1e-5;

template <class Work>
double seconds(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

bool compare(std::size_t m, std::size_t n) {
  const Problem problem = RandomProblems(1).bounded({m}, n);
  Answer proved;
  NumericalAnswer unproved;
  const double ours = seconds([&] { proved = certify(problem); });
  const double theirs = seconds([&] { unproved = csdp(problem); });
  const bool agree = proved.enclosure && proved.enclosure->value &&
                     std::abs(proved.enclosure->value->low.get_d() / unproved.value - 1) < kTolerance;
  std::printf("%4zu %4zu %10.3f %10.3f %7.1f  %s\n", m, n, ours, theirs, ours / theirs, agree ? "agree" : "DIFFER");
  return agree;
}

}  // namespace
}  // namespace polarlift

int main() try {
  std::printf("%4s %4s %10s %10s %7s  %s\n", "m", "n", "certify/s", "csdp/s", "ratio", "values");
  bool agree = true;
  for (const auto& [m, n] : {std::pair{10, 15}, {20, 30}, {50, 100}}) agree = polarlift::compare(m, n) && agree;
  return agree ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
