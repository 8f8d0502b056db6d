// Data built from the first prime that the default seed draws, so that they degenerate modulo it.

#include <gtest/gtest.h>

#include <string>

#include "problem_text.hpp"
#include "solution_check.hpp"

namespace polarlift {
namespace {

/// The problem with that prime in place of each P.
Problem with_first_prime(const std::string& text) {
  std::string result;
  for (const char c : text) result += c == 'P' ? std::to_string(Context().prime()) : std::string(1, c);
  return parsed(result);
}

TEST(BadPrime, LeavesTheLeastRank) {
  for (const char* text : {"[[1+P*x,1],[1,2+P*x]] >= 0", "[[1+x/P,1],[1,2+x/P]] >= 0", "[[P,x],[x,P]] >= 0",
                           "[[1+P*x,P*y],[P*y,1-P*x]] >= 0", "[[1,x],[x,P]] >= 0"}) {
    const Problem problem = with_first_prime(text);
    const Answer answer = solve(problem);
    ASSERT_EQ(answer.status, Status::feasible) << text << answer.reason;
    EXPECT_EQ(answer.sets.at(0).rank, 1U) << text;
    expect_solutions(problem, answer);
  }
}

TEST(BadPrime, LeavesBothPointsOfAQuadric) {
  for (const char* text : {"[[1+P*x,1],[1,2+P*x]]", "[[1,x],[x,P]]", "[[1+P*x,1],[1,2+x]]", "[[x,0],[0,x-P]]",
                           "minimize x + y; [[1+P*x,y],[y,1-P*x]]", "minimize P*x; [[1+x,y],[y,1-x]]"}) {
    const Problem problem = with_first_prime(text);
    EXPECT_EQ(critical(problem, 1).points.size(), 2U) << text;
    EXPECT_GE(low_rank(problem, 1).points.size(), 2U) << text;
  }
}

TEST(BadPrime, LeavesAnOptimumUnderARankBound) {
  const Problem problem = with_first_prime("maximize P*x; rank <= 1; [[1+P*x,1],[1,2+P*x]] >= 0");
  const Answer answer = solve(problem);
  ASSERT_EQ(answer.status, Status::optimal) << answer.reason;
  EXPECT_EQ(answer.value.value().polynomial, (Polynomial{1, 3, 1}));
  expect_solutions(problem, answer);
}

}  // namespace
}  // namespace polarlift
