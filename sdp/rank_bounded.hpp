#pragma once

#include <cstddef>

#include "polarlift/sdp/convex.hpp"

namespace polarlift {

/// The papers' SolveSDP: minimizes an affine form over the feasible points of rank at most `bound`.
///
/// A minimiser is a local minimiser on the real locus of its own ranks, so it is the least feasible candidate of some
/// stratum, provided that the infimum is attained.
Verdict minimize_with_rank_bound(const Pencil& whole, const AffineMap& space, const Vector& objective,
                                 std::size_t bound, const Options& options, Context& context);

}  // namespace polarlift
