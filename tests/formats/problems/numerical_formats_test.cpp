// SDPA and CBF.

#include <gtest/gtest.h>

#include <sstream>
#include <string>

#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/solve.hpp"
#include "random_problem.hpp"

namespace polarlift {
namespace {

Problem any_format(std::string_view text, const ReadOptions& options = {}) {
  return read_problem(Source("in", text), options);
}

void expect_fault(std::string_view text, std::size_t line, std::string_view cause, const ReadOptions& options = {}) {
  SCOPED_TRACE(text);
  try {
    any_format(text, options);
    ADD_FAILURE() << "accepted";
  } catch (const ParseError& error) {
    EXPECT_EQ(error.line(), line) << error.what();
    EXPECT_NE(error.cause().find(cause), std::string::npos) << error.what();
  }
}

std::string as_sdpa(const Problem& problem) {
  std::ostringstream out;
  write_sdpa(out, problem);
  return out.str();
}

constexpr std::string_view kSmallProgram =
    "variables x1, x2, x3; min x1/2 - 2 x2; [[1 + x1, x2/4], [x2/4, 3 - x1]] >= 0; x1 >= 2; 0 >= x2";
const std::string kSmallHeader = "3\n2\n2 -2\n0.5 -2 0\n";
const std::string kSmallEntries =
    "0 1 1 1 -1\n0 1 2 2 -3\n0 2 1 1 2\n1 1 1 1 1\n1 1 2 2 -1\n1 2 1 1 1\n2 1 1 2 0.25\n2 2 2 2 -1\n";

TEST(Sdpa, EverySpellingIsTheSameProblem) {
  const Problem expected = any_format(kSmallProgram);
  const std::string dense = "-1 0\n0 -3\n2 0\n1 0 0 -1 1 0\n0 .25\n.25 0\n0 -1\n0 0 0 0 0 0";
  for (const std::string& text :
       {kSmallHeader + kSmallEntries, kSmallHeader + kSmallEntries + "2 1 2 1 1/4\n3 2 1 2 -0.0\n1.0 1 1 1 1e0",
        "\"title\n* integer points are not asked for\n3 = mDIM\n\n2=nBLOCK\n{2, -2} = 2 sizes\n* c:\n{+5D-1,\n−2e+0, "
        "-0.0} "
        "= c\n" +
            kSmallEntries + "* end",
        "3 = m\n2 (2 blocks)\n2 -2*sizes\n.5, -2, 0* c\n(0,1,1,1,-1) \"one\n" + kSmallEntries,
        "\xEF\xBB\xBF  3\t\r\n2\r\n2\t-2\r\n0.5 -2 0\r\n" + kSmallEntries, kSmallHeader + dense,
        kSmallHeader + "{ {{-1,0},{0,-3}} {2,0} }\n{ {{1,0},{0,-1}} {1,0} }\n{ {{0,.25},{.25,0}} {0,-1} }\n{ "
                       "{{0,0},{0,0}} {0,0} }"}) {
    EXPECT_EQ(any_format(text), expected) << text;
  }
}

TEST(Sdpa, NamesTheLineAndTheCause) {
  expect_fault(kSmallHeader + kSmallEntries + "2 1 2 1 0.5", 13, "conflicts with line 11");
  expect_fault(kSmallHeader + "1 1 1 1", 5, "five numbers");
  expect_fault(kSmallHeader + "1 1 1 1 0,5", 5, "five numbers");
  expect_fault(kSmallHeader + "4 1 1 1 1", 5, "a matrix from 0 to 3");
  expect_fault(kSmallHeader + "1 3 1 1 1", 5, "a block from 1 to 2");
  expect_fault(kSmallHeader + "1 1 3 1 1", 5, "a row from 1 to 2");
  expect_fault(kSmallHeader + "1 2 1 2 1", 5, "off the diagonal");
  expect_fault(kSmallHeader + "1 1 1 1 nan", 5, "expected a value, found 'nan'");
  for (const std::string value : {"2.5*^-3", "2*10^3", "2*pi", "-1.#INF", "50%"}) {
    expect_fault(kSmallHeader + "1 1 1 1 " + value, 5, "found '" + value + "'");
  }
  expect_fault(kSmallHeader + "1 1 1 1 1e99999", 5, "limit");
  expect_fault("3\n2\n2 -2\n1 2\n" + kSmallEntries, 5, "one more number");
  expect_fault("3\n2\n2 0\n1 2 3", 3, "nonzero");
  expect_fault("3\n2\n", 2, "the end of the file");
  expect_fault("1\n1\n3000\n1", 3, "limit of 2000");
  expect_fault("1000\n1\n1000\n1", 3, "limit of 20000000");
  expect_fault("1\n1\n2\n1\n{{1,2},\n{3,4}}\n{{1,0},{0,1}}", 6, "entries (1,2) and (2,1) differ");
  expect_fault("1\n1\n2\n1\n{{1,2},{2,4}}\n{{1,0},{0}}", 6, "the end of the file");
  expect_fault("0\n0\n1 1 1 1 1", 3, "a matrix from 0 to 0");
}

TEST(Sdpa, DataThatFitsBothFormsNeedsTheFormat) {
  const std::string both = "4\n1\n1\n1 1 1 1\n0 1 1 1 2\n";
  expect_fault(both, 5, "--format");
  EXPECT_EQ(any_format(both, {ProblemFormat::sdpa_sparse}).blocks[0][0](0, 0), -2);
  EXPECT_EQ(any_format(both, {ProblemFormat::sdpa_dense}).blocks[0][4](0, 0), 2);
  EXPECT_EQ(any_format(as_sdpa(any_format("min a + b + c + d; a >= 0"))).inequalities.size(), 1);
  EXPECT_EQ(any_format("1\n2\n2 -1\n1\n{ {{0,1},{1,1}} {1} }\n{ {{1,1},{1,2}} {3} }").blocks[0][1](1, 1), 2);
  EXPECT_EQ(read_problem(Source("a.dat-s", both)).blocks[0][0](0, 0), -2);
}

TEST(Sdpa, AnIntegerSectionIsNeverIgnoredInSilence) {
  for (const char* section : {"*INTEGER\n*1\n", "1 1 1 1 1 *INTEGER\n*1", "*INTEGERS", "*Integer section\n*1",
                              "* integer\n* 1", "*INTEGER variables\n*1", " *RANK1\n*1"}) {
    expect_fault(kSmallHeader + kSmallEntries + section, 13, "--relax");
    EXPECT_EQ(any_format(kSmallHeader + kSmallEntries + section, {.relax = true}), any_format(kSmallProgram));
  }
}

TEST(Sdpa, LinesOfLmiThatStartWithNumbersStayLmi) {
  for (const char* text : {"1 = x\n2 = y\n3 = z", "2 * x >= 1\n3 * y >= 1\n4 * {{1, 0},\n{0, 1}\n} >= 0", "2*x>=1"}) {
    EXPECT_EQ(any_format(text), read_lmi(Source("in", text))) << text;
  }
  expect_fault("2 x >= 1\n3 y >= 1\n4 x y >= 0", 3, "not affine");
}

TEST(Sdpa, IntegerDataIsWrittenAsItIs) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    Problem problem = RandomProblems(seed).symmetric(seed, 3);
    problem.variables = {"x1", "x2", "x3"};
    problem.objective.value()[0] = 0;
    EXPECT_EQ(any_format(as_sdpa(problem)), problem);
  }
}

