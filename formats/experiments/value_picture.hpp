#pragma once

#include <string>

#include "polarlift/sdp/experiments/value_figure.hpp"

namespace polarlift {

/// The gnuplot script for a value function, or for a feasible set of the parameter: see docs/plot.md.
std::string value_script(const ValueFigure& figure, const std::string& parameter, const std::string& title);

}  // namespace polarlift
