#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polarlift/sdp/convex.hpp"
#include "polarlift/sdp/minimisers.hpp"
#include "polarlift/sdp/strata.hpp"

namespace polarlift {

/// A random form <A(x), D> with D definite. On a simplified face its sublevel sets are compact.
Vector coercive_form(const Pencil& pencil, Context& context);

/// The feasible points of rank at most `bound` among the candidates of one of a rational face's strata, in the whole
/// pencil's variables.
std::vector<Solution> feasible_among(const Candidates& candidates, const ReducedStratum& stratum, const Face& face,
                                     std::size_t bound, Context& context);

/// The papers' SolveLMI: a feasible point of least rank, if there is one of rank at most `bound`.
///
/// The feasible points of least rank are a union of connected components of that rank's real locus, so a coercive form
/// has a local minimum on the locus at one of them.
Verdict least_rank(const Pencil& whole, const AffineMap& space, std::size_t bound, const Options& options,
                   Context& context);

}  // namespace polarlift
