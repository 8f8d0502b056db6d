#include "polarlift/algebra/modular/modular_polynomial.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/modular/euclid.hpp"
#include "polarlift/algebra/modular/word_polynomial.hpp"

namespace polarlift {
namespace {

using Element = ModularPolynomial;

template <class Function, class... Extra>
Element binary(const PrimeField& field, Function function, const Element& a, const Element& b, Extra... extra) {
  WordPolynomial result(field);
  function(result, WordPolynomial(field, a), WordPolynomial(field, b), extra...);
  return result.residues();
}

}  // namespace

Element PolynomialRing::trimmed(Element a) {
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

Element PolynomialRing::reduce(const Polynomial& a) const {
  Element result;
  for (const Integer& coefficient : a) result.push_back(field_.residue(coefficient));
  return trimmed(std::move(result));
}

Element PolynomialRing::add(const Element& a, const Element& b) const { return binary(field_, nmod_poly_add, a, b); }

Element PolynomialRing::scale(Element a, Residue factor) const {
  for (Residue& coefficient : a) coefficient = field_.multiply(coefficient, factor);
  return trimmed(std::move(a));
}

Element PolynomialRing::monic(Element a) const {
  a = trimmed(std::move(a));
  return a.empty() ? a : scale(a, field_.inverse(a.back()));
}

Element PolynomialRing::multiply(const Element& a, const Element& b) const {
  return binary(field_, nmod_poly_mul, a, b);
}

Element PolynomialRing::multiply_low(const Element& a, const Element& b, std::size_t length) const {
  return binary(field_, nmod_poly_mullow, a, b, static_cast<slong>(length));
}

Element PolynomialRing::divide_series(const Element& a, const Element& b, std::size_t length) const {
  return length == 0 ? Element{} : binary(field_, nmod_poly_div_series, a, b, static_cast<slong>(length));
}

Element PolynomialRing::quotient(const Element& a, const Element& b) const {
  return binary(field_, nmod_poly_div, a, b);
}

Element PolynomialRing::remainder(const Element& a, const Element& b) const {
  return a.size() < b.size() && b.back() != 0 ? trimmed(a) : binary(field_, nmod_poly_rem, a, b);
}

Element PolynomialRing::gcd(const Element& a, const Element& b) const { return euclid(field_, a, b, false).gcd; }

std::optional<Element> PolynomialRing::inverse_modulo(const Element& a, const Element& modulus) const {
  const Element reduced = remainder(a, modulus);
  if (reduced.empty()) return std::nullopt;
  if (reduced.size() == 1) return Element{field_.inverse(reduced[0])};
  EuclidResult found = euclid(field_, modulus, reduced, true);
  if (found.gcd.size() != 1) return std::nullopt;
  return std::move(found.cofactor);
}

Element PolynomialRing::derivative(const Element& a) const {
  Element result;
  for (std::size_t i = 1; i < a.size(); ++i) result.push_back(field_.multiply(a[i], i % field_.p()));
  return trimmed(std::move(result));
}

Element PolynomialRing::shift(const Element& a, Residue by) const {
  WordPolynomial result(field_);
  nmod_poly_taylor_shift(result, WordPolynomial(field_, a), by);
  return result.residues();
}

Residue PolynomialRing::evaluate(const Element& a, Residue at) const {
  Residue value = 0;
  for (std::size_t i = a.size(); i-- > 0;) value = field_.add(field_.multiply(value, at), a[i]);
  return value;
}

Element PolynomialRing::from_roots(const std::vector<Residue>& roots) const {
  WordPolynomial result(field_);
  nmod_poly_product_roots_nmod_vec(result, roots.data(), static_cast<slong>(roots.size()));
  return result.residues();
}

std::vector<Residue> PolynomialRing::power_sums(const Element& a, std::size_t count) const {
  Element slope = derivative(a);
  slope.resize(a.size() - 1);
  Element sums = divide_series({slope.rbegin(), slope.rend()}, {a.rbegin(), a.rend()}, count);
  sums.resize(count);
  return sums;
}

Residue PolynomialRing::resultant(const Element& a, const Element& b) const {
  return nmod_poly_resultant(WordPolynomial(field_, a), WordPolynomial(field_, b));
}

Element PolynomialRing::interpolate(const std::vector<Residue>& points, const std::vector<Residue>& values) const {
  WordPolynomial result(field_);
  nmod_poly_interpolate_nmod_vec_fast(result, points.data(), values.data(), static_cast<slong>(points.size()));
  return result.residues();
}

Element PolynomialRing::from_power_sums(const std::vector<Residue>& sums) const {
  WordPolynomial result(field_);
  nmod_poly_power_sums_to_poly(result, WordPolynomial(field_, sums));
  return result.residues();
}

// Yun's algorithm; the degree is far below p.
std::vector<Element> PolynomialRing::by_multiplicity(const Element& a) const {
  std::vector<Element> result;
  const Element repeated = gcd(a, derivative(a));
  if (repeated.size() == 1) return {monic(a)};
  Element left = quotient(a, repeated);
  Element slope = quotient(derivative(a), repeated);
  while (left.size() > 1) {
    slope = add(slope, scale(derivative(left), field_.negate(1)));
    result.push_back(gcd(left, slope));
    left = quotient(left, result.back());
    slope = quotient(slope, result.back());
  }
  return result;
}

std::vector<Element> PolynomialRing::factors(const Element& a) const {
  nmod_poly_factor_t found;
  nmod_poly_factor_init(found);
  nmod_poly_factor(found, WordPolynomial(field_, a));
  std::vector<Element> result;
  for (slong i = 0; i < found->num; ++i)
    result.emplace_back(found->p[i].coeffs, found->p[i].coeffs + found->p[i].length);
  nmod_poly_factor_clear(found);
  std::sort(result.begin(), result.end());
  return result;
}

}  // namespace polarlift
