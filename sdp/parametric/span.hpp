#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/curve.hpp"
#include "polarlift/sdp/parametric/subsolver.hpp"

namespace polarlift {

/// An end of an interval; nothing if it is infinite.
using End = std::optional<RealAlgebraic>;

/// An open interval on which one certificate holds, or on which none was found.
struct Span {
  End from;
  End to;
  Status status = Status::undecided;
  std::string reason;
  /// The value is a branch of this; empty if there is no value.
  BivariatePolynomial value;
  /// Whether the certificate has a finite limit at that end. The end then has the same status, and the limit as its
  /// value.
  bool holds_from = false;
  bool holds_to = false;
  Rational sample;
  std::shared_ptr<const Answer> answer;  ///< At the sample.
};

/// Spans from left to right, whose closures cover the interval. A limit leaves the rest undecided.
std::vector<Span> cover(const StandardForm& form, const End& from, const End& to, const Subsolver& solve);

/// The rational of least denominator within the interval.
Rational simplest_within(const End& from, const End& to);

/// Whether the number is a simple root of the polynomial, where the parameter is `sample`.
bool is_simple_root(const BivariatePolynomial& polynomial, const Rational& sample, const RealAlgebraic& number);

}  // namespace polarlift
