#include "polarlift/geometric_resolution/cut.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/pade.hpp"
#include "polarlift/geometric_resolution/lift.hpp"

namespace polarlift {
namespace {

/// The series Tr(H) and Tr(x H) for each coordinate x, where H is 1/g or t g'/g.
class Traces {
 public:
  Traces(const Lift& lift, const CutRequest& request, std::size_t expected_length)
      : lift_(lift),
        ring_(lift.ring()),
        logarithmic_(request.multiple_zeros),
        factors_(joined({request.equation}, request.coordinates)),
        products_(ring_.field(), ring_.lanes(), factors_.size() + 1, sums(factors_.size()), expected_length),
        known_(factors_.size()),
        weights_(ring_.trace_weights()) {
    for (const Node node : factors_) first_.push_back(lift.digit(node));
    std::optional<Lanes> inverse = ring_.inverse(first_[0]);
    if (!inverse) throw Unlucky("the cutting equation vanishes on the fibre");
    inverse_g_ = std::move(*inverse);
    if (!logarithmic_) first_h_ = inverse_g_;
  }

  /// The coefficients at the lift's current digit. Call it once for each digit.
  std::vector<Residue> next() {
    const PrimeField& field = ring_.field();
    const bool is_first = lift_.index() == 0;
    Lanes h = first_h_;
    if (!is_first) {
      const Lanes& g = lift_.digit(factors_[0]);
      if (logarithmic_) sum_.add(-field.lane(lift_.index() % field.p()), g);
      h = ring_.multiply(negated(ring_.reduced(sum_.add(1, known_[0]).add(g, first_h_))), inverse_g_);
    }
    std::vector<Residue> traces{ring_.inner(weights_, h)};
    for (std::size_t i = 1; i < factors_.size(); ++i) {
      if (!is_first) sum_.add(1, known_[i]).add(lift_.digit(factors_[i]), first_h_);
      sum_.add(first_[i], h).evaluate(field, known_[i]);
      traces.push_back(ring_.inner(weights_, known_[i]));
    }
    std::vector<const Lanes*> digits;
    std::vector<Lanes*> known;
    for (std::size_t i = 0; i < factors_.size(); ++i) {
      digits.push_back(&lift_.digit(factors_[i]));
      known.push_back(&known_[i]);
    }
    digits.push_back(&h);
    products_.advance(digits, known);
    return traces;
  }

 private:
  static std::vector<OnlineProducts::Sum> sums(std::size_t count) {
    std::vector<OnlineProducts::Sum> result;
    for (std::size_t i = 0; i < count; ++i) result.push_back({{i, count}});
    return result;
  }

  const Lift& lift_;
  const QuotientRing& ring_;
  bool logarithmic_;
  std::vector<Node> factors_;  // g, then the coordinates.
  OnlineProducts products_;
  std::vector<Lanes> first_;
  std::vector<Lanes> known_;
  Lanes weights_;
  Lanes inverse_g_;
  Lanes first_h_;
  LaneSum sum_;
};

Fibre from_residues(const SimultaneousPade& pade, const System& curve, const Fibre& start, const CutRequest& request) {
  const PrimeField& field = start.ring.field();
  const PolynomialRing polynomials(field);
  const ModularPolynomial denominator = pade.denominator();
  if (denominator.size() == 1) return no_point(field);
  const ModularPolynomial simple = polynomials.by_multiplicity(denominator)[0];
  const ModularPolynomial residues = pade.numerator(0);
  // Where 1/g has no pole, it is a coordinate that has one.
  Fibre result{QuotientRing(field, polynomials.quotient(simple, polynomials.gcd(simple, residues))), {}};
  if (result.empty()) return result;
  const QuotientRing& ring = result.ring;
  const Lanes scale = ring.inverse(ring.element(residues)).value_or(Lanes());
  for (const auto& [node, value] : start.values) {
    if (std::count(curve.unknowns.begin(), curve.unknowns.end(), node) > 0) continue;
    ModularPolynomial constant = start.ring.polynomial(value);
    constant.resize(2);
    constant[1] = node == request.parameter ? 1 : 0;
    result.values[node] = ring.element(constant);
  }
  for (std::size_t i = 0; i < request.coordinates.size(); ++i) {
    result.values[request.coordinates[i]] = ring.multiply(ring.element(pade.numerator(i + 1)), scale);
  }
  return result;
}

}  // namespace

Fibre cut(const System& curve, const RegularFibre& start, const CutRequest& request, Context& context) {
  const PrimeField& field = start.fibre.ring.field();
  if (start.fibre.empty()) return no_point(field);
  const std::size_t series = request.coordinates.size() + 1;
  const std::size_t expected = request.expected_degree + request.expected_degree / series;
  Lift lift(curve, start, {request.parameter, {}, joined({request.equation}, request.coordinates), expected});
  Traces traces(lift, request, expected);
  SimultaneousPade pade(field, series);
  for (pade.push(traces.next()); !pade.settled(); pade.push(traces.next())) {
    context.checkpoint(pade.length(), expected);
    lift.advance();
  }
  context.record_maximum("series_precision", pade.length());
  return from_residues(pade, curve, start.fibre, request);
}

}  // namespace polarlift
