#include "polarlift/geometric_resolution/modular_points.hpp"

#include <algorithm>
#include <utility>

namespace polarlift {

// The traces of x u^k are the coefficients of the sum of x / (T - u) in powers of 1/T (Rouillier).
WeightedPoints image(const QuotientRing& ring, const Lanes& form, const std::vector<Lanes>& coordinates) {
  const std::size_t degree = ring.degree();
  const PolynomialRing polynomials = ring.polynomials();
  if (degree == 0) return {{1}, std::vector<ModularPolynomial>(coordinates.size())};
  std::vector<Lanes> weights{ring.trace_weights()};
  for (const Lanes& x : coordinates) weights.push_back(LaneSum().add(weights[0], x).evaluate(ring.field()));
  std::vector<ModularPolynomial> traces(weights.size());
  Lanes power = ring.constant(1);
  for (std::size_t k = 0; k <= degree; ++k) {
    for (std::size_t j = 0; j < weights.size(); ++j) traces[j].push_back(ring.inner(weights[j], power));
    power = ring.multiply(power, form);
  }
  WeightedPoints result{polynomials.from_power_sums(traces[0]), {}};
  const ModularPolynomial reversed(result.chi.rbegin(), result.chi.rend());
  for (std::size_t j = 1; j < traces.size(); ++j) {
    ModularPolynomial product = polynomials.multiply_low(reversed, traces[j], degree);
    product.resize(degree);
    result.numerators.push_back(PolynomialRing::trimmed({product.rbegin(), product.rend()}));
  }
  return result;
}

Fibre distinct_points(const PrimeField& field, const WeightedPoints& points, const std::vector<Node>& nodes) {
  const PolynomialRing polynomials(field);
  const ModularPolynomial slope = polynomials.derivative(points.chi);
  const ModularPolynomial repeated = polynomials.gcd(points.chi, slope);
  Fibre result{QuotientRing(field, polynomials.monic(polynomials.quotient(points.chi, repeated))), {}};
  if (result.empty()) return result;
  const QuotientRing& ring = result.ring;
  const auto divided = [&](const ModularPolynomial& a) { return ring.element(polynomials.quotient(a, repeated)); };
  const std::optional<Lanes> scale = ring.inverse(divided(slope));
  if (!scale) throw Unlucky("the prime divides a multiplicity");
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    result.values[nodes[j]] = ring.multiply(divided(points.numerators[j]), *scale);
  }
  return result;
}

std::optional<Fibre> reparametrized(const Fibre& fibre, const Lanes& form) {
  std::vector<Node> nodes;
  std::vector<Lanes> coordinates;
  for (const auto& [node, value] : fibre.values) {
    nodes.push_back(node);
    coordinates.push_back(value);
  }
  Fibre result = distinct_points(fibre.ring.field(), image(fibre.ring, form, coordinates), nodes);
  return result.degree() == fibre.degree() ? std::optional(std::move(result)) : std::nullopt;
}

Fibre reduction(const Parametrization& points, const std::vector<Node>& nodes, const PrimeField& field) {
  const PolynomialRing polynomials(field);
  const ModularPolynomial q = polynomials.monic(polynomials.reduce(points.q));
  if (q.size() != points.q.size() || polynomials.gcd(q, polynomials.derivative(q)).size() != 1) {
    throw Unlucky("points meet, or leave for infinity, modulo the prime");
  }
  Fibre result{QuotientRing(field, q), {}};
  if (result.empty()) return result;
  const QuotientRing& ring = result.ring;
  const std::optional<Lanes> scale = ring.inverse(ring.element(polynomials.reduce(points.denominator)));
  if (!scale) throw Unlucky("a point leaves for infinity modulo the prime");
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    result.values[nodes[j]] = ring.multiply(ring.element(polynomials.reduce(points.numerators[j])), *scale);
  }
  return result;
}

}  // namespace polarlift