TEST(Sdpa, FractionsAreClearedAndTheOptimiserStays) {
  const Problem problem = any_format("max a/2 + b/3 + 1; [[1/3, a], [a, b/5]] >= 0; a/7 + b/7 == 1/2; a >= 0.25");
  const std::string text = as_sdpa(problem);
  EXPECT_NE(text.find("optimum is -1/6*v + 1."), std::string::npos) << text;
  EXPECT_EQ(text.find_first_of("/.", text.find('\n', text.rfind('"'))), std::string::npos) << text;
  EXPECT_EQ(solve(any_format(text)).points.at(0).x, solve(problem).points.at(0).x);
  EXPECT_THROW(as_sdpa(any_format("rank <= 1; [[1, x], [x, 1]] >= 0")), InvalidInput);
  EXPECT_THROW(as_sdpa(any_format("[[1, x], [x, 1]]")), InvalidInput);
}

TEST(Sdpa, ANameCannotLeaveItsComment) {
  Problem problem = any_format("min x; x >= 1");
  const Problem plain = any_format(as_sdpa(problem));
  problem.variables = {"a\n*INTEGER\n7"};
  EXPECT_EQ(any_format(as_sdpa(problem)), plain);
}

const std::string kCbfStart = "# a comment\nVER\n3\n\nOBJSENSE\nMAX\n";

