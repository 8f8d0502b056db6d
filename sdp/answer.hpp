#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/numbers.hpp"
#include "polarlift/algebra/run.hpp"
#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/sdp/certificate.hpp"
#include "polarlift/sdp/critical_curve.hpp"
#include "polarlift/sdp/squares.hpp"
#include "polarlift/sdp/witness.hpp"

namespace polarlift {

/// What a solver established.
enum class Status {
  feasible,              ///< There is no objective, and the answer has a feasible point.
  infeasible,            ///< There is no feasible point.
  optimal,               ///< The answer has the optimal value, and a point that reaches it.
  unattained,            ///< The answer has the finite infimum or supremum, which no feasible point reaches.
  unbounded,             ///< Feasible points have arbitrarily good values.
  solved,                ///< The finite set that was asked for, such as the critical points, is in the answer.
  positive_dimensional,  ///< A polynomial system has infinitely many solutions. The answer has the isolated ones.
  undecided,             ///< No answer was established: see `Answer::reason`.
  bounded                ///< From `certify`: `Answer::bounds` agree to the digits asked for.
};

/// `proved` when no random choice can have made the status or the value wrong.
enum class Guarantee { probabilistic, proved };

/// A finite set of complex points, given by one parametrization.
struct PointSet {
  Parametrization parametrization;
  /// The rank of the problem's matrices, which is the same at each point. Absent for a polynomial system.
  std::optional<std::size_t> rank;
  /// The multiplicity of each point as a solution of a polynomial system or, from `curve`, the number of branches that
  /// tend to it.
  std::optional<std::size_t> multiplicity;
};

/// One real point of a point set.
struct Point {
  std::size_t set = 0;         ///< An index into `Answer::sets`.
  Interval root;               ///< Holds exactly one root of that set's q: the t that gives this point.
  std::vector<std::string> x;  ///< The coordinates in decimals.
};

/// A real algebraic number.
struct Value {
  std::string decimal;
  Polynomial polynomial;  ///< Its minimal polynomial: primitive, with a positive leading coefficient.
  Interval interval;      ///< Holds the number, and no other root of the polynomial.
};

/// How many points there are modulo one prime.
struct FibreCount {
  std::uint64_t prime = 0;  ///< 0 if the problem's equalities have no solution, so that no prime was needed.
  std::size_t degree = 0;   ///< The number of points.
};

/// Intervals that hold a point and its objective value.
struct Enclosure {
  std::vector<Interval> x;
  std::optional<Interval> value;
  std::size_t rank = 0;  ///< The exact rank at that point.
};

/// A matrix variable of a `Model`. Its real unknowns stand together in `Answer::variables`, row by row: all entries of
/// a general matrix, and those on and above the diagonal otherwise. An entry above a Hermitian matrix's diagonal has
/// two: its real part, then its imaginary part.
struct MatrixVariable {
  enum class Kind { general, symmetric, hermitian };

  std::string name;
  Kind kind = Kind::general;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t first = 0;  ///< The index of its first unknown.

  bool operator==(const MatrixVariable&) const = default;
};

/// What `verify_model` needs besides the certificate or the witness. Like those, it is about the model's standard form.
struct StandardPoints {
  /// The answer's points in the same order, with the variables that the standard form adds. With
  /// irrational data, one more coordinate comes last: the generator of their field.
  std::vector<PointSet> sets;
  std::vector<Point> points;
  /// With irrational data and a certificate: that generator as a number of the certificate's field.
  std::optional<Certificate::Number> generator;
  /// Whether the point and the certificate are those of the problem with its strict inequalities closed. With the
  /// status `unattained`, the point is then a limit, and `Certificate::point` satisfies the strict inequalities.
  bool is_closure = false;
};

struct ValueFunction;

/// The result of each solver in sdp/solve.hpp. docs/answers.md describes the members, as they are written in JSON.
struct Answer {
  Status status = Status::undecided;
  Guarantee guarantee = Guarantee::probabilistic;
  std::uint64_t seed = 0;
  std::vector<std::string> variables;
  std::vector<PointSet> sets;       ///< The exact points, complex ones included.
  std::vector<Point> points;        ///< The real points of `sets`; from `solve`, only those that solve the problem.
  std::optional<Value> value;       ///< The optimal value, with `optimal` and `unattained`.
  std::optional<FibreCount> fibre;  ///< From `count_critical`, in place of points.
  /// With `Options::all`: true if `points` lists every solution, false if there are infinitely many.
  std::optional<bool> complete;
  /// From `solve`: the proof of the status, which `verify` checks.
  std::optional<Certificate> certificate;
  /// From `solve`: the bound on the rank that it was given, if any.
  std::optional<std::size_t> rank_bound;
  std::string reason;              ///< With `undecided`: why.
  std::vector<std::string> known;  ///< With `undecided`: what had been established, one sentence each.
  std::vector<std::string> notes;  ///< Choices made for the user, one sentence each.
  Statistics statistics;
  /// From `curve`. Then `sets` holds the curve's limit at e = 0.
  std::optional<CriticalCurve> curve;
  /// From `sum_of_squares`. Then the other members are the answer of `solve` on the Gram problem.
  std::optional<SumOfSquares> sos;
  /// From `certify`, in place of sets, points and the value.
  std::optional<Enclosure> enclosure;
  /// For a polynomial system: the dimension of the set of its complex solutions; -1 if it is empty.
  std::optional<long> dimension;

  /// From `certify`, and with `undecided` from `solve` and `sum_of_squares`: the best bounds that were proved.
  std::optional<ValueBounds> bounds;
  /// The proof of the bounds, of the enclosure, and of a status that has no `certificate`. `verify` checks it.
  std::optional<Witness> witness;
  /// For a `Model`: its matrix variables.
  std::vector<MatrixVariable> matrices;
  /// For a `Model` whose standard form has further variables, or irrational data.
  std::optional<StandardPoints> standard_form;
  /// From `parametric`, in place of sets, points and the value: see sdp/value_function.hpp.
  std::shared_ptr<const ValueFunction> value_function;
};

}  // namespace polarlift
