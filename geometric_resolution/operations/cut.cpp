#include "polarlift/geometric_resolution/operations/cut.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

#include "polarlift/algebra/series/pade.hpp"
#include "polarlift/geometric_resolution/kept_fibre.hpp"
#include "polarlift/geometric_resolution/lifting/traces.hpp"

namespace polarlift {
namespace {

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

SimultaneousPade approximate_traces(const System& curve, const RegularFibre& start, const CutRequest& request,
                                    Context& context) {
  const PrimeField& field = start.fibre.ring.field();
  const std::size_t series = request.coordinates.size() + 1;
  const std::size_t expected = request.expected_degree + request.expected_degree / series;
  Lift lift(curve, start,
            LiftRequest{.parameter = request.parameter,
                        .outputs = joined({request.equation}, request.coordinates),
                        .expected_length = expected,
                        .weighted = true}
                .within(context));
  context.require_memory(lift.expected_bytes(), "a rung of degree " + std::to_string(request.expected_degree));
  Traces traces(lift, joined({request.equation}, request.coordinates), lift.ring().trace_weights(),
                request.multiple_zeros);
  // A curve with no branch at infinity has at most this many zeros, whatever was expected.
  const std::size_t bezout = request.multiple_zeros
                                 ? start.fibre.degree() * curve.program().degrees(joined(
                                                              curve.unknowns, {request.parameter}))[request.equation]
                                 : 0;
  SimultaneousPade pade(field, series);
  for (pade.push(traces.next()); !pade.settled(); pade.push(traces.next())) {
    context.checkpoint(pade.length(), expected);
    context.require_plausible(
        pade.length(), std::max(plausible_precision(expected + start.fibre.degree()), 3 * static_cast<double>(bezout)));
    if (pade.length() > expected && std::has_single_bit(pade.length())) {
      const double excess =
          2 * static_cast<double>(pade.length()) / static_cast<double>(std::max<std::size_t>(expected, 1));
      context.require_memory(excess * lift.expected_bytes(), "a rung of degree over " + std::to_string(pade.order()));
    }
    context.require_degree(pade.order());
    lift.advance();
  }
  lift.count_operations(context);
  context.record_maximum("series_precision", pade.length());
  return pade;
}

CountedFibre find_zeros(const System& curve, const RegularFibre& start, const CutRequest& request, bool with_orders,
                        Context& context) {
  const SimultaneousPade pade = approximate_traces(curve, start, request, context);
  CountedFibre result{from_residues(pade, curve, start.fibre, request), {}};
  if (!with_orders || result.fibre.empty()) return result;
  // The first series is the sum of order * t / (t - zero).
  const QuotientRing& ring = result.fibre.ring;
  const PolynomialRing polynomials = ring.polynomials();
  const Lanes residues = ring.element(pade.numerator(0));
  const Lanes simple = ring.element(polynomials.multiply({0, 1}, polynomials.derivative(pade.denominator())));
  result.orders = ring.polynomial(residues) == ring.polynomial(simple)
                      ? ModularPolynomial{1}
                      : ring.polynomial(ring.multiply(residues, ring.inverse(simple).value_or(Lanes())));
  return result;
}

CountedFibre kept_zeros(const System& curve, const RegularFibre& start, const CutRequest& request, bool with_orders,
                        Context& context) {
  const PrimeField& field = start.fibre.ring.field();
  if (start.fibre.empty()) return {no_point(field), {}};
  std::vector<Node> nodes = joined({request.parameter, request.equation}, request.coordinates);
  for (const auto& entry : start.fibre.values) nodes.push_back(entry.first);
  const auto inputs = [&] {
    return hash_of(curve, nodes, start.fibre) + (request.multiple_zeros ? 1 : 0) + (with_orders ? 2 : 0);
  };
  return kept_fibre("rung", inputs, field, nodes, context,
                    [&] { return find_zeros(curve, start, request, with_orders, context); });
}

}  // namespace

Fibre cut(const System& curve, const RegularFibre& start, const CutRequest& request, Context& context) {
  return kept_zeros(curve, start, request, false, context).fibre;
}

CountedFibre cut_with_orders(const System& curve, const RegularFibre& start, CutRequest request, Context& context) {
  request.multiple_zeros = true;
  return kept_zeros(curve, start, request, true, context);
}

}  // namespace polarlift
