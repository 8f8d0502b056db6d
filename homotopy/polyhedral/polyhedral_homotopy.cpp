#include "polarlift/homotopy/polyhedral/polyhedral_homotopy.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "polarlift/algebra/base/kept_work.hpp"
#include "polarlift/geometric_resolution/operations/branches.hpp"
#include "polarlift/geometric_resolution/operations/limit.hpp"
#include "polarlift/homotopy/polyhedral/generic_roots.hpp"
#include "polarlift/homotopy/polyhedral/root_count.hpp"

namespace polarlift {
namespace {

/// Several seconds. Supports whose cells take longer to find have far more paths than can be followed.
constexpr double kMostStepsToCountPaths = 4e9;
/// The search for heights finds the cells this many times at most.
constexpr double kMostSubdivisions = 1e5;

struct PolyhedralPlan {
  Subdivision subdivision;
  /// Of the curve from g to f.
  std::size_t final_degree = 0;
};

/// Nothing if there is no path.
std::optional<PolyhedralPlan> plan_paths(const System& target, const std::vector<SparsePolynomial>& terms,
                                         Context& context) {
  const Context::Phase phase(context, "mixed cells");
  const auto required = [](auto value) {
    if (!value) throw Undecided("the mixed cells are too many or too large for the polyhedral homotopy");
    return std::move(*value);
  };
  StepBudget budget(context, kMostStepsToCountPaths);
  const std::vector<Support> supports = required(newton_polytopes(terms, true, budget));
  const Integer paths = required(mixed_volume_of(supports, budget));
  if (paths.fits_ulong_p()) context.record_maximum("paths", paths.get_ui());
  if (paths == 0) return std::nullopt;
  const auto require_room = [&](const Integer& degree) {
    context.require_memory(branch_memory(target, paths.get_d(), degree.get_d(), supports.size()),
                           "following " + paths.get_str() + " paths");
  };
  require_room(paths);
  StepBudget search(context, kMostSubdivisions * std::max(budget.spent(), kMostSubdivisions));
  const Integer final_degree = required(straight_curve_degree(supports, search));
  require_room(final_degree);
  return PolyhedralPlan{required(small_subdivision(supports, search)), final_degree.get_ui()};
}

}  // namespace

CountedFibre polyhedral_limit(const System& target, const std::vector<SparsePolynomial>& terms,
                              const std::vector<Node>& coordinates, const PrimeField& field, Context& context) {
  const std::optional<PolyhedralPlan> plan = plan_paths(target, terms, context);
  if (!plan) return {no_point(field), {}};
  context.record_maximum("mixed_cells", plan->subdivision.cells.size());
  context.record_maximum("lifted_curve_degree", plan->subdivision.curve_degree);
  context.record_maximum("planned_curve_degree", plan->final_degree);
  const std::uint64_t before = figure_so_far(context, "product_coefficients");
  const LiftedSystem lifted(plan->subdivision, field, context);
  const System g = generic_system(lifted, target);
  const Fibre start = generic_roots(lifted, g, context);

  System homotopy = target.with(target.unknowns, {});
  const Expression t = homotopy.parameter();
  for (std::size_t i = 0; i < g.equations.size(); ++i) {
    const Expression from = g.expression(g.equations[i]);
    homotopy.require(from + t * (target.expression(target.equations[i]) - from));
  }
  CurveRequest request{.parameter = homotopy.node(t), .coordinates = coordinates, .degree_bound = plan->final_degree};
  if (coordinates != target.unknowns) {
    const Lanes form = evaluate(g, start, {random_form(g, coordinates, field, context)})[0];
    if (!separates(start.ring, form)) request.coordinates = target.unknowns;
  }
  if (request.coordinates == target.unknowns) {
    // t = 0 is no random point of the curve, so the approximant is tried at one.
    request.accept = [&](const ModularCurve& curve) {
      const Residue value = context.below(field.p());
      Fibre fibre = distinct_points(field, curve.at(value), target.unknowns);
      fibre.values[request.parameter] = fibre.ring.constant(value);
      return solutions_in(homotopy, fibre).degree() == start.degree();
    };
  }
  const WeightedPoints limits = follow(homotopy, start, request, context).at(1);
  context.record_maximum("engine_product_coefficients", figure_so_far(context, "product_coefficients") - before);
  return counted_points(field, limits, request.coordinates);
}

}  // namespace polarlift
