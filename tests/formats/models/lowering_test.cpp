#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <random>
#include <string>

#include "models.hpp"
#include "polarlift/algebra/number_fields/linear_algebra.hpp"

namespace polarlift {
namespace {

using RationalPoint = std::vector<Rational>;

/// For a rational form with no equality.
bool holds_at(const StandardForm& form, const RationalPoint& x) {
  const SparseProblem& problem = form.problem;
  std::vector<Matrix<Rational>> blocks;
  for (const std::size_t size : problem.sizes) blocks.emplace_back(size, size);
  blocks.resize(blocks.size() + problem.inequalities, Matrix<Rational>(1, 1));
  for (std::size_t k = 0; k < problem.coefficients.size(); ++k) {
    for (const auto& [block, i, j, value] : problem.coefficients[k]) {
      blocks[block](i, j) += k == 0 ? value : Rational(value * x.at(k - 1));
      blocks[block](j, i) = blocks[block](i, j);
    }
  }
  return std::ranges::all_of(blocks, [](const Matrix<Rational>& block) { return inertia(block).negative == 0; });
}

/// Compares a form with a test on small points, many of which are on the boundary.
void expect_same_set(const std::string& text, const std::function<bool(const RationalPoint&)>& test) {
  SCOPED_TRACE(text);
  const StandardForm form = form_of(text);
  ASSERT_EQ(form.auxiliary, 0);
  std::mt19937 random(1);
  int inside = 0;
  for (int trial = 0; trial < 300; ++trial) {
    RationalPoint x(form.problem.variables.size());
    for (Rational& coordinate : x) coordinate = fraction(static_cast<long>(random() % 9) - 3, random() % 2 + 1);
    ASSERT_EQ(holds_at(form, x), test(x));
    inside += test(x) ? 1 : 0;
  }
  EXPECT_GT(inside, 0);
  EXPECT_LT(inside, 300);
}

TEST(Lowering, ConvexConstraintsKeepTheirSets) {
  const std::string start = "variables x, y, z; imaginary i; v = [[x], [y]]\n";
  const auto expect = [&](const std::string& constraint, auto test) {
    expect_same_set(start + constraint, [&](const RationalPoint& p) -> bool { return test(p[0], p[1], p[2]); });
  };
  using R = const Rational&;
  for (const char* text :
       {"norm(x, y) <= z", "2z >= 2*norm(v)", "abs(x + i*y) <= z", "sqrt(v'*v) <= z", "norm(v, 2) <= z",
        "(x^2 + y^2)^(1/2) <= z", "lambda_max([[x, y], [y, -x]]) <= z", "lambda_min([[z, x + i*y], [x - i*y, z]]) >= 0",
        "opnorm([[x, y], [-y, x]]) <= z", "norm(diag(v), 'fro') <= z"}) {
    expect(text, [](R x, R y, R z) { return z >= 0 && x * x + y * y <= z * z; });
  }
  expect("norm(x, 1, y - z, 2) <= z + 1",
         [](R x, R y, R z) { return z >= -1 && x * x + 5 + (y - z) * (y - z) <= (z + 1) * (z + 1); });
  expect("sqrt(2x^2 + 2x*y + y^2 - 2y + 3) <= z",
         [](R x, R y, R z) { return z >= 0 && 2 * x * x + 2 * x * y + y * y - 2 * y + 3 <= z * z; });
  expect("sqrt(4x^2 + 3) <= z", [](R x, R, R z) { return z >= 0 && 4 * x * x + 3 <= z * z; });
  expect("sqrt(2x^2) <= z", [](R x, R, R z) { return z >= 0 && 2 * x * x <= z * z; });
  expect("abs(x - 1) + y <= z", [](R x, R y, R z) { return abs(x - 1) + y <= z; });
  expect("norm(v, inf) <= z", [](R x, R y, R z) { return abs(x) <= z && abs(y) <= z; });
  expect("5x^2 + 8x*y + 5y^2 - x <= z", [](R x, R y, R z) { return 5 * x * x + 8 * x * y + 5 * y * y - x <= z; });
  expect("z >= (x - y)^2", [](R x, R y, R z) { return (x - y) * (x - y) <= z; });
  expect("(2*norm(v))^2 + abs(z - 1)^2 <= 9",
         [](R x, R y, R z) { return 4 * (x * x + y * y) + (z - 1) * (z - 1) <= 9; });
}

TEST(Lowering, SumsAndObjectivesGetVariablesOfTheirOwn) {
  expect_form("v = [[x], [aux1]]; norm(v, 1) <= 1",
              "variables x, aux1, aux2; aux2 + x >= 0; aux2 - x >= 0; 1 - aux2 + aux1 >= 0; 1 - aux2 - aux1 >= 0");
  expect_form("max x - x^2 - 2*abs(y) + 3; z >= 0",
              "variables x, y, z, aux1, aux2; max x + aux1 + 3; aux2 + y >= 0; aux2 - y >= 0; z >= 0\n"
              "[[-aux1 - 2 aux2, x], [x, 1]] >= 0");
  const StandardForm form = form_of("min norm(x, y); [[x]] >= 0");
  EXPECT_EQ(form.auxiliary, 1);
  EXPECT_EQ(form.roles, (std::vector{RankRole::none, RankRole::real}));
}

TEST(Lowering, StrictInequalitiesShareOneMargin) {
  const std::string text = "0 < x <= 1; [[x, y], [y, 1]] > 0";
  expect_form(text,
              "variables x, y, aux1, aux2; [[aux1, 1], [1, aux2]] >= 0; [[x - aux1, y], [y, 1 - aux1]] >= 0\n"
              "x >= aux1; x <= 1");
  const StandardForm form = form_of(text);
  EXPECT_EQ(form.auxiliary, 2);
  EXPECT_EQ(form.definite_rank, 2);
  EXPECT_EQ(form.roles, (std::vector{RankRole::none, RankRole::none}));
  EXPECT_EQ(form_of("hermitian R(3); R > 0").definite_rank, 3);
}

TEST(Lowering, AHermitianMatrixIsDoubled) {
  const std::string text = "imaginary i; [[p, u + i*v], [u - i*v, q]] >= 0";
  expect_form(text, "variables p, u, v, q; [[p, u, 0, -v], [u, q, v, 0], [0, v, p, u], [-v, 0, u, q]] >= 0");
  EXPECT_EQ(form_of(text).roles, std::vector{RankRole::hermitian});
}

TEST(Lowering, RefusesWhatIsNotConvex) {
  expect_no_model("1 <= norm(x, y)", "1:6", "not convex");
  expect_no_model("max abs(x)", "1:5", "must be concave");
  expect_no_model("lambda_min([[x, 0], [0, y]]) <= 1", "1:1", "not convex");
  expect_no_model("x^2 + 3x*y + y^2 <= 1", "1:10", "'x' and 'y'");
  expect_no_model("x^2 <= y^2", "1:8", "the square of 'y'");
  expect_no_model("x^2 == 1", "1:1", "an equality");
  expect_no_model("y == abs(x)", "1:6", "an equality");
  expect_no_model("[[abs(x), 0], [0, 1]] <= 0", "1:3", "a matrix inequality");
  expect_no_model("norm(abs(x), y) <= 1", "1:6", "argument of 'norm'");
  expect_no_model("x*abs(y) <= 1", "1:3", "constant");
  expect_no_model("sqrt(x^2 - 1) <= y", "1:1", "never negative");
  expect_no_model("y <= sqrt(x)", "1:6", "y^2 <= x");
  expect_no_model("matrix M(2, 2); norm(M) <= 1", "1:17", "ambiguous");
  expect_no_model("matrix v(2, 1); norm(v, 3) <= 1", "1:25", "not supported");
  expect_no_model("0 < x > 1", "1:7", "one direction");
}

TEST(Lowering, OnlyAModelHoldsWhatIsNotPlain) {
  for (const char* last :
       {"x > 0", "x >= sqrt(2)", "norm(x, y) <= 1", "x^2 <= 1", "min abs(x)", "[[x, i], [-i, x]] >= 0"}) {
    const Source source("in", std::string("imaginary i\nabs(x) <= sqrt(4)\n") + last + "\ny > 0");
    try {
      read_lmi(source);
      ADD_FAILURE() << last;
    } catch (const ParseError& error) {
      EXPECT_EQ(error.line(), 3) << error.what();
      EXPECT_NE(error.cause().find("read_model"), std::string::npos) << error.what();
    }
  }
}

TEST(Lowering, SecondOrderConesOfCbfKeepTheirSets) {
  for (const bool is_rotated : {false, true}) {
    for (std::size_t n = is_rotated ? 2 : 1; n <= 5; ++n) {
      const auto in_cone = [&](const RationalPoint& x) {
        Rational rest = 0;
        for (std::size_t j = is_rotated ? 2 : 1; j < n; ++j) rest += x[j] * x[j];
        return x[0] >= 0 && (is_rotated ? x[1] >= 0 && 2 * x[0] * x[1] >= rest : x[0] * x[0] >= rest);
      };
      const std::string size = std::to_string(n);
      const std::string start = "VER\n3\nOBJSENSE\nMIN\nVAR\n" + size + " 1\n";
      const std::string cone = (is_rotated ? "QR " : "Q ") + size + "\n";
      expect_same_set(start + cone, in_cone);

      // Row 0 is free, the cone has the forms x_j + x_0 + 1, and the last row is 3 - x_0 >= 0.
      std::string text = start + "F " + size + "\nCON\n" + std::to_string(n + 2) + " 3\nF 1\n" + cone + "L+ 1\n";
      text += "ACOORD\n" + std::to_string(2 * n + 1) + "\n0 0 5\n1 0 2\n" + std::to_string(n + 1) + " 0 -1\n";
      for (std::size_t j = 1; j < n; ++j) {
        text += std::to_string(j + 1) + " 0 1\n" + std::to_string(j + 1) + " " + std::to_string(j) + " 1\n";
      }
      text += "BCOORD\n" + std::to_string(n + 1) + "\n" + std::to_string(n + 1) + " 3\n";
      for (std::size_t j = 0; j < n; ++j) text += std::to_string(j + 1) + " 1\n";
      expect_same_set(text, [&](const RationalPoint& x) {
        RationalPoint forms = x;
        for (Rational& form : forms) form += x[0] + 1;
        return in_cone(forms) && x[0] <= 3;
      });
    }
  }
  const std::string start = "VER\n3\nOBJSENSE\nMIN\nPSDVAR\n1\n2\nCON\n";
  EXPECT_EQ(form_of(start + "4 1\nQ 4").roles, (std::vector{RankRole::real, RankRole::none}));
  expect_no_model(start + "1 1\nQR 1", "10:1", "at least 2");
  expect_no_model(start + "20000 1\nQ 20000", "10:1", "limit");
}

}  // namespace
}  // namespace polarlift
