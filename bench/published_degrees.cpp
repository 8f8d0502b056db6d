// Solves the large rows of the published table on one thread, and fails unless each has its published degree.

#include "published_degrees.hpp"

#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "polarlift/algebra/polynomial.hpp"
#include "polarlift/sdp/solve.hpp"
#include "random_problem.hpp"

int main() {
  using namespace polarlift;
  constexpr std::uint64_t kSeed = 1;
  constexpr long kBound = 1000;
  std::printf("critical, on dense symmetric pencils with entries in [-%ld, %ld], seed %d, one thread\n", kBound, kBound,
              static_cast<int>(kSeed));
  std::printf(" m  n  r  published  degree  bits of q  seconds\n");
  bool all_match = true;
  for (const PublishedDegree& row : kPublishedDegrees) {
    if (row.is_small()) continue;
    const Problem problem = RandomProblems(kSeed, kBound).symmetric(row.m, row.n);
    const auto start = std::chrono::steady_clock::now();
    const Answer answer = critical(problem, row.r);
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    Polynomial q{1};
    for (const PointSet& set : answer.sets) q = multiply(q, set.parametrization.q);
    const bool matches = answer.status == Status::solved && q.size() - 1 == row.degree;
    std::printf("%2zu %2zu %2zu %10zu %7zu %10zu %8.2f%s%s\n", row.m, row.n, row.r, row.degree, q.size() - 1, height(q),
                seconds.count(), matches ? "" : "  MISMATCH ", answer.reason.c_str());
    std::fflush(stdout);
    all_match = all_match && matches;
  }
  return all_match ? EXIT_SUCCESS : EXIT_FAILURE;
}
