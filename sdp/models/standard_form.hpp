#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/number_fields/number_field.hpp"
#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/sparse_problem.hpp"

namespace polarlift {

/// How a symmetric block of a standard form counts in a point's rank.
enum class RankRole {
  real,       ///< In full.
  hermitian,  ///< Half: the block is [[X, -Y], [Y, X]], for the Hermitian matrix X + iY.
  none        ///< Not at all: it stands for a norm, a quadratic, or a strict inequality.
};

/// A coefficient that a `SparseProblem` cannot hold. The indices are those of a `MatrixEntry` of A_k.
struct ExtraEntry {
  std::size_t k = 0;
  std::size_t block = 0;
  std::size_t row = 0;
  std::size_t column = 0;
  Algebraic value;
  std::size_t power = 0;  ///< Of the parameter, which the value multiplies.
};

/// A model as a real semidefinite program, whose feasible set projects onto the model's, with the same objective.
/// docs/modelling.md gives the constructions.
struct StandardForm {
  /// The shape, and the rational coefficients. Its rank bound is the model's, in the model's own count.
  SparseProblem problem;

  /// The terms that are irrational or have the parameter, to be added to `problem`'s. Those of the objective have no
  /// block, row or column.
  std::vector<ExtraEntry> entries;
  std::vector<ExtraEntry> objective;
  std::shared_ptr<const NumberField> field;  ///< Holds their values. Null for Q.
  std::optional<std::string> parameter;      ///< Its name.

  /// How many of the problem's variables, the last ones, are not the model's.
  std::size_t auxiliary = 0;
  std::vector<MatrixVariable> matrices;

  /// One for each of `problem.sizes`; or empty, if all are `real`.
  std::vector<RankRole> roles;
  /// What the strict matrix inequalities add to the rank of each feasible point: the sum of their sizes as written.
  std::size_t definite_rank = 0;
  /// With strict inequalities: the k of their margin e. The next variable is the s of [[e, 1], [1, s]] >= 0.
  std::optional<std::size_t> margin;

  RankRole role(std::size_t block) const { return roles.empty() ? RankRole::real : roles[block]; }
  /// Whether `problem` says all, ranks included, except for the names of the matrices.
  bool is_plain() const;
};

/// Why anything but `parametric` refuses a problem with a parameter of this name.
inline std::string parameter_advice(const std::string& name) {
  return "the problem has the parameter " + name + ": use `parametric`, or give it a value with --parameter";
}

}  // namespace polarlift
