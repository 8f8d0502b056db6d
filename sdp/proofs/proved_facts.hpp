#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/verify/feasibility_proofs.hpp"

namespace polarlift {

/// What is proved about the least value of a program on its equalities, without regard to a rank bound.
struct ProvedFacts {
  struct Lower {
    Rational bound;
    DualMatrix z;
    std::size_t reductions = 0;  ///< How many of them it rests on.
  };
  struct Upper {
    Rational bound;
    std::vector<SparseVector> moves;  ///< As for `proved_ranks`.
    std::size_t rank = 0;             ///< Of the matrix constraints.
  };

  /// `infeasible`, `unbounded`, or `undecided` for anything else.
  Status status = Status::undecided;
  std::vector<DualMatrix> reductions;
  std::optional<Lower> lower;
  std::optional<Upper> upper;
  std::shared_ptr<const NumberField> field;  ///< Of all their numbers; null for Q.

  /// Whether the bounds have so many significant digits in common or, if zero lies between them, so many places.
  bool agree_to(int digits) const;
  /// Writes the status, the bounds and the witness. A point whose rank is over the problem's bound is left out.
  void report(const ProblemView& view, Answer& answer) const;
};

}  // namespace polarlift
