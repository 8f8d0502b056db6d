#pragma once

#include <optional>
#include <vector>

#include "polarlift/sdp/convex/convex.hpp"
#include "polarlift/sdp/proofs/bound_search.hpp"
#include "polarlift/sdp/rounding/exact_points.hpp"
#include "polarlift/sdp/rounding/pair_rounding.hpp"

namespace polarlift {

/// Turns what the search for bounds has found into an exact verdict on a convex problem, with no polynomial system. The
/// argument is that of `minimize`. The faces are those of the search, and the optimal pair is rounded.
class RoundedVerdict {
 public:
  /// The search has run on the problem's ledger. With `counts`, the verdict says whether its solution is the only one.
  RoundedVerdict(const ProblemView& problem, const Ledger& ledger, const BoundSearch& search, bool counts,
                 Context& context);

  /// Needs no more than `PairRounding::kInDoubles`.
  std::optional<Verdict> at_once();
  /// After that: whether the optimum looks like a regular critical point of a degree that the homotopy reaches.
  bool suits_homotopy() const;
  /// Or whether the program is rational, and so small that the homotopy can try every stratum.
  bool is_small() const;
  /// Goes on from there: see `PairRounding::up_to`.
  std::optional<Verdict> up_to(double accuracy);

 private:
  std::optional<Verdict> without_pair() const;
  std::optional<Verdict> from_pair(const std::optional<RoundedPair>& pair) const;
  /// With the reductions of the problem itself.
  std::optional<Verdict> start(Status status) const;
  void take_point(Verdict& verdict, const SparseVector& point) const;
  Blocks blocks_of(const SparseVector& z) const;
  Vector coordinates_of(const SparseVector& move) const;

  ProblemView problem_;
  const Ledger& ledger_;
  const BoundSearch& search_;
  bool counts_;
  Context& context_;
  std::optional<PairRounding> rounding_;
};

}  // namespace polarlift
