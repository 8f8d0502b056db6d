#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "polarlift/sdp/experiments/plane_curve.hpp"

namespace polarlift {

/// A gnuplot string that shows `text` as it is: nothing in it is a command, a macro, an escape or SVG markup. Control
/// characters become spaces.
std::string gnuplot_string(std::string_view text);

/// A script that holds its own data, and writes one SVG picture to standard output. Enhanced text is off.
class GnuplotScript {
 public:
  /// The size is in pixels.
  GnuplotScript(int width, int height);

  /// Text from outside must go through `gnuplot_string`.
  void set(const std::string& setting) { text_ += "set " + setting + '\n'; }
  /// Labels the axis from 0 to 1 with round numbers of the range, which doubles may be unable to tell apart. Where they
  /// would be long, they count from an origin that the axis's name gives.
  void label_axis(const std::string& axis, std::string name, const Interval& range);
  /// Draws over the earlier layers, unless there are no paths. An empty title stays out of the key.
  void layer(const std::vector<PlanePath>& paths, const std::string& style, std::string_view title = {});

  std::string text() const;

 private:
  std::string text_;
  std::vector<std::string> layers_;
};

}  // namespace polarlift
