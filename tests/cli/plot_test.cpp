#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "cli/shell.hpp"

namespace polarlift {
namespace {

using Drawn = std::vector<std::array<double, 2>>;

/// The points of the script's layer with this title, in the unit square of the window; none if there is no such layer.
Drawn drawn(const std::string& script, const std::string& title) {
  const std::size_t use = script.find("title \"" + title + '"');
  if (use == std::string::npos) return {};
  const std::size_t name = script.rfind('$', use);
  const std::string opening = script.substr(name, script.find(' ', name) - name) + " << END\n";
  std::istringstream data(script.substr(script.find(opening) + opening.size()));
  Drawn points;
  for (double x = 0, y = 0; data >> x >> y;) points.push_back({x, y});
  return points;
}

double enclosed_area(const Drawn& path) {
  double twice = 0;
  for (std::size_t k = 1; k < path.size(); ++k) twice += path[k - 1][0] * path[k][1] - path[k][0] * path[k - 1][1];
  return std::abs(twice) / 2;
}

/// Cells with theta = degree^2, whose seconds are degree^exponent times and over 2, and whose operations are degree^4.
std::string planted_cells(const std::string& engine, double exponent, const std::string& status = "solved") {
  std::string lines;
  for (const long degree : {4, 10, 30, 140}) {
    for (const double noise : {0.5, 2.0}) {
      const nlohmann::json cell = {{"format", 1},
                                   {"family", "symmetric"},
                                   {"m", 4},
                                   {"n", 3},
                                   {"r", 2},
                                   {"bits", 8},
                                   {"seed", 1},
                                   {"reason", ""},
                                   {"output_bits", 0},
                                   {"peak_bytes", 0},
                                   {"phases", nlohmann::json::object()},
                                   {"engine", engine},
                                   {"prime", false},
                                   {"status", status},
                                   {"degree", degree},
                                   {"algebraic_degree", std::to_string(degree)},
                                   {"multilinear_bound", std::to_string(degree * degree)},
                                   {"curve_degree_bound", nullptr},
                                   {"seconds", noise * std::pow(degree, exponent)},
                                   {"figures", {{"product_coefficients", degree * degree * degree * degree}}}};
      lines += cell.dump() + '\n';
    }
  }
  return lines;
}

class Plot : public Cli {
 protected:
  std::string script(const std::string& input, const std::string& flags = "") const {
    return output("printf %s '" + input + "' | polarlift plot - --script " + flags);
  }
};

TEST_F(Plot, TheDiscHasItsAreaAndItsOptimum) {
  const std::string text = output("polarlift plot examples/disc.lmi --script --window -2,2,-2,2");
  EXPECT_NEAR(enclosed_area(drawn(text, "spectrahedron")), M_PI / 16, 1e-3);
  EXPECT_EQ(drawn(text, "optimum").size(), 1U);
  EXPECT_NEAR(drawn(text, "optimum").at(0)[1], 0.5 - 0.5 / std::sqrt(5), 1e-5);
  EXPECT_GE(drawn(text, "level line").size(), 2U);
  for (const auto& [x, y] : drawn(text, "level line")) EXPECT_NEAR(4 * x + 8 * y - 6, -std::sqrt(5), 1e-4);
}

TEST_F(Plot, Example13HasThePapersConicAndOnePoint) {
  const std::string text =
      output("polarlift plot examples/point.lmi --script --window 0,2,0,2 --perturbation '[[80, -68], [-68, 109]]'");
  EXPECT_EQ(drawn(text, "spectrahedron"), (Drawn{{0.5, 0.5}}));
  EXPECT_GE(drawn(text, "critical curves").size(), 4U);
  for (const auto& [u, v] : drawn(text, "critical curves")) {
    const double x = 2 * u, y = 2 * v;
    const double conic = 2241769 * x * x + 115046296 * x * y + 65669911 * y * y - 119529834 * x - 246386118 * y;
    EXPECT_NEAR(conic / 182957976, -1, 1e-4);
  }
}

TEST_F(Plot, FillsUnboundedSetsAndSingularMatrices) {
  const auto area = [&](const std::string& problem) {
    return enclosed_area(drawn(script(problem, "--window -1,1,-1,1"), "spectrahedron"));
  };
  EXPECT_NEAR(area("[[1, x], [x, y]] >= 0"), 1.0 / 3, 0.01);
  EXPECT_NEAR(area("[[x, 0, 0], [0, y, 0], [0, 0, 0]] >= 0"), 0.25, 0.01);
  EXPECT_NEAR(area("[[x + y, 0], [0, x + y]] >= 0"), 0.5, 0.01);
  EXPECT_EQ(area("[[x - 2, 0], [0, y]] >= 0"), 0);
  EXPECT_FALSE(drawn(script("[[x + y, 0], [0, x + y]] >= 0"), "algebraic boundary").empty());
}

TEST_F(Plot, DrawsSegmentsAndRays) {
  EXPECT_EQ(drawn(script("[[1, x], [x, 1]] >= 0\nx == y", "--window -2,2,-2,2"), "spectrahedron"),
            (Drawn{{0.25, 0.25}, {0.75, 0.75}, {0.25, 0.25}}));
  EXPECT_EQ(drawn(script("[[x, y], [y, 0]] >= 0", "--window -2,2,-2,2"), "spectrahedron"),
            (Drawn{{0.5, 0.5}, {1, 0.5}, {0.5, 0.5}}));
}

TEST_F(Plot, NumbersBeyondDoublesDoNoHarm) {
  const std::string text = script("minimize x + 2*y\n[[1 + x - 1e400, y], [y, 1 - x + 1e400]] >= 0");
  EXPECT_NEAR(enclosed_area(drawn(text, "spectrahedron")), M_PI / 16, 0.01);
  EXPECT_FALSE(drawn(text, "critical curves").empty());
  EXPECT_PRED2(has, text, "xlabel \"x - 1e+400\"");
}

TEST_F(Plot, TheHeadingGivesTheStatus) {
  EXPECT_PRED2(has, script("minimize x\n[[x, 1], [1, y]] >= 0"), "inf x = 0, not attained");
  EXPECT_PRED2(has, script("maximize x\n[[x, 1], [1, y]] >= 0"), "x is unbounded above");
  EXPECT_PRED2(has, script("[[x, y], [y, -1 - x]] >= 0"), "infeasible");
}

TEST_F(Plot, TheScriptAloneGivesThePicture) {
  const std::string svg = output("polarlift plot examples/disc.lmi -o a.svg && cat a.svg");
  EXPECT_PRED2(has, svg, "min x + 2*y = -2.2360680");
  EXPECT_EQ(output("polarlift plot examples/disc.lmi --script | gnuplot -d"), svg);
}

TEST_F(Plot, NamesStayText) {
  const std::string name = R"(a_b^2 `echo c` @d "1 \n $e; #<)";
  const std::string svg = output("f='" + name + "'; echo 'x_1 + y >= 0' >\"$f\"; polarlift plot \"$f\"");
  EXPECT_PRED2(has, svg, name.substr(0, name.size() - 1) + "&lt;");
  EXPECT_PRED2(has, svg, ">x_1<");
  const std::string markup = output("polarlift plot examples/disc.lmi --title \"$(printf 'a\\n\\351 &#x ]]>')\"");
  EXPECT_PRED2(has, markup, "a é &amp;");
  EXPECT_FALSE(has(markup, "]]>:"));
}

TEST_F(Plot, AFailureLeavesTheOutputAsItWas) {
  const std::string plot = "polarlift plot examples/disc.lmi -o a.svg";
  expect_failure("echo old >a.svg; PATH=$PWD; " + plot, 1, "gnuplot is not on the PATH");
  expect_failure(
      R"(printf '#!/bin/sh\necho "<svg>"; echo broken >&2; exit 1\n' >gnuplot; chmod +x gnuplot; PATH=$PWD; )" + plot,
      1, "gnuplot failed:\nbroken");
  expect_failure(plot + " --time-limit 1e-9", 3, "undecided");
  EXPECT_EQ(contents("a.svg"), "old\n");
}

TEST_F(Plot, RefusesBadInput) {
  expect_failure("echo 'x + y + z >= 0' | polarlift plot -", 2, "two variables, not 3");
  expect_failure("polarlift plot examples/disc.lmi --window 1,0,0,1", 2, "below its upper end");
  expect_failure("polarlift plot examples/disc.lmi --window 0,1", 2, "four numbers");
  expect_failure("polarlift plot examples/disc.lmi --perturbation 1", 2, "must be 2 by 2");
  expect_failure("polarlift plot examples/disc.lmi -o examples/disc.lmi", 2, "would replace");
  expect_failure("polarlift plot examples/disc.lmi --kind cost", 2, "disc.lmi:1:1: not a record");
  expect_failure("echo >a.jsonl; polarlift plot a.jsonl", 2, "needs --kind");
  expect_failure("polarlift plot a.jsonl --kind degrees", 2, "no solved cell");
}

TEST_F(Plot, FitsPlantedExponents) {
  const std::string sweep = planted_cells("ladder", 1.5) + planted_cells("multilinear", 3) +
                            planted_cells("ladder", 9, "timeout") + "{\"form";
  const std::string text = script(sweep, "--kind cost");
  EXPECT_PRED2(has, text, "fitted exponent: 1.50 in δ, 0.75 in θ");
  EXPECT_PRED2(has, text, "fitted exponent: 3.00 in δ, 1.50 in θ");
  EXPECT_PRED2(has, text, "predicted exponent: 2 in θ, which is 4.00 in δ");
  EXPECT_EQ(drawn(text, "ladder").size(), 8U);
  EXPECT_PRED2(has, script(sweep, "--kind cost --cost operations"), "fitted exponent: 4.00 in δ, 2.00 in θ");
  EXPECT_PRED2(has, script(sweep.substr(0, sweep.find('\n')), "--kind cost"), "one degree, so no fit");
  EXPECT_PRED2(has, script(sweep, "--kind cost | gnuplot -d"), "</svg>");
}

TEST_F(Plot, ReadsWhatSweepWrites) {
  ASSERT_EQ(shell("polarlift sweep -m 3 -n 2..3 --engine ladder -o a.jsonl").code, 0);
  const std::string plot = "polarlift plot a.jsonl --kind ";
  EXPECT_EQ(drawn(output(plot + "degrees --script"), "algebraic degree of generic data"), (Drawn{{4, 4}, {6, 6}}));
  EXPECT_PRED2(has, output(plot + "cost --cost operations"), "predicted exponent: 2 in θ");
}

TEST_F(Plot, ShowsEachBoundThatIsRecorded) {
  const std::string text = script(planted_cells("ladder", 2), "--kind degrees");
  EXPECT_EQ(drawn(text, "multilinear bound θ"), (Drawn{{4, 16}, {10, 100}, {30, 900}, {140, 19600}}));
  EXPECT_FALSE(has(text, "degree of the curve"));
  EXPECT_PRED2(has, script(planted_cells("ladder", 2), "--kind degrees | gnuplot -d"), "</svg>");
}

/// The range of an axis, from the places of its first two ticks.
std::array<double, 2> axis_range(const std::string& script, const std::string& axis) {
  const std::string opening = "set " + axis + "tics (";
  std::istringstream ticks(script.substr(script.find(opening) + opening.size()));
  std::array<double, 4> n{};
  char mark = 0;
  ticks >> mark >> n[0] >> mark >> n[1] >> mark >> mark >> n[2] >> mark >> n[3];
  const double width = (n[2] - n[0]) / (n[3] - n[1]);
  return {n[0] - n[1] * width, n[0] + (1 - n[1]) * width};
}

// In the window from -4 to 4 on both axes.
void expect_graph(const Drawn& points, double (*value)(double)) {
  EXPECT_GT(points.size(), 50);
  for (const auto& [x, y] : points) EXPECT_NEAR(8 * y - 4, value(8 * x - 4), 1e-3) << 8 * x - 4;
}

TEST_F(Plot, FollowsABranchWhereItsRootsCross) {
  const std::string window = "--window=-4,4,-4,4";
  // The roots of v^2 = t^2 (t^2 + 1) meet at 0.
  expect_graph(drawn(script("parameter t; minimize y; y == t*x; [[x - t, 1], [1, x + t]] >= 0; "
                            "[[t^2 + 1, x], [x, 1]] >= 0",
                            window),
                     "optimal"),
               [](double t) { return t * std::sqrt(t * t + 1); });
  // So do those of v^4 = 2 t^4.
  expect_graph(drawn(script("parameter t; minimize x; x >= 2^(1/4)*t", window), "optimal"),
               [](double t) { return t * std::pow(2.0, 0.25); });
}

TEST_F(Plot, MarksAJumpWithItsLimitsAndItsValue) {
  const std::string jump = script("parameter t; minimize x; t*x == t; x >= -2", "--window=-4,4,-4,4");
  EXPECT_EQ(drawn(jump, "optimal at a point"), (Drawn{{0.5, 0.25}}));
  EXPECT_EQ(drawn(jump, "limit only"), (Drawn{{0.5, 0.625}, {0.5, 0.625}}));
  const std::string kink = output("polarlift plot examples/gradient-step.lmi --script");
  EXPECT_EQ(drawn(kink, "optimal at a point").size(), 2);
  EXPECT_TRUE(drawn(kink, "limit only").empty());
}

TEST_F(Plot, ShadesStatusesAndClipsPoles) {
  const std::string pole = script("parameter t; minimize x; [[x, 1], [1, t]] >= 0");
  EXPECT_NEAR(enclosed_area(drawn(pole, "infeasible")), 0.5, 1e-6);
  EXPECT_EQ(drawn(pole, "infeasible at a point"), (Drawn{{0.5, 0}, {0.5, 1}}));
  EXPECT_TRUE(drawn(pole, "limit only").empty());
  EXPECT_LT(axis_range(pole, "y")[1], 10);
  EXPECT_GT(drawn(pole, "optimal").front()[1], 1);

  const std::string three = script("parameter t; minimize t*x + y; [[x, 1], [1, y]] >= 0");
  EXPECT_NEAR(enclosed_area(drawn(three, "unbounded")), 0.5, 1e-6);
  EXPECT_EQ(drawn(three, "unattained at a point").size(), 1);
  EXPECT_TRUE(has(script("parameter t; minimize x + t; [[x, 1], [1, y]] >= 0"), "dashtype"));
}

TEST_F(Plot, DrawsTheFeasibleValuesOfAParameter) {
  const std::string set = script("parameter t; [[1, t], [t, 1]] >= 0; t*x == 1", "--window=-2,2,0,1");
  EXPECT_EQ(drawn(set, "feasible at a point"), (Drawn{{0.25, 0.5}, {0.75, 0.5}}));
  EXPECT_EQ(drawn(set, "feasible"), (Drawn{{0.25, 0.5}, {0.5, 0.5}, {0.5, 0.5}, {0.75, 0.5}}));
  EXPECT_EQ(drawn(set, "limit only").size(), 2);
}

TEST_F(Plot, DrawsASavedValueFunction) {
  output("polarlift parametric examples/eigenvalue.lmi --json -o saved.json");
  EXPECT_EQ(output("polarlift plot saved.json --script --title T"),
            output("polarlift plot examples/eigenvalue.lmi --script --title T"));
  EXPECT_TRUE(has(output("polarlift plot saved.json"), "</svg>"));
  EXPECT_TRUE(has(shell("polarlift plot examples/disc.lmi --from 0").err, "with a parameter"));
  EXPECT_TRUE(has(shell("polarlift solve examples/disc.lmi --json | polarlift plot -").err, "only an answer of"));
  EXPECT_TRUE(has(script("parameter t; [[t + x, y], [y, t - x]] >= 0", "--parameter 2"), "spectrahedron"));
}

}  // namespace
}  // namespace polarlift
