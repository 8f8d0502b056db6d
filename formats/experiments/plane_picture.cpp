#include "polarlift/formats/experiments/plane_picture.hpp"

#include <algorithm>
#include <cmath>

#include "polarlift/algebra/real/real_algebraic.hpp"
#include "polarlift/formats/experiments/gnuplot_script.hpp"
#include "polarlift/formats/text/sum_text.hpp"

namespace polarlift {
namespace {

constexpr int kHeadingDigits = 8;
constexpr std::size_t kLongestObjective = 24;
/// In windows. A smaller spectrahedron is drawn as a dot.
constexpr double kDotSize = 0.005;

std::string figure_outcome(const Problem& problem, const Answer& answer) {
  if (answer.status == Status::infeasible) return "infeasible";
  if (!problem.objective) return "feasible";
  SumText sum;
  for (const std::size_t i : {1, 2, 0}) sum.add((*problem.objective)[i], i == 0 ? "" : problem.variables[i - 1]);
  const std::string objective = sum.text().size() > kLongestObjective ? "the objective" : sum.text();
  const bool least = problem.sense == Sense::minimize;
  if (!answer.value) return objective + " is unbounded " + (least ? "below" : "above");
  const std::string value = RealAlgebraic(answer.value->polynomial, answer.value->interval).decimal(kHeadingDigits);
  if (answer.status == Status::optimal) return (least ? "min " : "max ") + objective + " = " + value;
  return (least ? "inf " : "sup ") + objective + " = " + value + ", not attained";
}

}  // namespace

std::string plane_script(const Problem& problem, const PlaneFigure& figure, const std::string& title) {
  GnuplotScript script(760, 560);
  script.set("title " + gnuplot_string(title + ": " + figure_outcome(problem, figure.answer)));
  script.set("size square");
  script.set("key outside right top Left reverse samplen 2 spacing 1.4");
  script.label_axis("x", problem.variables[0], figure.window.x);
  script.label_axis("y", problem.variables[1], figure.window.y);

  const PlanePath& region = figure.region;
  const bool dot = !region.empty() && std::all_of(region.begin(), region.end(), [&](const PlanePoint& p) {
    return std::hypot(p.x - region[0].x, p.y - region[0].y) < kDotSize;
  });
  // A closed path of three points goes along a segment and back.
  const bool filled = !dot && region.size() > 3;
  const std::string green = " linecolor rgb '#1b7f5c'";
  if (filled)
    script.layer({region}, "filledcurves closed fillstyle solid noborder fillcolor rgb '#c4e8d6'", "spectrahedron");
  script.layer(figure.boundary, "lines linewidth 1.2 linecolor rgb '#808080'", "algebraic boundary");
  if (filled) {
    script.layer({region}, "lines linewidth 2.2" + green);
  } else if (dot) {
    script.layer({{region[0]}}, "points pointtype 7 pointsize 1.7" + green, "spectrahedron");
  } else if (!region.empty()) {
    script.layer({region}, "lines linewidth 6" + green, "spectrahedron");
  }
  script.layer(figure.curves, "lines linewidth 1.5 linecolor rgb '#d62f2f'", "critical curves");
  script.layer(figure.level, "lines linewidth 1.5 dashtype (8, 6) linecolor rgb '#1f5fc4'", "level line");
  if (figure.point) {
    script.layer({{*figure.point}}, "points pointtype 7 pointsize 0.9 linecolor rgb 'black'",
                 problem.objective ? "optimum" : "point of least rank");
  }
  return script.text();
}

}  // namespace polarlift
