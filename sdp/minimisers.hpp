#pragma once

#include <optional>
#include <vector>

#include "polarlift/algebra/context.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/sdp/solve.hpp"
#include "polarlift/sdp/stratum.hpp"

namespace polarlift {

/// Finite sets in the closure of a rational stratum.
using Candidates = std::vector<Parametrization>;

/// Points that include every local minimiser of the objective on the real points of the stratum, whatever the
/// objective, if the stratum is empty, finite or passes the regularity test. Otherwise nothing.
std::optional<Candidates> regular_candidates(const Stratum& stratum, const Options& options, Context& context);

}  // namespace polarlift
