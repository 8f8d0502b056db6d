#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <random>
#include <string>

#include "models.hpp"

namespace polarlift {
namespace {

void expect_same_model(const std::string& text, const std::string& other) {
  EXPECT_TRUE(form_of(text).problem == form_of(other).problem) << text;
}

TEST(Notation, AStarIsTheAdjointOfItsMirrorBlock) {
  const std::string start = "imaginary i; A = [0 1; -2 -3]; B = [i; 1]; symmetric P(2)\n";
  for (const char* matrix : {"[A'*P + P*A, P*B; *, -1]", "[A'*P + P*A, *; B'*P, -1]", "[[A'*P + P*A, P*B], [⋆, -1]]",
                             "[A'*P+P*A P*B; * -1]", "[A'*P+P*A *; B'*P -1]", "[A'*P + P*A, P*B\n *, -1]",
                             R"(\begin{bmatrix} A^T P + P A & P B \\ \ast & -1 \end{bmatrix})",
                             R"(\begin{bmatrix} A^T P + P A & \star \\ B^H P & -1 \end{bmatrix})"}) {
    expect_same_model(start + matrix + " < 0", start + "[A'*P + P*A, P*B; B'*P, -1] < 0");
  }
  for (const char* text : {"[1 x 0; * 2 y; * * 3] >= 0", "[1 * *; x 2 *; 0 y 3] >= 0"}) {
    expect_form(text, "[[1, x, 0], [x, 2, y], [0, y, 3]] >= 0");
  }
  expect_form("[2 * x, 1; 1, 3\n * y] >= 0", "[[2x, 1], [1, 3y]] >= 0");
  expect_no_model("[*, x; x, 1] >= 0", "1:2", "on the diagonal");
  expect_no_model("[1, *; *, x] >= 0", "1:5", "opposite another star");
  expect_no_model("[1, x, *; x, 1, 0] == 0", "1:8", "as many blocks");
  expect_no_model("[1, x; -*, 1] >= 0", "1:9", "found '*'");
}

TEST(Notation, PartialMapsActOnTheFactorsOfAKroneckerProduct) {
  std::mt19937 random(1);
  for (unsigned round = 0; round < 21; ++round) {
    const unsigned chosen = 1 + round % 7;
    std::string start = "imaginary i\n";
    std::string dimensions;
    std::string factors;
    std::string traced = "x";
    std::string transposed = "x";
    for (unsigned k = 0; k < 3; ++k) {
      const std::size_t n = 1 + random() % 3;
      start += fmt::format("let F{} = [", k);
      for (std::size_t e = 0; e < n * n; ++e) {
        const std::size_t real = 1 + random() % 9;
        start +=
            fmt::format("{} + {}*i{}", real, random() % 9, e + 1 == n * n ? "]\n" : (e % n + 1 == n ? "; " : ", "));
      }
      dimensions += fmt::format("{},", n);
      const bool is_chosen = (chosen >> k) % 2 == 1;
      if (is_chosen) factors += fmt::format("{},", k + 1);
      traced += fmt::format(", {}(F{})", is_chosen ? "trace" : "", k);
      transposed += fmt::format(", {}(F{})", is_chosen ? "transpose" : "", k);
    }
    for (const bool is_trace : {true, false}) {
      const std::string expected = fmt::format("kron({})", is_trace ? traced : transposed);
      expect_same_model(fmt::format("{}{}(x*kron(F0, F1, F2), [{}], [{}]) - {} == 0", start,
                                    is_trace ? "ptrace" : "ptranspose", dimensions, factors, expected),
                        fmt::format("{0}{1} - {1} == 0", start, expected));
    }
  }
  expect_same_model("symmetric R(4); ptrace(R, [2, 2], 2) >= 0",
                    "symmetric R(4); [R[1,1] + R[2,2], R[1,3] + R[2,4]; *, R[3,3] + R[4,4]] >= 0");
  expect_no_model("ptrace(eye(4), [2, 3], 1) >= 0", "1:16", "whose product is 4");
  expect_no_model("ptrace(eye(4), [2, 2], 0) >= 0", "1:24", "from 1 to 2");
  expect_no_model("ptrace(eye(4), [2, 2], 3) >= 0", "1:24", "from 1 to 2");
  expect_no_model("ptranspose(eye(4), [2, 2], [1, 1]) >= 0", "1:28", "twice");
  expect_no_model("ptranspose(ones(4, 2), [2, 2], 1) >= 0", "1:12", "not square");
}

TEST(Notation, AMissingImaginaryUnitIsSuggested) {
  expect_no_model("H = [[1.+0.j 0.-1.j]\n [0.+1.j 0.+0.j]]; hermitian R(2); minimize trace(H*R)",
                  "2:", "'imaginary j'");
  expect_no_model("Y = [0 -1im; 1im 0]; hermitian R(2); trace(Y*R) >= 0", "1:", "'imaginary im'");
  expect_no_model("Y = [0 -1i; 1i 0]; symmetric R(4); min trace(kron(Y, Y)*R)", "1:", "'imaginary i'");
  expect_no_model("x/(1 + i) == 1", "1:", "'imaginary i'");
  expect_no_model("variables x; [1, 1j*x; *, 1] >= 0", "1:", "'imaginary j'");
  expect_no_model("imaginary i; min i*x", "1:", "take real(...)");
}

TEST(Notation, FormsOfOtherSystemsAreReadOrExplained) {
  for (const char* matrix : {"Rational{Int64}[0//1 1//1; -2//1 -3//1]", "Float64[0.0 1.0; -2.0 -3.0]"}) {
    expect_same_model(fmt::format("A = {}; x*(A + A') >= 0", matrix), "[0, -x; -x, -6x] >= 0");
  }
  EXPECT_EQ(form_of("Float64[1,2] >= 0").problem.variables.front(), "Float64[1,2]");
  expect_no_model("A = 2×2 Matrix{Int64}:\n 0 1\n -2 -3", "1:", "brackets around the rows");
  expect_no_model("2×2 Matrix{Int64}:\n 0 1\n -2 -3", "1:", "brackets around the rows");
  expect_no_model("A =\n\n     0     1\n    -2    -3\n", "3:", "brackets around the rows");
  expect_no_model("A =\n  1  -2\n  -2  1\n", "3:", "brackets around the rows");
  expect_no_model("complex X(2, 2)", "1:", "U + i*V");
  expect_no_model("complex matrix X(2, 2)", "1:", "U + i*V");
}

}  // namespace
}  // namespace polarlift
