#include "polarlift/geometric_resolution/hensel.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>

#include "polarlift/algebra/polynomial.hpp"
#include "polarlift/algebra/reconstruction.hpp"
#include "polarlift/geometric_resolution/lift.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"

namespace polarlift {
namespace {

/// On dense determinantal systems, q has about this many bits for each point, unknown and bit of the data.
constexpr double kTypicalHeight = 0.5;
/// How far beyond the typical height a lift goes before the prime is blamed.
constexpr double kHeightTolerance = 16;
constexpr int kSmallForms = 24;

/// Small forms keep the result small, so their coefficients grow only as the draws fail.
Node small_form(const System& system, const std::vector<Node>& outputs, int draw, Context& context) {
  if (draw == 0 && !outputs.empty()) return outputs.back();
  Expression form;
  for (const Node output : outputs) form += Integer(context.within(1L << draw)) * system.expression(output);
  return system.node(form);
}

/// Adds the unknown "form" to the system, and returns the fibre in T = form.
Fibre separated(System& system, const Fibre& fibre, const HenselRequest& request, Context& context) {
  for (int draw = -static_cast<int>(request.forms.size()); draw < kSmallForms; ++draw) {
    const Node form = draw < 0 ? request.forms.end()[draw] : small_form(system, request.outputs, draw, context);
    if (std::optional<Fibre> result = with_form(system, fibre, form)) return std::move(*result);
    context.count("forms_redrawn");
  }
  throw Unlucky("no form separates the points");
}

bool holds_at_another_prime(const System& system, const Parametrization& points, const HenselRequest& request,
                            const PrimeField& first, Context& context) {
  constexpr int kPrimes = 3;
  for (int attempt = 0; attempt < kPrimes; ++attempt) {
    const PrimeField field = first.sibling(context.prime());
    if (field.p() == first.p()) continue;
    try {
      Fibre fibre = reduction(points, request.outputs, field);
      const std::map<Node, Lanes> claimed = fibre.values;
      fibre.values[system.unknowns.back()] = fibre.ring.element({0, 1});
      fibre = completed(std::move(fibre), request.completion, context);
      if (fibre.degree() != points.degree()) continue;
      std::vector<Lanes> defects = evaluate(system, fibre, joined(request.outputs, system.equations));
      for (std::size_t j = 0; j < request.outputs.size(); ++j) {
        LaneSum().add(1, defects[j]).add(-1, claimed.at(request.outputs[j])).evaluate(field, defects[j]);
      }
      return std::all_of(defects.begin(), defects.end(), [](const Lanes& a) { return is_zero(a); });
    } catch (const Unlucky&) {
      context.count("redraws");
    }
  }
  return false;
}

}  // namespace

Parametrization from_coefficients(std::vector<Integer> integers, const Integer& denominator, std::size_t degree) {
  const auto part = [&](std::size_t j) {
    const auto first = std::make_move_iterator(integers.begin() + static_cast<std::ptrdiff_t>(j * degree));
    return Polynomial(first, first + static_cast<std::ptrdiff_t>(degree));
  };
  Parametrization result;
  result.q = part(0);
  result.q.push_back(denominator);
  result.denominator = derivative(result.q);
  result.q = primitive_part(std::move(result.q));
  for (std::size_t j = 1; j * degree < integers.size(); ++j) trim(result.numerators.emplace_back(part(j)));
  return result;
}

Parametrization lift_to_rationals(System system, const Fibre& fibre, const HenselRequest& request, Context& context) {
  if (fibre.empty()) return {{1}, {1}, std::vector<Polynomial>(request.outputs.size())};
  const Context::Phase phase(context, "p-adic lift");
  const PrimeField& field = fibre.ring.field();
  const std::size_t degree = fibre.degree();
  Fibre moved = separated(system, fibre, request, context);
  const RegularFibre start = regular_part(system, std::move(moved), context);
  if (start.fibre.degree() != degree) throw Unlucky("a point to lift is singular");
  const System checked = system.with(system.unknowns, joined(system.equations, request.further_equations));

  const double digits_per_bit =
      kTypicalHeight * static_cast<double>(degree * system.unknowns.size()) / std::log2(static_cast<double>(field.p()));
  const auto data_bits = static_cast<double>(system.program().coefficient_bits(system.equations));
  const auto expected = static_cast<std::size_t>(digits_per_bit * (data_bits + 2));
  const double plausible = kHeightTolerance * (digits_per_bit * (data_bits + 16) + 4);

  Lift lift(system, start, LiftRequest{{}, system.unknowns.back(), request.outputs, expected}.within(context));
  context.require_memory(lift.expected_bytes(), "lifting " + std::to_string(degree) + " points to the rationals");
  PadicReconstruction reconstruction(field.p(), (request.outputs.size() + 1) * degree, context);
  for (;; lift.advance()) {
    context.require_plausible(lift.index(), plausible);
    context.checkpoint(lift.index(), expected);
    if (!reconstruction.push(lift.parametrization_digit())) continue;
    const Context::Phase inner(context, "reconstruction");
    std::optional<Fractions> found = reconstruction.fractions();
    if (!found) continue;
    Parametrization points = from_coefficients(std::move(found->numerators), found->denominator, degree);
    if (!holds_at_another_prime(checked, points, request, field, context)) continue;
    lift.count_operations(context);
    context.record_maximum("padic_digits", lift.index() + 1);
    return points;
  }
}

}  // namespace polarlift
