#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/sdp/pencils/stratum.hpp"

namespace polarlift {

/// The rank vectors that the optimum of a generic program of this shape can have, by increasing degree.
/// Each rank is at least that of `least`, and at most the size less that of `least_dual`, where they are given.
std::vector<Ranks> pataki_rank_vectors(const Pencil& pencil, Context& context, Ranks least = {}, Ranks least_dual = {});

/// A stratum with its linear conditions solved: blocks of rank zero are eliminated, and those of full rank left out.
struct ReducedStratum {
  Stratum stratum;
  /// To the pencil's variables.
  AffineMap map;
  /// Of all the pencil's blocks.
  Ranks ranks;
};

/// The strata whose ranks, times the weights, add up to `total`, the cheapest first. Those that linear algebra shows to
/// hold no semidefinite point are left out.
std::vector<ReducedStratum> strata_of_rank(const Pencil& pencil, std::size_t total, const Vector& objective,
                                           Context& context);

/// Whether the critical points of all the strata that Pataki's inequalities allow are so few that they take about a
/// second.
bool has_few_critical_points(const std::vector<std::size_t>& sizes, std::size_t variables, Context& context);

}  // namespace polarlift
