#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/numbers.hpp"
#include "polarlift/algebra/run.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/sdp/certificate.hpp"
#include "polarlift/sdp/critical_curve.hpp"
#include "polarlift/sdp/squares.hpp"

namespace polarlift {

enum class Status { feasible, infeasible, optimal, unattained, unbounded, solved, positive_dimensional, undecided };

/// `proved` when no random choice can have made the status or the value wrong.
enum class Guarantee { probabilistic, proved };

/// Points that share a parametrization, and a rank where the problem has matrices.
struct PointSet {
  Parametrization parametrization;
  std::optional<std::size_t> rank;
  /// Of each point, as a solution of a polynomial system or as the limit of that many branches of a curve.
  std::optional<std::size_t> multiplicity;
};

/// One real point of a point set.
struct Point {
  std::size_t set = 0;         ///< An index into `Answer::sets`.
  Interval root;               ///< Holds exactly one root of that set's q.
  std::vector<std::string> x;  ///< The coordinates in decimals.
};

/// A real algebraic number.
struct Value {
  std::string decimal;
  Polynomial polynomial;  ///< Its minimal polynomial: primitive, with a positive leading coefficient.
  Interval interval;      ///< Holds it, and no other root of the polynomial.
};

/// How many points there are modulo one prime.
struct FibreCount {
  std::uint64_t prime = 0;  ///< 0 if the equalities have no solution, so that none was needed.
  std::size_t degree = 0;
};

/// Intervals that hold a point and its objective value.
struct Enclosure {
  std::vector<Interval> x;
  std::optional<Interval> value;
  std::size_t rank = 0;
};

struct Answer {
  Status status = Status::undecided;
  Guarantee guarantee = Guarantee::probabilistic;
  std::uint64_t seed = 0;
  std::vector<std::string> variables;
  std::vector<PointSet> sets;
  std::vector<Point> points;
  std::optional<Value> value;       ///< With `optimal` and `unattained`.
  std::optional<FibreCount> fibre;  ///< From `count_critical`, in place of points.
  /// With `Options::all`: true if the points are all there are, false if there are infinitely many.
  std::optional<bool> complete;
  std::optional<Certificate> certificate;
  /// From `solve`: the bound on the rank that it was given, if any.
  std::optional<std::size_t> rank_bound;
  std::string reason;              ///< With `undecided`: why.
  std::vector<std::string> known;  ///< With `undecided`: what had been established, one sentence each.
  std::vector<std::string> notes;  ///< Choices made for the user, one sentence each.
  Statistics statistics;
  /// From `curve`, whose limit the sets are.
  std::optional<CriticalCurve> curve;
  /// From `sum_of_squares`, whose Gram problem the rest answers.
  std::optional<SumOfSquares> sos;
  /// From `certify`, in place of sets, points and the value.
  std::optional<Enclosure> enclosure;
};

}  // namespace polarlift
