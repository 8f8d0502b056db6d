#include "polarlift/sdp/regular_points.hpp"

#include <utility>

#include "polarlift/geometric_resolution/hensel.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/sdp/multilinear_lagrange.hpp"
#include "polarlift/sdp/polar_ladder.hpp"

namespace polarlift {

Fibre regular_fibre(const Stratum& stratum, const PrimeField& field, Engine engine, Context& context) {
  if (engine == Engine::automatic) engine = cheaper_engine(stratum);
  const Lagrange lagrange(stratum, Frame::generic(stratum, context));
  const RegularFibre found = engine == Engine::ladder ? polar_fibre(stratum, lagrange, field, context)
                                                      : multilinear_fibre(stratum, lagrange, field, context);
  return coordinates_of(lagrange.system, found.fibre, lagrange.point);
}

bool is_full(const Stratum& stratum, const Fibre& fibre) {
  const auto field = stratum.pencil.field;
  const Integer generic = generic_degree(stratum.pencil, stratum.ranks, stratum.pencil.variables);
  return generic > 0 && fibre.degree() == generic * (field ? field->degree() : 1);
}

void confirm(const Stratum& stratum, const Fibre& fibre, Context& context) {
  if (regular_fibre(stratum, context.field(), Engine::ladder, context).degree() != fibre.degree()) {
    throw Unlucky("two primes disagree on the number of critical points");
  }
}

Charted charted(const Stratum& stratum, const Fibre& fibre, bool with_multipliers, Context& context) {
  constexpr int kCharts = 16;
  for (int draw = 0; draw < kCharts; ++draw) {
    Lagrange lagrange(stratum, draw == 0 ? Frame() : Frame::random_chart(stratum.pencil, 1L << draw, context));
    const std::vector<System> stages = with_multipliers ? lagrange.completion() : std::vector{lagrange.kernel};
    Fibre whole = completed(placed(fibre, lagrange.point), stages, context);
    if (whole.degree() == fibre.degree()) return {std::move(lagrange), std::move(whole)};
    context.count("charts_redrawn");
  }
  throw Unlucky("no chart holds all the points");
}

Parametrization lift_regular(const Stratum& stratum, const Fibre& fibre, Coordinates wanted, Context& context) {
  // A finite locus needs no multipliers, and they would double the work.
  const bool with_multipliers =
      wanted == Coordinates::primal_and_dual || stratum.pencil.variables > stratum.codimension();
  const auto [lagrange, placed] = charted(stratum, fibre, with_multipliers, context);
  HenselRequest request{lagrange.point, {lagrange.kernel}, {lagrange.objective()}};
  if (wanted == Coordinates::smallest && !with_multipliers) request.forms.clear();
  if (wanted == Coordinates::primal_and_dual) request.outputs = joined(lagrange.point, lagrange.dual());
  if (with_multipliers) {
    request.completion = lagrange.completion();
    return lift_to_rationals(lagrange.system, placed, request, context);
  }
  const System variables = lagrange.system.with(lagrange.y, {});
  return lift_to_rationals(merged({lagrange.field, variables, lagrange.kernel, lagrange.schur}), placed, request,
                           context);
}

}  // namespace polarlift
