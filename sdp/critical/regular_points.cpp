#include "polarlift/sdp/critical/regular_points.hpp"

#include <algorithm>
#include <atomic>
#include <typeinfo>
#include <utility>

#include "polarlift/algebra/base/kept_work.hpp"
#include "polarlift/algebra/base/parallel.hpp"
#include "polarlift/geometric_resolution/kept_fibre.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/padic/hensel.hpp"
#include "polarlift/geometric_resolution/padic/shared_lift.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/homotopy/engine_access.hpp"
#include "polarlift/sdp/critical/multilinear_lagrange.hpp"
#include "polarlift/sdp/critical/peer_work.hpp"
#include "polarlift/sdp/critical/polar_ladder.hpp"

namespace polarlift {
namespace {

/// Below the first degree one thread lifts; above the second, threads share one ladder well, and each would take much
/// memory of its own.
constexpr double kLeastDegreeForSpares = 48;
constexpr double kMostDegreeForSpares = 700;
constexpr int kMostLadders = 8;

/// Null for the ladder, which has a form of its own for strata.
const FibreEngine* engine_for(const Stratum& stratum, Engine engine, const Context& context) {
  const FibreEngine* chosen = requested_engine(engine, context);
  if (chosen == nullptr) chosen = &built_in_engine(cheaper_engine(stratum));
  return chosen == &built_in_engine(Engine::ladder) ? nullptr : chosen;
}

/// How many ladders to climb side by side: one for each thread that will lift, unless they cost as much as the lift.
int ladders_worth_climbing(const Stratum& stratum, Engine engine, const Context& context) {
  if (context.threads() == 1 || stratum.pencil.field || context.options().memory_limit != 0) return 1;
  if (engine_for(stratum, engine, context) != nullptr) return 1;
  const double degree = generic_degree(stratum.pencil, stratum.ranks, stratum.pencil.variables).get_d();
  const bool pays = degree >= kLeastDegreeForSpares && degree <= kMostDegreeForSpares &&
                    ladder_cost(stratum) <= 1.5 * degree * degree;
  return pays ? std::min(context.threads(), kMostLadders) : 1;
}

/// Empty unless there are other processes, and the stratum is worth their while.
std::string source_for_peers(const Stratum& stratum, const Context& context) {
  if (context.options().peers == nullptr || stratum.pencil.field) return "";
  const double degree = generic_degree(stratum.pencil, stratum.ranks, stratum.pencil.variables).get_d();
  return degree >= kLeastDegreeForSpares ? source_of(stratum) : "";
}

/// Only a full fibre is certain to be the same at another prime. A number field is not for several threads.
Resampling resampling_of(const Stratum& stratum, const FibreToLift& found, const std::vector<Node>& point,
                         const Context& context) {
  const auto points = [&stratum, &found, &point](const PrimeField& field, Context& own) {
    for (const Fibre& spare : found.spares) {
      if (spare.ring.field().p() == field.p()) return placed(spare, point);
    }
    return placed(regular_fibre(stratum, field, Engine::ladder, own), point);
  };
  if (stratum.pencil.field || !is_full(stratum, found.fibre))
    return {.points = points, .cost = ladder_cost(stratum), .only_to_resume = true};
  Resampling result{.points = points,
                    .cost = ladder_cost(stratum),
                    .source = source_for_peers(stratum, context),
                    .coordinates = point};
  for (const Fibre& spare : found.spares) result.ready.push_back(spare.ring.field().p());
  return result;
}

}  // namespace

Fibre regular_fibre(const Stratum& stratum, const PrimeField& field, Engine engine, Context& context) {
  const FibreEngine* other = engine_for(stratum, engine, context);
  const Lagrange lagrange(stratum, Frame::generic(stratum, context));
  const auto inputs = [&] {
    return checksum(other == nullptr ? "" : typeid(*other).name(),
                    hash_of(lagrange.system, lagrange.point, no_point(field)));
  };
  const auto find = [&] {
    const RegularFibre found = other == nullptr ? polar_fibre(stratum, lagrange, field, context)
                                                : reduced_lagrange_fibre(*other, stratum, lagrange, field, context);
    return CountedFibre{coordinates_of(lagrange.system, found.fibre, lagrange.point), {}};
  };
  return kept_fibre("fibre", inputs, field, numbered(lagrange.point.size()), context, find).fibre;
}

void prepare_peers(const Stratum& stratum, const PrimeField& field, const Context& context) {
  if (const std::string source = source_for_peers(stratum, context); !source.empty())
    order_peers(source, "", field.p(), context);
}

FibreToLift fibre_to_lift(const Stratum& stratum, Engine engine, Context& context) {
  const PrimeField field = random_field(context);
  prepare_peers(stratum, field, context);
  const int ladders = ladders_worth_climbing(stratum, engine, context);
  std::vector<Fibre> fibres(static_cast<std::size_t>(ladders), no_point(field));
  std::atomic<bool> is_wanted = true;
  side_by_side(ladders, [&](std::size_t k) {
    try {
      if (k == 0) {
        // A fibre from a checkpoint leaves no time to climb beside it.
        const std::uint64_t reused = figure_so_far(context, "reused_fibres");
        fibres[0] = regular_fibre(stratum, field, engine, context);
        is_wanted = ladders > 1 && figure_so_far(context, "reused_fibres") == reused && is_full(stratum, fibres[0]);
        return;
      }
      // The caller's random stream must not depend on the threads.
      Context own({.seed = field.p() + k, .cancelled = [&] {
                     context.checkpoint();
                     return !is_wanted;
                   }});
      fibres[k] = regular_fibre(stratum, field.sibling(own.prime()), Engine::ladder, own);
    } catch (const std::exception&) {
      if (k != 0) return;
      is_wanted = false;
      throw;
    }
  });
  FibreToLift result{std::move(fibres[0]), {}};
  std::copy_if(fibres.begin() + 1, fibres.end(), std::back_inserter(result.spares),
               [](const Fibre& spare) { return !spare.empty(); });
  return result;
}

bool is_full(const Stratum& stratum, const Fibre& fibre) {
  const auto field = stratum.pencil.field;
  const Integer generic = generic_degree(stratum.pencil, stratum.ranks, stratum.pencil.variables);
  return generic > 0 && fibre.degree() == generic * (field ? field->degree() : 1);
}

void confirm(const Stratum& stratum, const Fibre& fibre, Context& context) {
  if (regular_fibre(stratum, random_field(context), Engine::ladder, context).degree() != fibre.degree()) {
    throw Unlucky("the ladder finds another number of critical points at a second prime");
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

Parametrization lift_regular(const Stratum& stratum, const FibreToLift& found, Coordinates wanted, Context& context) {
  // A finite locus needs no multipliers, and they would double the work.
  const bool with_multipliers =
      wanted == Coordinates::primal_and_dual || stratum.pencil.variables > stratum.codimension();
  const auto [lagrange, start] = charted(stratum, found.fibre, with_multipliers, context);
  HenselRequest request{lagrange.point, {lagrange.kernel}, {lagrange.objective()}};
  if (wanted == Coordinates::smallest && !with_multipliers) request.forms.clear();
  if (wanted == Coordinates::primal_and_dual) request.outputs = joined(lagrange.point, lagrange.dual());
  request.affine = lagrange.y;
  if (wanted == Coordinates::primal_and_dual) request.affine = joined(lagrange.y, lagrange.stationarity.unknowns);
  request.resampling = resampling_of(stratum, found, lagrange.point, context);
  if (with_multipliers) {
    request.completion = lagrange.completion();
    return lift_to_rationals(lagrange.system, start, request, context);
  }
  const System variables = lagrange.system.with(lagrange.y, {});
  return lift_to_rationals(merged({lagrange.field, variables, lagrange.kernel, lagrange.schur}), start, request,
                           context);
}

}  // namespace polarlift
