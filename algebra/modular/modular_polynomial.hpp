#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polarlift/algebra/modular/prime_field.hpp"

namespace polarlift {

/// An element of F_p[T], low degree first. Results have no trailing zero; arguments may.
using ModularPolynomial = std::vector<Residue>;

/// Arithmetic in F_p[T] that is not worth keeping in the transform domain.
class PolynomialRing {
 public:
  using Element = ModularPolynomial;

  explicit PolynomialRing(const PrimeField& field) : field_(field) {}

  static Element trimmed(Element a);
  Element reduce(const Polynomial& a) const;
  Element add(const Element& a, const Element& b) const;
  Element scale(Element a, Residue factor) const;
  Element monic(Element a) const;
  Element multiply(const Element& a, const Element& b) const;
  /// The product modulo T^length.
  Element multiply_low(const Element& a, const Element& b, std::size_t length) const;
  /// a / b modulo T^length, for b(0) nonzero.
  Element divide_series(const Element& a, const Element& b, std::size_t length) const;
  Element quotient(const Element& a, const Element& b) const;
  Element remainder(const Element& a, const Element& b) const;
  /// Monic, unless both are zero.
  Element gcd(const Element& a, const Element& b) const;
  std::optional<Element> inverse_modulo(const Element& a, const Element& modulus) const;
  Residue resultant(const Element& a, const Element& b) const;
  /// Of degree below the number of points, which are distinct.
  Element interpolate(const std::vector<Residue>& points, const std::vector<Residue>& values) const;
  Element derivative(const Element& a) const;
  /// a(T + by).
  Element shift(const Element& a, Residue by) const;
  Residue evaluate(const Element& a, Residue at) const;
  Element from_roots(const std::vector<Residue>& roots) const;

  /// The sums of the k-th powers of the roots of a monic polynomial, for k below `count`.
  std::vector<Residue> power_sums(const Element& a, std::size_t count) const;
  /// The monic polynomial of degree sums.size() - 1 whose roots have these power sums.
  Element from_power_sums(const std::vector<Residue>& sums) const;

  /// Entry k is the monic product of the roots of multiplicity k + 1.
  std::vector<Element> by_multiplicity(const Element& a) const;
  /// The monic irreducible factors of a squarefree polynomial.
  std::vector<Element> factors(const Element& a) const;

 private:
  PrimeField field_;
};

}  // namespace polarlift
