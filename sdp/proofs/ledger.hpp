#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "polarlift/sdp/programs/reduction.hpp"
#include "polarlift/sdp/proofs/proved_facts.hpp"

namespace polarlift {

/// Takes candidates for the proofs about one problem, checks each on the problem's own data, and keeps the best.
class Ledger {
 public:
  /// `on_progress` is called after each gain.
  Ledger(const ProblemView& problem, std::function<void(const ProvedFacts&)> on_progress, Context& context);

  /// For a program over `field` on some affine equations. Ranks are not counted.
  Ledger(SparseProgram program, std::vector<SparseVector> equations, std::shared_ptr<const NumberField> field,
         Context& context);

  const ProvedFacts& facts() const { return facts_; }
  const SparseProgram& whole() const { return whole_; }
  /// An affine space that holds every feasible point. The problem must not be proved infeasible.
  const Nullspace& space() const { return space_.value(); }
  /// Its equations: first those that were given, and then those of each reduction.
  const std::vector<SparseVector>& equations() const { return equations_; }
  void extend_field(std::shared_ptr<const NumberField> field);

  // Each takes matrices and vectors of the whole program, and returns whether they prove what they should. A bound is
  // rounded outward by about 2^rounding.
  bool offer_reduction(DualMatrix z);
  bool offer_infeasibility(DualMatrix z);
  bool offer_dual(DualMatrix z, double rounding);
  bool offer_point(std::vector<SparseVector> moves, double rounding);

 private:
  void solve_equations();
  const SparseProgram& inside() const { return inside_ ? *inside_ : whole_; }

  SparseProgram whole_;
  std::optional<ProblemView> problem_;  // For its count of ranks.
  std::vector<SparseVector> equations_;
  std::optional<Nullspace> space_;
  std::optional<SparseProgram> inside_;  // The program on that space, unless there is no equation.
  ProvedFacts facts_;
  std::function<void(const ProvedFacts&)> on_progress_;
  Context& context_;
};

}  // namespace polarlift
