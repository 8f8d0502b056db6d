#include "polarlift/sdp/conversions.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <string>

#include "polarlift/sdp/solve.hpp"

namespace polarlift {
namespace {

struct TwoByThree {
  using Scalar = std::int8_t;
  static int rows() { return 2; }
  static int cols() { return 3; }
  Scalar operator()(int i, int j) const { return static_cast<Scalar>(65 + 10 * i + j); }
};

TEST(Conversions, KeepEveryEntryInItsPlace) {
  const LinearMatrix pencil = to_pencil(TwoByThree(), TwoByThree());
  ASSERT_EQ(pencil.size(), 2);
  EXPECT_EQ(pencil[1].columns(), 3);
  EXPECT_EQ(pencil[1](1, 2), 77);
  EXPECT_EQ(to_rational(std::string("-6/4")), fraction(-3, 2));
  EXPECT_THROW(to_rational(std::string("1/0")), InvalidInput);
  EXPECT_THROW(to_rational(std::string("0.5")), InvalidInput);
}

TEST(Conversions, AnExpressionKeepsAWholeIntegerAndTakesNoDouble) {
  static_assert(!std::is_convertible_v<double, Expression>);
  System system;
  system.require(system.unknown() - 5'000'000'000LL);
  EXPECT_EQ(solve(system, {"x"}).points.at(0).x, std::vector<std::string>{"5000000000"});
  EXPECT_THROW(solve_system(system, {}, {.threads = 0}), InvalidInput);
}

TEST(Conversions, AnUnreducedFractionIsRefused) {
  EXPECT_THROW(solve({.variables = {"x"}, .inequalities = {{Rational(1, -2), 1}}}), InvalidInput);
  EXPECT_THROW(solve({.blocks = {{Matrix<Rational>(1, 1, Rational(2, 4))}}}), InvalidInput);
}

}  // namespace
}  // namespace polarlift
