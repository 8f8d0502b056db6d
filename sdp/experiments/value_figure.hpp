#pragma once

#include <map>
#include <optional>
#include <vector>

#include "polarlift/sdp/experiments/plane_curve.hpp"
#include "polarlift/sdp/model.hpp"

namespace polarlift {

/// A value function in the coordinates of its window. The status `feasible` is drawn as the value 0.
struct ValueFigure {
  PlaneWindow window;
  /// Whether some piece has a value, so that heights mean something.
  bool has_values = false;
  /// By status: the graph over each interval. Near a pole it leaves the window.
  std::map<Status, std::vector<PlanePath>> graphs;
  /// By status: the single points that have a value.
  std::map<Status, PlanePath> points;
  /// The finite limits at the ends of intervals that are not the value there.
  PlanePath limits;
  /// By status: the rectangle over each interval that has no value, and the vertical line at each such point.
  std::map<Status, std::vector<PlanePath>> bands;
  std::map<Status, std::vector<PlanePath>> lines;
};

/// The default window holds every breakpoint, and the values except near poles. A branch of degree 1 or 2 is drawn by
/// its formula. Real roots of a higher degree may cross, so `model` is solved at each abscissa: that throws
/// `InvalidInput` if there is none, and `Undecided` if such a call is.
ValueFigure value_figure(const ValueFunction& function, const std::optional<Model>& model,
                         const std::optional<PlaneWindow>& window = {}, const Options& options = {});

}  // namespace polarlift
