#pragma once

#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/real/real_algebraic.hpp"
#include "polarlift/geometric_resolution/curve.hpp"
#include "polarlift/geometric_resolution/operations/limit.hpp"
#include "polarlift/sdp/parametric/regular_germ.hpp"

namespace polarlift {

/// The irreducible curve through a germ, and the real values of the parameter at which one of its branches may stop
/// being a certificate. Between two of those, a real branch that is a certificate once is one throughout.
class CertificateCurve {
 public:
  /// Follows and cuts the curve modulo primes, until the polynomials over Q predict one more. Throws `Unlucky` if the
  /// germ's conjugates miss a branch, or if the conditions do not hold on the curve.
  CertificateCurve(const SymbolicProgram& program, const Germ& germ, const RegularGerm& regular, Context& context);

  /// Whether another germ lies on the curve.
  bool holds(const Germ& germ, Context& context) const;

  /// Where a branch goes to infinity.
  const std::vector<RealAlgebraic>& poles() const { return poles_; }
  /// Where a matrix loses rank, or two branches meet.
  const std::vector<RealAlgebraic>& others() const { return others_; }
  /// The equation between the parameter and the value, primitive and with a positive leading coefficient; or empty.
  const BivariatePolynomial& value() const { return value_; }

 private:
  std::string shape_;
  std::vector<Node> coordinates_;  // Of the first germ.
  std::vector<Node> followed_;
  std::optional<PrimeField> field_;
  std::optional<ModularCurve> first_;  // In `followed_`.
  std::vector<RealAlgebraic> poles_;
  std::vector<RealAlgebraic> others_;
  BivariatePolynomial value_;
};

}  // namespace polarlift
