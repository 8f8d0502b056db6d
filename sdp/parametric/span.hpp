#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "polarlift/sdp/parametric/certificate_curve.hpp"
#include "polarlift/sdp/parametric/certificate_germs.hpp"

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

/// Covers intervals with spans. It remembers the curves, since one often serves several.
class SpanFinder {
 public:
  SpanFinder(const StandardForm& form, const Subsolver& solve)
      : form_(form), program_(form), solve_(solve), context_(solve.context()) {}

  /// Spans from left to right, whose closures cover the interval. A limit leaves the rest undecided.
  std::vector<Span> cover(const End& from, const End& to);

 private:
  /// A span around a random sample within the gap; or the gap itself, undecided.
  Span span_within(const Span& gap);
  Span span_at(const Rational& sample, const Span& gap);
  /// Those of a certificate at the sample. The first has the value.
  std::vector<const CertificateCurve*> curves_at(const SolvedSample& solved);
  /// Null if the germ cannot be followed.
  const CertificateCurve* curve_through(const Germ& germ);

  const StandardForm& form_;
  SymbolicProgram program_;
  const Subsolver& solve_;
  Context& context_;
  std::deque<CertificateCurve> curves_;
  std::uint64_t salt_ = 0;
};

/// The rational of least denominator within the interval.
Rational simplest_within(const End& from, const End& to);

/// Whether the number is a simple root of the polynomial, where the parameter is `sample`.
bool is_simple_root(const BivariatePolynomial& polynomial, const Rational& sample, const RealAlgebraic& number);

}  // namespace polarlift
