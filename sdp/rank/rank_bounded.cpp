#include "polarlift/sdp/rank/rank_bounded.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "polarlift/sdp/rank/objective_perturbation.hpp"

namespace polarlift {
namespace {

class BoundedSolver {
 public:
  BoundedSolver(const RankedSet& set, const Vector& objective, const Options& options, Context& context)
      : set_(set), objective_(objective), options_(options), context_(context), face_(set.whole, set.space) {}

  /// SolveSDP (Naldi 2018, Algorithm 1), whose loop over the ranks is `consider_regular_points`. The paper stops with
  /// an error at an irregular stratum, and returns all the candidates; this goes on, and decides the status.
  Verdict solve_sdp() {
    if (std::optional<Verdict> verdict = by_presolve()) return std::move(*verdict);
    consider_regular_points();
    if (!irregular_.empty()) {
      if (std::optional<Verdict> verdict = by_relaxation()) return std::move(*verdict);
    }
    std::vector<ObjectivePerturbation> limits = consider_limit_points();
    return is_attained_if_feasible() ? listed(std::move(best_)) : by_thresholds(limits);
  }

 private:
  /// The verdict, if a constant block is not semidefinite, the objective falls along a line that moves no block, or the
  /// objective is constant.
  std::optional<Verdict> by_presolve() {
    if (face_.simplify()) return decide_feasibility(set_.whole, set_.space, options_, context_);
    if (descent_among(face_.lineality, objective_)) return unless_empty({Status::unbounded});
    if (is_constant(face_.outer.pull_back(objective_))) return with_constant_objective();
    return std::nullopt;
  }

  /// Solves the problem without its rank bound. That often settles it, and may otherwise leave a smaller face with
  /// fewer irregular strata.
  std::optional<Verdict> by_relaxation() {
    Verdict convex = minimize(set_.whole, set_.space, objective_, options_, context_);
    if (convex.status == Status::infeasible) return convex;
    if (!convex.solutions.empty() && convex.solutions[0].rank <= set_.bound) return listed(std::move(convex));
    if (convex.rational_face && convex.rational_face->pencil.variables < face_.pencil.variables) {
      face_ = std::move(*convex.rational_face);
      if (descent_among(face_.lineality, objective_)) return unless_empty({Status::unbounded});
      consider_regular_points();
    }
    return from_relaxation(convex);
  }

  /// On each irregular stratum, the limits as h tends to 0 of the candidates for c + h d, with d generic and coercive.
  std::vector<ObjectivePerturbation> consider_limit_points() {
    const Vector tilt = face_.pencil.paired_with(definite_weights(face_.pencil, kUncheckedBound, context_));
    std::vector<ObjectivePerturbation> limits;
    for (const auto& [stratum, regularity] : irregular_) {
      // With no rank condition the stratum is open in an affine space, where c + h d has no local minimum.
      if (stratum.stratum.pencil.blocks.empty()) continue;
      limits.emplace_back(stratum.stratum, regularity, stratum.map.pull_back(tilt), context_);
      consider({limits.back().points(context_)}, stratum);
    }
    return limits;
  }

  bool is_attained_if_feasible() const {
    return all_finite_ ||
           has_compact_sublevel_sets(face_.pencil, face_.outer.pull_back(objective_), options_, context_);
  }

  /// Whether each point of the spectrahedron with a rank over the bound lies inside a face of dimension 2 or more. To
  /// keep the kernel of a block of size m and rank r takes m (m + 1) / 2 - r (r + 1) / 2 linear conditions (Pataki).
  bool bound_allows_every_edge() const {
    // The least sum of the r (r + 1) / 2 has the ranks as even as they can be.
    std::vector<std::size_t> steps;
    for (const Block& block : face_.pencil.blocks) {
      if (block.weight > 1) return false;
      for (std::size_t r = 1; block.weight == 1 && r <= block.rows(); ++r) steps.push_back(r);
    }
    if (set_.bound < face_.constant_rank) return false;
    const std::size_t excess_rank = set_.bound + 1 - face_.constant_rank;
    if (excess_rank > steps.size()) return true;
    std::sort(steps.begin(), steps.end());
    steps.resize(excess_rank);
    return face_.pencil.variables + std::accumulate(steps.begin(), steps.end(), std::size_t{0}) >=
           dual_dimension(face_.pencil) + 2;
  }

  /// The verdict, if the bound leaves the infimum of the convex relaxation as it is. A closed convex set with no line
  /// is the convex hull of its faces of dimension at most 1 (Klee), so it does if it allows those
  /// (docs/decision.md, Lemma 6).
  std::optional<Verdict> from_relaxation(const Verdict& convex) {
    if (convex.status == Status::optimal && best_.value == convex.value) return listed(std::move(best_));
    if (!bound_allows_every_edge()) return std::nullopt;
    if (convex.status != Status::optimal) return Verdict{convex.status, {}, convex.value};
    if (!convex.value.value().is_rational()) return std::nullopt;
    Vector excess = objective_;
    excess[0] -= convex.value.value().rational();
    Verdict found = find_point(set_.where_zero(excess), Wanted::any_point, options_, context_);
    if (found.status != Status::feasible) throw Unlucky("the search missed an extreme point");
    return with_all_minimisers({Status::optimal, std::move(found.solutions), convex.value});
  }

