#pragma once

/// @file
/// The answer for a program with one parameter: see docs/parametric.md.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/curve.hpp"
#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// An open interval of the parameter, or one value of it, on which the status is the same.
struct Piece {
  /// The value on an interval: the branch of the roots of `polynomial` that continues `value` from `sample`.
  struct Branch {
    BivariatePolynomial
        polynomial;  ///< Irreducible and primitive. Entry j is the coefficient of the value's j-th power.
    Rational sample;
    Value value;  ///< A simple root of the polynomial at the sample.
  };

  std::optional<Value> at;    ///< Present exactly for a single point.
  std::optional<Value> from;  ///< The ends of an interval; absent if infinite.
  std::optional<Value> to;
  Status status = Status::undecided;
  std::optional<Value> value;    ///< At a single point, with `optimal` and `unattained`.
  std::optional<Branch> branch;  ///< On an interval, with those.
  std::string reason;            ///< With `undecided`: why.
  /// On a decided interval: a value of the parameter in it. With a branch, it is the branch's sample.
  std::optional<Rational> sample;
  /// The answer of `solve_model` at the sample or at the point, which `verify_model` checks. Null if the piece is
  /// undecided, and at a point of high degree that was settled as the limit of its neighbours.
  std::shared_ptr<const Answer> proof;
};

/// The status and the value of a program for each real value of its parameter.
struct ValueFunction {
  std::string parameter;
  /// From left to right, intervals and single points in turn. They cover the line, or the closed range that was asked
  /// for.
  std::vector<Piece> pieces;
  std::optional<Sense> sense;  ///< Absent if there is no objective.
};

}  // namespace polarlift
