#include "polarlift/sdp/rank_bounded.hpp"

#include <utility>

#include "polarlift/sdp/least_rank.hpp"

namespace polarlift {

Verdict minimize_with_rank_bound(const Pencil& whole, const AffineMap& space, const Vector& objective,
                                 std::size_t bound, const Options& options, Context& context) {
  Verdict convex = minimize(whole, space, objective, options, context);
  if (convex.status == Status::infeasible || (convex.solution && convex.solution->rank <= bound)) return convex;
  if (convex.unique != true) throw Undecided("the objective's sublevel sets are not known to be compact");
  Face face(whole, space);
  face.simplify();
  Verdict best{Status::infeasible};
  for (std::size_t rank = face.constant_rank; rank <= bound; ++rank) {
    for (const ReducedStratum& stratum :
         strata_of_rank(face.pencil, rank - face.constant_rank, face.outer.pull_back(objective), context)) {
      const std::optional<Candidates> candidates = regular_candidates(stratum.stratum, options, context);
      if (!candidates) throw Undecided("the locus of rank " + std::to_string(rank) + " fails the regularity test");
      for (Solution& found : feasible_among(*candidates, stratum, face, bound, context)) {
        RealAlgebraic own = value(found.point, rationals(objective), context);
        if (!best.value || own < *best.value) best = {Status::optimal, std::move(found), std::move(own)};
      }
    }
  }
  return best;
}

}  // namespace polarlift
