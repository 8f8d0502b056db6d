#include "polarlift/formats/problem_files.hpp"

#include <gtest/gtest.h>

#include <random>
#include <sstream>
#include <string>

#include "polarlift/formats/text/limits.hpp"

namespace polarlift {
namespace {

Problem read(std::string_view text) { return read_lmi(Source("in.lmi", text)); }

std::string written(const Problem& problem) {
  std::ostringstream out;
  write_lmi(out, problem);
  return out.str();
}

std::string plain(std::string_view text) { return written(read(text)); }

std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

/// Expects a message that starts with the place and holds the cause.
void expect_refused(std::string_view text, const std::string& place, std::string_view cause) {
  SCOPED_TRACE(text.substr(0, 80));
  try {
    read(text);
    ADD_FAILURE() << "accepted";
  } catch (const ParseError& error) {
    EXPECT_TRUE(std::string_view(error.what()).starts_with("in.lmi:" + place + ":")) << error.what();
    EXPECT_NE(error.cause().find(cause), std::string::npos) << error.what();
  }
}

TEST(LmiReader, ReadsEveryStatement) {
  const Problem problem = read(R"(# a comment
variables x, y
maximize x + 2*y - 1/3   # another
rank <= 2
[[1, x, y],
 [x, 1, 0.25],
 [y, 0.25, 1 - x]] >= 0
[[y]] <= 0
x + y >= -1
x - 2*y == 0)");
  EXPECT_EQ(problem.variables, (std::vector<std::string>{"x", "y"}));
  EXPECT_EQ(problem.objective, (AffineForm{fraction(-1, 3), 1, 2}));
  EXPECT_EQ(problem.sense, Sense::maximize);
  EXPECT_EQ(problem.rank_bound, 2U);
  EXPECT_TRUE(problem.semidefinite);
  ASSERT_EQ(problem.blocks.size(), 2U);
  ASSERT_EQ(problem.blocks[0].size(), 3U);
  EXPECT_EQ(problem.blocks[0][0](1, 2), fraction(1, 4));
  EXPECT_EQ(problem.blocks[0][1](2, 2), -1);
  EXPECT_EQ(problem.blocks[0][2](2, 0), 1);
  EXPECT_EQ(problem.blocks[1][2](0, 0), -1);
  EXPECT_EQ(problem.inequalities, (std::vector<AffineForm>{{1, 1, 1}}));
  EXPECT_EQ(problem.equalities, (std::vector<AffineForm>{{0, 1, -2}}));
}

TEST(LmiReader, AllSpellingsGiveTheCleanProblem) {
  const std::string clean = "variables x, y\nminimize 2*x - 1/4*y\n[[1, x],\n [x, 1 - y]] >= 0\n";
  for (const char* text : {
           "MIN 2x - 2.5e-1 y\nSubject  To\n[1, x; x, 1-y] >= 0",
           "Variables: x y;\nminimise: 2 x − y/4 s.t. {{1, x}, {x, 1 − y}} ⪰ 0",
           "% MATLAB\nmin 2*x - .25*y\n[1, x\n x, 1 - y] ≥ 0;",
           "vars x,\n y\nmin 2(x - y/8) subject to: Matrix([[1, x], [x, 1 - y]]) >= 0;",
           "min 2·x - 25E−2×y; matrix(2, 2, [[1, x,], [x, 1 - y],]) >> 0",
           "min x + x - 2^-2 y\n[[1, 0], [0, 1]] + x*[[0, 1], [1, 0]] >= y [[0, 0], [0, 1]]",
           "min 2x -\n 1/4y\n[[1, 0], [0, 1]]\n + [[0, 2], [2, 0]] x / 2\n - y*[0, 0; 0, 1]\n >= 0",
           "min --2x^1 + -y/2**2\n0 ⪯ [[1, x], [x, 1\n - y]]",
           "min 02x - 0.250y\n-[[1, x], [x, 1 - y]] <= 0",
       }) {
    EXPECT_EQ(plain(text), clean) << text;
  }
}

TEST(LmiReader, KeepsNamesAsTypedInOrderOfFirstUse) {
  EXPECT_EQ(read("x[2] + x_1 + 2α + é₁ + X[1, 2] + X[1,2] + minimum + 𝑥 >= 0").variables,
            (std::vector<std::string>{"x[2]", "x_1", "α", "é₁", "X[1,2]", "minimum", "𝑥"}));
}

TEST(LmiReader, ASignStartsANewConstraint) {
  EXPECT_EQ(plain("min x\n-x + 1 >= 0\n-x <= 2"), "variables x\nminimize x\n1 - x >= 0\n2 + x >= 0\n");
}

TEST(LmiReader, ReadsChainsAndMatrixEqualities) {
  EXPECT_EQ(plain("0 <= x <= 1, [[x, y]] = [[1, 2]]"),
            "variables x, y\nx >= 0\n1 - x >= 0\n-1 + x == 0\n-2 + y == 0\n");
}

TEST(LmiReader, ABareMatrixMayBeRectangular) {
  const Problem problem = read("minimize x\n[[1, x, 0], [y, 2, 3]]");
  EXPECT_FALSE(problem.semidefinite);
  EXPECT_EQ(written(problem), "variables x, y\nminimize x\n[[1, x, 0],\n [y, 2, 3]]\n");
}

TEST(LmiReader, NamesThePlaceAndCauseOfAFault) {
  expect_refused("", "1:1", "empty");
  expect_refused("# nothing\nvariables x\n", "1:1", "empty");
  expect_refused("\n [[1, x], [y, 1]] >= 0", "2:2", "entries (1,2) and (2,1) differ in the coefficient of 'x'");
  expect_refused("[[1, 2, 3], [2, 1, 0]] >= 0", "1:1", "not square");
  expect_refused("[[1, x],\n [x]] >= 0", "2:2", "ragged");
  expect_refused("α*β >= 0", "1:3", "not affine");
  expect_refused("x^2 >= 0", "1:1", "not affine");
  expect_refused("1/x >= 0", "1:3", "not affine");
  expect_refused("x*[[y]] >= 0", "1:3", "not affine");
  expect_refused("x/(1 - 1) >= 0", "1:4", "division by zero");
  expect_refused("0^-1 >= x", "1:3", "division by zero");
  expect_refused("2^0.5 >= x", "1:1", "irrational");
  expect_refused("variables x\nx + y >= 0", "2:5", "undeclared name 'y'");
  expect_refused("variables x, x", "1:14", "twice");
  expect_refused("variables rank", "1:11", "keyword");
  expect_refused("x >= 0\nvariables x", "2:1", "before");
  expect_refused("x > 0", "1:1", "strict");
  expect_refused("0 <= x >= 1", "1:8", "chain");
  expect_refused("min x\nmax x", "2:1", "second objective");
  expect_refused("min [[x, y]]", "1:5", "objective is a matrix");
  expect_refused("rank <= 1.5", "1:9", "not an integer");
  expect_refused("rank <= 99999999999999999999999", "1:9", "too large");
  expect_refused("[[1, x], [x, 1]\n\n", "1:1", "never closed");
  expect_refused("x >=\n\n", "1:5", "the end of the input");
  expect_refused("x >= 1 2", "1:8", "end of the line");
  expect_refused("x >= 5%", "1:7", "unexpected character '%'");
  expect_refused("x >= \x1b", "1:6", "character U+001B");
  expect_refused("[[x]] + [[1, 0], [0, 1]] >= 0", "1:9", "2 by 2");
  expect_refused("[[x, y]] * [[1, 2]] >= 0", "1:12", "cannot be multiplied");
  expect_refused("Matrix(3, 3, [[x]]) >= 0", "1:1", "not the size given");
}

TEST(LmiReader, RefusesWhatIsAmbiguous) {
  expect_refused("[[1, x], [x, 1]] >= 1", "1:21", "ambiguous");
  expect_refused("[3 x; 2 y]", "1:1", "ambiguous");
  expect_refused("2e-1 >= 0\ne >= 0", "1:1", "ambiguous");
  expect_refused("e1 + 2e1 >= 0", "1:6", "ambiguous");
  expect_refused("x >= exp(2)", "1:6", "function");
  expect_refused("min x\n + y\n-x >= 0", "2:2", "end that line with the sign");
  expect_refused("[[x]]\n[[y]] >= 0", "1:1", "no relation");
  expect_refused("x, y >= 0", "1:1", "no relation");
}

TEST(LmiReader, NamesTheLimitThatItRefusesBy) {
  expect_refused(repeated("(", 100'000), "1:101", "nesting");
  expect_refused(repeated("1^", 100'000), "1:202", "nesting");
  expect_refused("x >= 1e99999999999999999999", "1:6", "exponent is over the limit");
  expect_refused("x >= 9^9^9", "1:8", "exponent is over the limit");
  expect_refused("x >= (9^9999)^9999", "1:15", "expansion limit");
  expect_refused("x >= " + repeated("1e9999*", 1000) + "1", "1", "expansion limit");
  expect_refused("x >= " + repeated("7", limits::kDigits + 1), "1:6", "digits");
  expect_refused("[[" + repeated("0,", limits::kMatrixSize) + "0]]", "1:3", "2000 columns");
  expect_refused("[" + repeated("[0],", limits::kMatrixSize) + "[0]]", "1:1", "2000 rows");
  std::string many;
  for (int k = 0; k < 5000; ++k) many += "x" + std::to_string(k) + " >= 0\n";
  expect_refused(many, "4472:1", "coefficients");
}

TEST(LmiReader, LongSumsNeedNoDepth) {
  EXPECT_EQ(plain(repeated("x/2 + ", 20'000) + repeated("-", 20'000) + "1 >= 0"), "variables x\n1 + 10000*x >= 0\n");
}

TEST(LmiReader, DamagedFilesAreRefusedOrSurviveARoundTrip) {
  const std::string sound =
      "variables x, α\nmin 2.5e1x - α/3\nrank <= 1\n[[1, x], [x, 2^2]] ⪰ α*[1, 0; 0, 1]\nx == 1\n";
  std::mt19937 random(1);
  int accepted = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text = sound;
    for (int k = 0; k <= trial % 3; ++k) text[random() % text.size()] = sound[random() % sound.size()];
    Problem problem;
    try {
      problem = read(text);
    } catch (const ParseError&) {
      continue;
    }
    ++accepted;
    EXPECT_TRUE(read(written(problem)) == problem) << text;
  }
  EXPECT_GT(accepted, 50);
}

TEST(LmiWriter, RandomProblemsSurviveARoundTrip) {
  std::mt19937 random(1);
  const auto number = [&] { return fraction(static_cast<long>(random() % 7) - 3, random() % 3 + 1); };
  for (std::size_t trial = 0; trial < 100; ++trial) {
    const std::size_t n = trial % 4;
    const auto form = [&] {
      AffineForm result(n + 1);
      for (Rational& coefficient : result) coefficient = number();
      return result;
    };
    Problem problem;
    problem.variables = {"e", "x[1]", "β"};
    problem.variables.resize(n);
    problem.objective = form();
    problem.sense = trial % 3 == 0 ? Sense::maximize : Sense::minimize;
    if (trial % 5 == 0) problem.rank_bound = trial;
    for (std::size_t m = 1; m <= trial % 3; ++m) {
      LinearMatrix& block = problem.blocks.emplace_back(n + 1, Matrix<Rational>(m, m));
      for (Matrix<Rational>& matrix : block) {
        for (Rational& entry : matrix) entry = number();
        matrix = matrix + matrix.transposed();
      }
      problem.inequalities.push_back(form());
      problem.equalities.push_back(form());
    }
    EXPECT_TRUE(read(written(problem)) == problem) << written(problem);
  }
}

TEST(LmiWriter, RefusesNamesThatWouldReadAsSomethingElse) {
  Problem problem;
  for (const char* name : {"", "x + y", "2x", "min", "x\n", "$", "y"}) {
    problem.variables = {"y", name};
    EXPECT_THROW(written(problem), InvalidInput) << name;
  }
}

TEST(Lmi, WhatOtherLanguagesMeanIsNotMisread) {
  EXPECT_EQ(read("x[0][1] + x[0][2] + x_{1} - x_{1,2} >= 0").variables.size(), 4);
  EXPECT_EQ(plain("x >= 1e–3"), plain("x >= 0.001"));
  EXPECT_EQ(plain("x[[1, 0], [0, 1]] >= 0; [[2 x]] >= 0"), plain("[[x, 0], [0, x]] >= 0; [[2*x]] >= 0"));
  EXPECT_EQ(read("variables pi, D; 1.5D-3 >= pi").variables.size(), 2);
  for (const char* text : {"x[-1] >= 0", "x[[2]] >= 0", "x[[1,2]] >= 0", "x{2} >= 0"})
    expect_refused(text, "1:2", "index");
  for (const char* text : {"x <= Inf", "x <= pi", "x <= NaN"}) expect_refused(text, "1:6", "declare it");
  expect_refused("x >= 1.5D-3", "1:9", "part of the number");
  expect_refused("x >= 1_000", "1:7", "part of the number");
  expect_refused("[1, x\n -1, y\n 2, x\n -3, y]", "2:2", "could start a row");
  expect_refused("[[3 x], [2 y]]", "1:1", "separate entries");
  expect_refused("[[1 -x], [2 -y]]", "1:1", "separate entries");
  expect_refused("[1, x; x 1] >= 0", "1:10", "blanks do not separate");
  expect_refused("0 <= x\n + y <= 1", "2:2", "to continue the line above");
  expect_refused("x >= 1 and y", "1:12", "no relation");
}

}  // namespace
}  // namespace polarlift
