#include "polarlift/sdp/least_rank.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/geometric_resolution/set_operations.hpp"
#include "polarlift/sdp/feasible_points.hpp"

namespace polarlift {

Vector coercive_form(const Pencil& pencil, Context& context) {
  const long bound = 1L << (8 + 4 * std::min(context.setbacks(), 8));
  Blocks weights;
  for (const Block& block : pencil.blocks) {
    Dense& d = weights.emplace_back(block.rows(), block.rows());
    for (std::size_t i = 0; i < d.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) d(i, j) = d(j, i) = context.within(bound);
      d(i, i) += bound * static_cast<long>(d.rows() + 1);
    }
  }
  return pencil.paired_with(weights);
}

std::vector<Solution> feasible_among(const Candidates& candidates, const ReducedStratum& stratum, const Face& face,
                                     std::size_t bound, Context& context) {
  const Pencil pencil = face.pencil.substituted(stratum.map);
  const Matrix<Rational> outer = face.outer.after(stratum.map).rational_matrix();
  std::vector<Solution> result;
  for (const Parametrization& set : candidates) {
    // With no variable left, nothing has checked the ranks yet.
    Ranks ranks = stratum.ranks;
    for (std::size_t b = 0; b < ranks.size() && pencil.variables == 0; ++b) ranks[b] = pencil.blocks[b].rows();
    for (FeasiblePoint& found : feasible_points(pencil, ranks, set, {}, context)) {
      const std::size_t rank = face.rank_of(found.ranks);
      if (rank <= bound) result.push_back({{compose(found.point.set, outer), found.point.root}, rank});
    }
  }
  return result;
}

Verdict least_rank(const Pencil& whole, const AffineMap& space, std::size_t bound, const Options& options,
                   Context& context) {
  Face face(whole, space);
  if (face.simplify()) return decide_feasibility(whole, space, options, context);
  const Vector form = coercive_form(face.pencil, context);
  for (std::size_t rank = face.constant_rank; rank <= std::min(bound, face.full_rank()); ++rank) {
    bool all_regular = true;
    for (const ReducedStratum& stratum : strata_of_rank(face.pencil, rank - face.constant_rank, form, context)) {
      const std::optional<Candidates> candidates = regular_candidates(stratum.stratum, options, context);
      all_regular = all_regular && candidates;
      std::vector<Solution> found = feasible_among(candidates.value_or(Candidates()), stratum, face, rank, context);
      if (!found.empty()) return {Status::feasible, std::move(found[0])};
    }
    if (!all_regular) throw Undecided("the locus of rank " + std::to_string(rank) + " fails the regularity test");
  }
  return bound < face.full_rank() ? Verdict{Status::infeasible} : decide_feasibility(whole, space, options, context);
}

}  // namespace polarlift
