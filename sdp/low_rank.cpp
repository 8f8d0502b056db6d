#include <algorithm>
#include <string>
#include <utility>

#include "polarlift/algebra/linear_algebra.hpp"
#include "polarlift/geometric_resolution/set_operations.hpp"
#include "polarlift/sdp/answering.hpp"
#include "polarlift/sdp/minimisers.hpp"
#include "polarlift/sdp/problem_data.hpp"

namespace polarlift {
namespace {

/// Points of rank exactly `rank` that include, on slices of every dimension, the local extrema of a generic form whose
/// level set is the next slice.
///
/// The image of a connected component of a real algebraic set under a generic form is closed (Safey El Din and Schost).
/// So the component meets the next slice, or the form has an extremum on it, at a point of some rank.
Candidates polar_points(const Pencil& whole, const std::vector<std::pair<AffineMap, Vector>>& slices, std::size_t rank,
                        const Options& options, Context& context) {
  Candidates result;
  for (const auto& [slice, form] : slices) {
    const Stratum stratum{whole.substituted(slice), {rank}, form};
    if (stratum.pencil.variables == 0 && polarlift::rank(stratum.pencil.blocks[0].a[0]) != rank) break;
    StratumPoints found = regular_candidates(stratum, options, context);
    if (!found.complete())
      found.candidates.push_back(SingularMinimisers(stratum, found.regularity, context).lifted(context));
    for (const Parametrization& set : found.candidates) {
      if (set.degree() > 0) result.push_back(compose(set, slice.rational_matrix()));
    }
    if (found.regularity == Regularity::finite) break;
  }
  return result;
}

/// Affine spaces down to a point, each with the form whose level set is the next.
std::vector<std::pair<AffineMap, Vector>> random_flag(AffineMap space, Context& context) {
  const long bound = 1L << (12 + 4 * std::min(context.setbacks(), 8));
  std::vector<std::pair<AffineMap, Vector>> slices;
  for (std::size_t n = space.basis.columns();; --n) {
    // With its last coefficient 1, the form has integer level sets.
    Vector form(n + 1, 1);
    for (std::size_t i = 0; i < n; ++i) form[i] = context.within(bound);
    slices.emplace_back(space, form);
    if (n == 0) return slices;
    space = space.after(solve_affine({form}, n).value());
  }
}

}  // namespace

Answer low_rank(const Problem& problem, std::size_t rank, const Options& options) {
  const Pencil whole = single_matrix(problem, options.general, "lowrank");
  return answering(problem.variables, options, [&](Answer& answer, Context& context) {
    answer.status = Status::solved;
    const std::optional<AffineMap> space = equality_space(problem);
    if (!space) return;
    const auto add_origin = [&](const AffineMap& map) {
      add_with_real_points(answer, single_point(rationals(map.origin)), polarlift::rank(whole.at(map.origin)[0]),
                           options.digits, context);
    };
    if (rank >= whole.blocks[0].full_rank()) return add_origin(*space);
    const Pencil inside = whole.substituted(*space);
    if (const auto zero = solve_affine(entries(inside.blocks[0]), inside.variables)) {
      add_origin(space->after(*zero));
      // The set is a cone, so it is connected. A pencil of all matrices is generic, and gets the papers' points too.
      if (polarlift::rank(linear_part(inside)) < inside.blocks[0].dimension()) return;
    }
    const auto slices = random_flag(*space, context);
    for (std::size_t r = rank; r > 0; --r) {
      for (Parametrization& set : polar_points(whole, slices, r, options, context)) {
        add_with_real_points(answer, std::move(set), r, options.digits, context);
      }
    }
  });
}

}  // namespace polarlift