  /// For each rank: CheckReg, Optimize, Project and RatPar are `regular_candidates`, and Union is `consider`.
  void consider_regular_points() {
    irregular_.clear();
    for (std::size_t rank = face_.constant_rank; rank <= std::min(set_.bound, face_.full_rank()); ++rank) {
      for (ReducedStratum& stratum :
           strata_of_rank(face_.pencil, rank - face_.constant_rank, face_.outer.pull_back(objective_), context_)) {
        const StratumPoints found = regular_candidates(stratum.stratum, options_, context_);
        consider(found.candidates, stratum);
        all_finite_ = all_finite_ && found.regularity == Regularity::finite;
        if (!found.complete()) irregular_.emplace_back(std::move(stratum), found.regularity);
      }
    }
  }

  /// Keeps the feasible candidates of least value in `best_`.
  void consider(const Candidates& candidates, const ReducedStratum& stratum) {
    for (Solution& found : feasible_among(candidates, stratum, face_, set_.bound, context_)) {
      RealAlgebraic own = value(found.point, rationals(objective_), context_);
      if (!best_.value || own < *best_.value) best_ = {Status::optimal, {}, own};
      if (own == best_.value) add_new(best_.solutions, std::move(found), context_);
    }
  }

  bool has_point(const RankedSet& set) const {
    return find_point(set, Wanted::any_point, options_, context_).status == Status::feasible;
  }

  bool reaches(const Rational& threshold) const {
    Vector slack = objective_;
    for (Algebraic& a : slack) a = -a;
    slack[0] += threshold;
    return has_point(set_.where_nonnegative(slack));
  }

  Verdict unless_empty(Verdict verdict) const {
    return has_point(set_) ? std::move(verdict) : Verdict{Status::infeasible};
  }

  Verdict with_constant_objective() {
    Verdict verdict = find_point(set_, Wanted::any_point, options_, context_);
    if (verdict.status == Status::infeasible) return verdict;
    const Rational constant = face_.outer.pull_back(objective_)[0].rational();
    return with_all_minimisers({Status::optimal, std::move(verdict.solutions), constant});
  }

  /// A finite infimum is one of finitely many values. Tests of feasibility between them tell which, or that none is.
  Verdict by_thresholds(std::vector<ObjectivePerturbation>& limits) {
    if (!best_.value && !has_point(set_)) return {Status::infeasible};
    std::vector<RealAlgebraic> values;
    for (ObjectivePerturbation& stratum : limits) {
      for (RealAlgebraic& limit : stratum.values(context_)) {
        if (!best_.value || limit < *best_.value) values.push_back(std::move(limit));
      }
    }
    if (best_.value) values.push_back(*best_.value);
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    if (values.empty() || reaches(rational_between(values[0].affine(1, -2), values[0]))) return {Status::unbounded};
    std::size_t k = 0;
    while (k + 1 < values.size() && !reaches(rational_between(values[k], values[k + 1]))) ++k;
    return values[k] == best_.value ? listed(std::move(best_)) : Verdict{Status::unattained, {}, values[k]};
  }

  /// Says whether the minimisers found are all of them. Without an irregular stratum, each one is a candidate.
  Verdict listed(Verdict verdict) const {
    if (verdict.status != Status::optimal || verdict.complete == true) return verdict;
    if (!irregular_.empty()) return with_all_minimisers(std::move(verdict));
    verdict.complete = face_.lineality.empty();
    return verdict;
  }

  Verdict with_all_minimisers(Verdict verdict) const {
    verdict.complete.reset();
    if (!options_.all || !verdict.value.value().is_rational()) return verdict;
    Vector excess = objective_;
    excess[0] -= verdict.value.value().rational();
    std::optional<std::vector<Solution>> all = all_points(set_.where_zero(excess), options_, context_);
    verdict.complete = all.has_value();
    if (all) verdict.solutions = std::move(*all);
    return verdict;
  }

  const RankedSet& set_;
  const Vector& objective_;
  const Options& options_;
  Context& context_;
  Face face_;
  std::vector<std::pair<ReducedStratum, Regularity>> irregular_;
  bool all_finite_ = true;
  Verdict best_{Status::infeasible};
};

}  // namespace

Verdict minimize_with_rank_bound(const RankedSet& set, const Vector& objective, const Options& options,
                                 Context& context) {
  return BoundedSolver(set, objective, options, context).solve_sdp();
}

}  // namespace polarlift
