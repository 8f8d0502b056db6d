#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/answer_shape.hpp"
#include "polarlift/formats/answers/formulas.hpp"
#include "polarlift/formats/problem_files.hpp"

namespace polarlift {
namespace {

constexpr const char* kThreeStatuses = "parameter t; minimize t*x + y; [[x, 1], [1, y]] >= 0";

Answer family_answer(const std::string& text, const ParameterRange& range = {}) {
  std::vector<std::string> notes;
  return parametric(read_model(Source("in", text), {}, notes), range);
}

std::string family_in(Answer answer, AnswerFormat format) {
  answer.statistics = {};
  std::ostringstream out;
  write_answer(out, answer, format, "parametric");
  return out.str();
}

Answer answer_with(std::vector<Piece> pieces) {
  return {
      .status = Status::solved,
      .value_function = std::make_shared<const ValueFunction>(ValueFunction{"t", std::move(pieces), Sense::minimize})};
}

Value rational_value(long n) { return {std::to_string(n), {-n, 1}, {n, n}}; }

/// What PARI/GP prints for an expression in f, the value function.
std::string family_in_gp(const Answer& answer, const std::string& expression) {
  const std::string file = testing::TempDir() + "polarlift-pieces-" + std::to_string(getpid());
  std::ofstream(file + ".gp") << family_in(answer, AnswerFormat::gp);
  std::ofstream(file + ".in") << "t = 5; v = 6; read(\"" << file
                              << ".gp\"); f = value_function; near(a, b) = abs(a - b) < 1e-18;\n"
                              << "iferr(print1(" << expression << "), e, print1(\"unknown\"))\n";
  EXPECT_EQ(std::system(("gp -q -f <'" + file + ".in' >'" + file + ".out' 2>&1").c_str()), 0);
  std::string printed(Source::from_file(file + ".out").text());
  for (const char* ending : {".gp", ".in", ".out"}) std::filesystem::remove(file + ending);
  return printed.substr(0, printed.find('\n'));
}

TEST(Formulas, AreInLowestTerms) {
  const auto of = [](BivariatePolynomial f, long t, Value value) {
    return formula_of(Piece::Branch{std::move(f), t, std::move(value)}, {}).value_or("none");
  };
  EXPECT_EQ(of({{-1, 0, -1}, {0, 2}}, 1, rational_value(1)), "(t^2 + 1)/(2*t)");
  EXPECT_EQ(of({{1, -3, 3, -1}, {-2}}, 1, rational_value(0)), "-(t - 1)^3/2");
  EXPECT_EQ(of({{}, {1}}, 1, rational_value(0)), "0");
  EXPECT_EQ(of({{-1, 0, -1}, {}, {1}}, 0, rational_value(-1)), "-sqrt(t^2 + 1)");
  EXPECT_EQ(of({{0, 0, -1, -1}, {}, {1}}, 3, rational_value(-6)), "-t*sqrt(t + 1)");
  EXPECT_EQ(of({{0, 0, -5, -1}, {}, {1}}, -1, rational_value(-2)), "t*sqrt(t + 5)");
  EXPECT_EQ(of({{-1}, {1}, {0, 1}}, 0, rational_value(1)), "(-1 + sqrt(4*t + 1))/(2*t)");
  EXPECT_EQ(of({{0, -1}, {}, {}, {1}}, 1, rational_value(1)), "none");
  EXPECT_EQ(formula_of(Value{"", {-1, -1, 1}, {-1, 1}}), "(1 - sqrt(5))/2");
  EXPECT_EQ(formula_of(Value{"", {-8, 0, 9}, {0, 1}}), "2*sqrt(2)/3");
}

TEST(Pieces, AreShownAsATable) {
  const Answer answer = family_answer(kThreeStatuses);
  EXPECT_EQ(family_in(answer, AnswerFormat::text),
            "status            solved (probabilistic)\n"
            "pieces            t < 0   unbounded\n"
            "                  t = 0   unattained   0\n"
            "                  t > 0   optimal      2*sqrt(t)\n");
  EXPECT_NE(family_in(answer, AnswerFormat::latex).find("2 \\sqrt{t} & \\mbox{optimal} & t > 0\n\\end{array}"),
            std::string::npos);
  EXPECT_NE(family_in(answer, AnswerFormat::mathematica).find("t > 0, 2*Sqrt[t],"), std::string::npos);
  EXPECT_NE(family_in(answer, AnswerFormat::maple).find("t < 0, -infinity,"), std::string::npos);
}

TEST(Pieces, AreReadAsTheyWereWritten) {
  Answer open = answer_with({{.reason = "a limit"}});
  open.status = Status::undecided;
  for (const Answer& answer : {family_answer(kThreeStatuses), family_answer(kThreeStatuses, {-1, 2}), open}) {
    const std::string saved_json = family_in(answer, AnswerFormat::json);
    const SavedAnswer saved = read_answer(Source("saved", saved_json));
    EXPECT_EQ(misfit(saved), std::nullopt);
    EXPECT_TRUE(saved.unread.empty());
    EXPECT_EQ(family_in(saved.answer, AnswerFormat::json), saved_json);
  }
}

TEST(Pieces, AlteredMembersDoNotPass) {
  const auto altered = [saved_json = family_in(family_answer(kThreeStatuses), AnswerFormat::json)](
                           const std::string& from, const std::string& to) {
    return read_answer(Source("saved", std::string(saved_json).replace(saved_json.find(from), from.size(), to)));
  };
  EXPECT_EQ(altered("2*sqrt(t)", "3*sqrt(t)").unread, std::vector<std::string>{"pieces[2].formula"});
  EXPECT_THROW(altered(R"("command": "solve")", R"("command": "parametric")"), InvalidInput);
  EXPECT_THROW(altered(R"("status": "unbounded")", R"("status": "solved")"), InvalidInput);
  EXPECT_THROW(altered(R"("polynomial": ["0", "1"])", R"("polynomial": [])"), InvalidInput);
  EXPECT_EQ(misfit(altered(R"(["0", "1"])", R"(["1", "1"])")), "the pieces do not share their ends");
}

TEST(Pieces, GpEvaluatesThem) {
  EXPECT_EQ(family_in_gp(family_answer(kThreeStatuses), "[f(-1), f(0), near(f(9), 6)]"), "[-oo, 0, 1]");
  EXPECT_EQ(family_in_gp(family_answer(kThreeStatuses, {1, 2}), "f(3)"), "unknown");
  EXPECT_EQ(family_in_gp(family_answer("parameter a; maximize x; x <= a; x >= 0"), "[f(-1), f(1/3)]"), "[-oo, 1/3]");
  EXPECT_EQ(family_in_gp(family_answer("parameter t; x^2 <= t^3 - 3*t + 1"), "[f(-2), f(0), f(1), f(2)]"),
            "[+oo, 0, +oo, 0]");
  const Answer cubic = family_answer("parameter t; minimize x; x*eye(3) >= [[t, 1, 0], [1, 0, 2], [0, 2, 1]]");
  EXPECT_EQ(family_in_gp(cubic, "[near(f(s), vecmax(qfjacobi([s, 1, 0; 1, 0, 2; 0, 2, 1])[1])) | s <- [-7, 1/2, 9]]"),
            "[1, 1, 1]");
}

TEST(Pieces, GpIsRightOrSilentWhereRootsMove) {
  const auto on_line_from = [](long from, Piece::Branch branch) {
    return answer_with({{.at = rational_value(from), .status = Status::infeasible},
                        {.from = rational_value(from), .status = Status::optimal, .branch = std::move(branch)}});
  };
  // v^3 - 3v = t has three real roots up to t = 2, and then one.
  const BivariatePolynomial cubic{{0, -1}, {-3}, {}, {1}};
  EXPECT_EQ(family_in_gp(on_line_from(0, {cubic, 18, rational_value(3)}), "f(1)"), "unknown");
  EXPECT_EQ(family_in_gp(on_line_from(2, {cubic, 18, rational_value(3)}), "near(f(52), 4)"), "1");
  // The formula for t v^2 + 3v - 2 is 0/0 at t = 0.
  EXPECT_EQ(
      family_in_gp(on_line_from(-1, {{{-2}, {3}, {0, 1}}, 2, {"0.5", {-1, 2}, {0, 1}}}), "[f(0), near(f(2), 1/2)]"),
      "[2/3, 1]");
}

TEST(Parameter, NeedsAValueOrItsOwnSolver) {
  const Source source("in", "parameter t; minimize x; x >= t^2");
  std::vector<std::string> notes;
  EXPECT_THROW(read_problem(source), ParseError);
  EXPECT_THROW(read_sparse_problem(source, {}, notes), ParseError);
  EXPECT_THROW(solve_model(read_model(source, {}, notes)), InvalidInput);
  EXPECT_EQ(read_problem(source, {.parameter = Rational(-3)}), read_problem(Source("in", "minimize x; x >= 9")));
  EXPECT_THROW(read_problem(Source("in", "x >= 0"), {.parameter = Rational(1)}), InvalidInput);
  for (const char* text : {"parameter s, t; x >= s", "parameter s t; x >= s", "parameter s; parameter t; x >= s"}) {
    try {
      read_model(Source("in", text), {}, notes);
      ADD_FAILURE() << text;
    } catch (const ParseError& error) {
      EXPECT_TRUE(error.cause().starts_with("a second parameter")) << error.what();
    }
  }
}

}  // namespace
}  // namespace polarlift
