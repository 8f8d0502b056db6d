#pragma once

#include <optional>
#include <vector>

#include "polarlift/geometric_resolution/real_point.hpp"
#include "polarlift/sdp/face.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift {

/// A feasible point with its rank.
struct Solution {
  RealPoint point;
  std::size_t rank = 0;
};

/// Why a convex problem has its status, in the whole pencil's terms and in one number field.
struct Proof {
  /// Semidefinite matrices, each with <A(x), Z> constant where the earlier ones have A(x) Z = 0. While the constant is
  /// zero, every feasible point has A(x) Z = 0 too; a negative one, or no x left, shows that there is none.
  std::vector<Blocks> reductions;
  /// A feasible point. With `directions`, one of the largest rank.
  std::optional<Vector> point;
  /// Directions u, each with sum u_i A_i semidefinite on the common kernel of the earlier ones. The objective is
  /// constant along them, except that it falls along the last if the problem is unbounded.
  std::vector<Vector> directions;
  /// A point with the optimal value that is feasible on the common kernel of the directions.
  std::optional<Vector> limit;
  /// A semidefinite Z for which <A(x), Z> is the objective less the optimal value, after the reductions.
  std::optional<Blocks> dual;
  /// More reductions, from A(x) Z = 0 on, that end in showing that no point has the optimal value.
  std::vector<Blocks> obstruction;
  /// In place of `point` and `dual` when the rest is rational: x, then Z as in `dual_pencil`, with an irreducible q.
  std::optional<RealPoint> pair;
};

struct Verdict {
  Status status = Status::undecided;
  std::vector<Solution> solutions;
  /// Of the minimized form.
  std::optional<RealAlgebraic> value;
  /// Where it is known: true if there are no other solutions, false if there are infinitely many.
  std::optional<bool> complete;
  Proof proof;
  /// The last face on the way that is rational and has the same feasible set.
  std::optional<Face> rational_face;
};

/// Decides a rational linear matrix inequality on the affine space `space`: `feasible`, with a point of the largest
/// rank, or `infeasible`. It is facial reduction (Borwein and Wolkowicz), in which each step is an `alternative`.
Verdict decide_feasibility(const Pencil& whole, const AffineMap& space, const Options& options, Context& context);

/// Minimizes an affine form. A regular optimal pair settles it at once. Otherwise the program and then its dual are
/// reduced until both are strictly feasible, so that both optima exist and agree, and the face that the dual optimum
/// exposes tells whether the program's own is attained.
Verdict minimize(const Pencil& whole, const AffineMap& space, const Vector& objective, const Options& options,
                 Context& context);

/// One of the directions, or its opposite, along which the objective falls.
std::optional<Vector> descent_among(const std::vector<Vector>& directions, const Vector& objective);

/// Whether the dual is strictly feasible. For independent A_i and a feasible pencil, that is when the objective's
/// sublevel sets are compact.
bool has_compact_sublevel_sets(const Pencil& pencil, const Vector& objective, const Options& options, Context& context);

}  // namespace polarlift
