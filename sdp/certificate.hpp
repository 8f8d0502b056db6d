#pragma once

#include <optional>
#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// Why a convex problem has its status, in the user's terms. docs/certificates.md gives the argument.
///
/// A list of numbers is either a value for each variable, or a dual matrix Z: the entries on and below the diagonal,
/// row by row, of a block for each of the problem's matrices, and then a multiplier for each inequality.
struct Certificate {
  /// In powers of the field's generator, low degree first.
  using Number = std::vector<Rational>;
  using Numbers = std::vector<Number>;

  /// The generator's minimal polynomial, and an interval that holds no other root. By default the field is Q.
  Polynomial field{0, 1};
  Interval generator;

  /// Semidefinite matrices Z, each with <A(x), Z> constant where the equalities hold and the earlier ones have
  /// A(x) Z = 0. While that constant is zero, each feasible x has A(x) Z = 0 too; if it is negative there is none.
  std::vector<Numbers> reductions;
  /// A semidefinite Z for which, after the reductions, <A(x), Z> is the objective's excess over the optimum.
  std::optional<Numbers> dual;
  /// Or the same Z as rational functions of the t of the answer's first point.
  std::vector<Polynomial> dual_numerators;
  Polynomial dual_denominator;
  /// More reductions, from A(x) Z = 0 on, which show that the optimal value is not attained.
  std::vector<Numbers> obstruction;

  /// A feasible point, and directions u, each with sum u_i A_i semidefinite on the common kernel of the earlier ones.
  std::optional<Numbers> point;
  std::vector<Numbers> directions;
  /// A point with the optimal value that is feasible on the common kernel of the directions.
  std::optional<Numbers> limit;

  bool operator==(const Certificate&) const = default;
};

}  // namespace polarlift
