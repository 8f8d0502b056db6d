#include "polarlift/formats/experiments/value_picture.hpp"

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/experiments/gnuplot_script.hpp"

namespace polarlift {
namespace {

std::string status_ink(Status status) {
  switch (status) {
    case Status::feasible:
      return " linecolor rgb '#1b7f5c'";
    case Status::infeasible:
      return " linecolor rgb '#d62f2f'";
    case Status::unbounded:
      return " linecolor rgb '#c98a00'";
    case Status::undecided:
      return " linecolor rgb '#707070'";
    default:
      return " linecolor rgb '#1f5fc4'";
  }
}

}  // namespace

std::string value_script(const ValueFigure& figure, const std::string& parameter, const std::string& title) {
  GnuplotScript script(760, figure.has_values ? 460 : 220);
  script.set("title " +
             gnuplot_string(title + (figure.has_values ? ": the value" : ": the status") + " against " + parameter));
  script.set("key outside right top Left reverse samplen 2 spacing 1.4");
  script.label_axis("x", parameter, figure.window.x);
  if (figure.has_values) {
    script.label_axis("y", "value", figure.window.y);
  } else {
    script.set("yrange [0:1]");
    script.set("ytics scale 0 ('' 0)");
  }

  const auto name = [](Status status) { return std::string(to_string(status)); };
  for (const auto& [status, bands] : figure.bands) {
    script.layer(bands, "filledcurves closed fillstyle transparent solid 0.18 noborder" + status_ink(status),
                 name(status));
  }
  for (const auto& [status, lines] : figure.lines) {
    script.layer(lines, "lines linewidth 1.5" + status_ink(status), name(status) + " at a point");
  }
  for (const auto& [status, graphs] : figure.graphs) {
    const std::string dashes = status == Status::unattained ? " dashtype (4, 5)" : "";
    script.layer(graphs, "lines linewidth 2.4" + dashes + status_ink(status), name(status));
  }
  if (!figure.limits.empty()) {
    script.layer({figure.limits}, "points pointtype 7 pointsize 0.9 linecolor rgb 'white'");
    script.layer({figure.limits}, "points pointtype 6 pointsize 0.9 linewidth 1.5 linecolor rgb 'black'", "limit only");
  }
  for (const auto& [status, points] : figure.points) {
    const std::string shape = status == Status::unattained ? "13 pointsize 1.2" : "7 pointsize 0.9";
    script.layer({points}, "points pointtype " + shape + status_ink(status), name(status) + " at a point");
  }
  return script.text();
}

}  // namespace polarlift