TEST(Cbf, ReadsEachSection) {
  const Problem problem = any_format(
      kCbfStart +
      "VAR\n3 3\nF 1\nL+ 1\nL- 1\nPSDVAR\n1\n2\nPSDCON\n1\n2\nCON\n4 4\nL= 1\nL- 1\nF 1\nL+ 1\n"
      "OBJFCOORD\n2\n0 1 0 1.5\n0 0 0 1\nOBJACOORD\n1\n2 -1\nOBJBCOORD\n7\nFCOORD\n2\n0 0 1 1 1\n1 0 0 1 2\n"
      "ACOORD\n3\n1 0 1\n2 1 5\n3 1 3\nBCOORD\n2\n0 -1\n3 4\nHCOORD\n1\n0 1 1 0 2e0\nDCOORD\n2\n0 0 0 1\n0 1 1 1");
  EXPECT_EQ(problem, any_format("variables x0, x1, x2, X0[0,0], X0[1,0], X0[1,1]\nmax 7 - x2 + X0[0,0] + 3 X0[1,0]\n"
                                "[[X0[0,0], X0[1,0]], [X0[1,0], X0[1,1]]] >= 0; [[1, 2 x1], [2 x1, 1]] >= 0\n"
                                "x1 >= 0; x2 <= 0; X0[1,1] == 1; x0 + 4 X0[1,0] <= 0; 3 x1 + 4 >= 0"));
  EXPECT_FALSE(any_format(kCbfStart + "VAR\n1 1\nL= 1").objective);
}

TEST(Cbf, NamesWhatIsUnsupportedOrWrong) {
  expect_fault(kCbfStart + "VAR\n3 1\nQ 3", 9, "cone 'Q' needs a model");
  expect_fault(kCbfStart + "CON\n3 1\nEXP* 3", 9, "'EXP*' (exponential)");
  expect_fault(kCbfStart + "CON\n3 1\n@0:POW 3", 9, "(power)");
  expect_fault(kCbfStart + "POWCONES\n1 2", 7, "power cones");
  expect_fault(kCbfStart + "CHANGE", 7, "sequence");
  expect_fault(kCbfStart + "VAR\n3 1\nF 2", 8, "total size of 2");
  expect_fault(kCbfStart + "VAR\n1 1\nF 1\nOBJACOORD\n2\n0 1\n0 1", 13, "also given on line 12");
  expect_fault(kCbfStart + "VAR\n1 1\nF 1\nOBJACOORD\n2\n0 1\nBCOORD", 13, "a line of 2 fields");
  expect_fault(kCbfStart + "VAR\n1 1\nF 1\nOBJACOORD\n1\n1 1", 12, "a variable from 0 to 0");
  expect_fault(kCbfStart + "DCOORD\n1\n0 0 0 1", 9, "declares none");
  expect_fault(kCbfStart + "OBJBCOORD\n1\nVAR\n1 1\nF 1", 9, "before the coefficients");
  expect_fault(kCbfStart + "PSDVAR\n1\n1000", 9, "limit");
  expect_fault("VER\n9", 2, "a version from 1 to 4");
  expect_fault("VER\n1", 2, "OBJSENSE");
  const std::string integers = kCbfStart + "VAR\n1 1\nL+ 1\nINT\n1\n0";
  expect_fault(integers, 10, "--relax");
  EXPECT_EQ(any_format(integers, {.relax = true}).inequalities.size(), 1);
}

}  // namespace
}  // namespace polarlift
