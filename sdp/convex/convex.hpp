#pragma once

#include <optional>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/points/real_point.hpp"
#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/options.hpp"
#include "polarlift/sdp/presolve/face.hpp"
#include "polarlift/sdp/rounding/pair_rounding.hpp"

namespace polarlift {

/// A feasible point with its rank. With irrational data, the generator of their field is one more coordinate.
struct Solution {
  RealPoint point;
  std::size_t rank = 0;
};

/// A `Certificate` while it is being built: see there. Its numbers lie in one field.
struct Proof {
  std::vector<Blocks> reductions;
  std::optional<Blocks> dual;
  std::vector<Blocks> obstruction;
  std::optional<Vector> point;
  std::vector<Vector> directions;
  std::optional<Vector> limit;
  /// In place of `dual` when the rest is rational: x, then Z as in `dual_pencil`, with an irreducible q.
  std::optional<RealPoint> pair;
  /// With irrational data: the generator of their field, in this one.
  std::optional<Algebraic> generator;
};

struct Verdict {
  Status status = Status::undecided;
  std::vector<Solution> solutions;
  /// Of the minimized form.
  std::optional<RealAlgebraic> value;
  /// Where it is known: true if there are no other solutions, false if there are infinitely many.
  std::optional<bool> complete;
  /// If the problem is convex, or its relaxation settles it.
  std::optional<Proof> proof;
  /// The last face on the way that is rational and has the same feasible set.
  std::optional<Face> rational_face;
};

/// Decides a linear matrix inequality on the affine space `space`: `feasible`, with a point of the largest
/// rank, or `infeasible`. It is facial reduction (Borwein and Wolkowicz), in which each step is an `alternative`.
Verdict decide_feasibility(const Pencil& whole, const AffineMap& space, const Options& options, Context& context);

/// Minimizes an affine form. A regular optimal pair settles it at once. Otherwise the program and then its dual are
/// reduced until both are strictly feasible, so that both optima exist and agree, and the face that the dual optimum
/// exposes tells whether the program's own is attained. `known`, if given, receives what is established on the way.
/// `rounding` is as for `guided_pair`.
Verdict minimize(const Pencil& whole, const AffineMap& space, const Vector& objective, const Options& options,
                 Context& context, std::vector<std::string>* known = nullptr,
                 double rounding = 4 * PairRounding::kSmallFields);

/// One of the directions, or its opposite, along which the objective falls.
std::optional<Vector> descent_among(const std::vector<Vector>& directions, const Vector& objective);

/// Whether the dual is strictly feasible. For independent A_i and a feasible pencil, that is when the objective's
/// sublevel sets are compact.
bool has_compact_sublevel_sets(const Pencil& pencil, const Vector& objective, const Options& options, Context& context);

}  // namespace polarlift
