#include "polarlift/algebra/modular_polynomial.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/flint.hpp"

namespace polarlift {
namespace {

using Element = ModularPolynomial;

class OwnedPolynomial {
 public:
  explicit OwnedPolynomial(const PrimeField& field, const Element& a = {}) {
    const auto length = static_cast<slong>(a.size());
    nmod_poly_init2(poly_, field.p(), length);
    std::copy(a.begin(), a.end(), poly_->coeffs);
    poly_->length = length;
    _nmod_poly_normalise(poly_);
  }
  ~OwnedPolynomial() { nmod_poly_clear(poly_); }
  OwnedPolynomial(const OwnedPolynomial&) = delete;
  OwnedPolynomial& operator=(const OwnedPolynomial&) = delete;

  nmod_poly_struct* get() { return poly_; }
  Element value() const { return {poly_->coeffs, poly_->coeffs + poly_->length}; }

 private:
  nmod_poly_t poly_;
};

template <class Function, class... Extra>
Element binary(const PrimeField& field, Function function, const Element& a, const Element& b, Extra... extra) {
  OwnedPolynomial result(field);
  function(result.get(), OwnedPolynomial(field, a).get(), OwnedPolynomial(field, b).get(), extra...);
  return result.value();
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

Element PolynomialRing::gcd(const Element& a, const Element& b) const { return binary(field_, nmod_poly_gcd, a, b); }

std::optional<Element> PolynomialRing::inverse_modulo(const Element& a, const Element& modulus) const {
  const Element reduced = remainder(a, modulus);
  if (reduced.empty()) return std::nullopt;
  if (reduced.size() == 1) return Element{field_.inverse(reduced[0])};
  OwnedPolynomial result(field_);
  if (nmod_poly_invmod(result.get(), OwnedPolynomial(field_, reduced).get(), OwnedPolynomial(field_, modulus).get()) ==
      0) {
    return std::nullopt;
  }
  return result.value();
}

Element PolynomialRing::derivative(const Element& a) const {
  Element result;
  for (std::size_t i = 1; i < a.size(); ++i) result.push_back(field_.multiply(a[i], i % field_.p()));
  return trimmed(std::move(result));
}

Element PolynomialRing::shift(const Element& a, Residue by) const {
  OwnedPolynomial result(field_);
  nmod_poly_taylor_shift(result.get(), OwnedPolynomial(field_, a).get(), by);
  return result.value();
}

Residue PolynomialRing::evaluate(const Element& a, Residue at) const {
  Residue value = 0;
  for (std::size_t i = a.size(); i-- > 0;) value = field_.add(field_.multiply(value, at), a[i]);
  return value;
}

Element PolynomialRing::from_roots(const std::vector<Residue>& roots) const {
  OwnedPolynomial result(field_);
  nmod_poly_product_roots_nmod_vec(result.get(), roots.data(), static_cast<slong>(roots.size()));
  return result.value();
}

std::vector<Residue> PolynomialRing::power_sums(const Element& a, std::size_t count) const {
  Element slope = derivative(a);
  slope.resize(a.size() - 1);
  Element sums = divide_series({slope.rbegin(), slope.rend()}, {a.rbegin(), a.rend()}, count);
  sums.resize(count);
  return sums;
}

Element PolynomialRing::from_power_sums(const std::vector<Residue>& sums) const {
  OwnedPolynomial result(field_);
  nmod_poly_power_sums_to_poly(result.get(), OwnedPolynomial(field_, sums).get());
  return result.value();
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
  nmod_poly_factor(found, OwnedPolynomial(field_, a).get());
  std::vector<Element> result;
  for (slong i = 0; i < found->num; ++i)
    result.emplace_back(found->p[i].coeffs, found->p[i].coeffs + found->p[i].length);
  nmod_poly_factor_clear(found);
  std::sort(result.begin(), result.end());
  return result;
}

}  // namespace polarlift
