#include "polarlift/homotopy/systems/any_system.hpp"

#include <algorithm>
#include <optional>
#include <typeinfo>
#include <utility>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/algebra/base/monomials.hpp"
#include "polarlift/geometric_resolution/kept_fibre.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/geometric_resolution/system_checks.hpp"
#include "polarlift/homotopy/bezout.hpp"
#include "polarlift/homotopy/engine_access.hpp"
#include "polarlift/homotopy/polyhedral/predicted_cost.hpp"
#include "polarlift/homotopy/polyhedral/root_count.hpp"
#include "polarlift/homotopy/systems/isolated_solutions.hpp"
#include "polarlift/homotopy/systems/prepared_system.hpp"
#include "polarlift/homotopy/systems/system_ladder.hpp"

namespace polarlift {
namespace {

constexpr long kGenericMultiple = 1L << 46;

Integer total_degree_bound(const System& system) {
  Integer product = 1;
  for (const std::size_t degree : equation_degrees(system)) product *= degree;
  return product;
}

/// False also if the mixed volume would take a good part of the time of counting that many solutions again.
bool is_mixed_volume(const PreparedSystem& prepared, std::size_t count, Context& context) {
  constexpr double kStepsForPairOfPoints = 300;
  const std::size_t n = prepared.system.unknowns.size();
  if (!prepared.terms || prepared.terms->size() != n) return false;
  const Context::Phase phase(context, "mixed volume");
  const double steps = kStepsForPairOfPoints * static_cast<double>(count) * static_cast<double>(count);
  const std::optional<Integer> volume = mixed_volume_within(*prepared.terms, n, true, steps, context);
  return volume && *volume == count;
}

/// The polyhedral homotopy wins only where the rungs are far larger than the answer, and so than the paths. The time
/// allowed for the prediction therefore follows Bezout's number, which bounds the rungs.
Engine predicted_cheapest(const PreparedSystem& prepared, Context& context) {
  constexpr double kStepsForPath = 30;
  constexpr double kMostPredictionSteps = 3e8;
  if (!prepared.terms || prepared.terms->size() != prepared.system.unknowns.size()) return Engine::ladder;
  const Context::Phase phase(context, "mixed volume");
  const double steps = std::min(kStepsForPath * total_degree_bound(prepared.system).get_d(), kMostPredictionSteps);
  const std::optional<PredictedCosts> costs = predicted_costs(*prepared.terms, steps, context);
  return costs && costs->polyhedral < costs->ladder ? Engine::polyhedral : Engine::ladder;
}

bool is_cone(const PreparedSystem& prepared) {
  const auto is_homogeneous = [](const SparsePolynomial& f) {
    return std::ranges::all_of(
        f, [&](const auto& term) { return total_degree(term.first) == total_degree(f.begin()->first); });
  };
  return prepared.terms && std::ranges::all_of(*prepared.terms, is_homogeneous);
}

/// Keeps one dimension that all its primes agree on.
class AgreedDimension {
 public:
  void add(std::size_t dimension) {
    if (dimension_.value_or(dimension) != dimension) throw Unlucky("two primes disagree on the dimension");
    dimension_ = dimension;
  }
  std::size_t value() const { return dimension_.value(); }

 private:
  std::optional<std::size_t> dimension_;
};

}  // namespace

void require_no_parameter(const System& system) {
  if (system.unknowns.empty()) throw InvalidInput("the system has no unknown");
  require_only_unknowns(system);
  const std::vector<std::size_t> degrees = system.program().degrees(system.unknowns);
  for (const Node node : joined(system.equations, system.nonzero)) {
    if (degrees[node] == Program::kHugeDegree) throw InvalidInput("an equation has a degree of 2^24 or more");
  }
}

std::size_t larger_dimension(const System& system, Context& context) {
  AgreedDimension dimension;
  for (int primes = 0; primes < 2; ++primes) {
    dimension.add(climb_system(system, Rungs::all_but_the_last, random_field(context), context).dimension);
  }
  return dimension.value();
}

Solutions solve_any(const System& given, Groups groups, Engine engine, Context& context) {
  if (!groups.empty()) multidegrees(given, groups);
  const PreparedSystem prepared = prepare(given);
  const System& system = prepared.system;
  const std::size_t n = system.unknowns.size();
  // With too few equations no solution is isolated, by Krull's theorem. In a cone none is, unless it is the only one.
  if (system.equations.size() < n || is_cone(prepared)) {
    const std::size_t dimension = larger_dimension(system, context);
    if (dimension > 0) return {.positive_dimensional = true, .dimension = static_cast<long>(dimension)};
    if (system.equations.size() < n) return {};
  }

  const FibreEngine* ladder = &built_in_engine(Engine::ladder);
  const FibreEngine* multilinear = &built_in_engine(Engine::multilinear);
  const FibreEngine* chosen = requested_engine(engine, context);
  if (chosen == nullptr)
    chosen = groups.empty() ? &built_in_engine(predicted_cheapest(prepared, context)) : multilinear;
  const System square = square_subsystem(system, kGenericMultiple, context);
  if (chosen == multilinear && groups.empty()) groups = choose_groups(square, context);
  const Integer bezout = groups.empty() ? total_degree_bound(square) : bezout_number(multidegrees(square, groups));
  if (bezout.fits_ulong_p()) context.record_maximum("bezout_number", bezout.get_ui());

  // With as many regular solutions as a bound on the isolated ones allows, there is no other solution: a point on a
  // curve of solutions would split off one more isolated solution under a small perturbation (Bernstein).
  SolutionSource source{.are_all = [&](std::size_t count) {
    return count > 0 && (bezout == count || is_mixed_volume(prepared, count, context));
  }};
  const auto run_engine = [&](const PrimeField& field, Context& own) {
    return EngineAccess::run(*chosen, {square, groups, square.unknowns}, field, own);
  };
  AgreedDimension dimension;
  if (chosen == ladder) {
    source.points = [&](const PrimeField& field) {
      Census census = climb_system(system, Rungs::all, field, context);
      dimension.add(census.dimension);
      source.resampling.cost = census.cost;
      return std::move(census.points);
    };
    source.dimension = [&] { return dimension.value(); };
    source.resampling.points = [&](const PrimeField& field, Context& own) {
      return climb_system(system, Rungs::all, field, own).points.fibre;
    };
  } else {
    source.points = [&](const PrimeField& field) {
      const auto inputs = [&] {
        ByteWriter engine_and_groups;
        engine_and_groups.text(typeid(*chosen).name());
        for (const std::vector<std::size_t>& group : groups) engine_and_groups.words(group);
        return checksum(engine_and_groups.bytes(), hash_of(square, {}, no_point(field)));
      };
      CountedFibre found =
          kept_fibre("fibre", inputs, field, square.unknowns, context, [&] { return run_engine(field, context); });
      // A homotopy follows at least a path for each point, to about twice as many terms.
      source.resampling.cost = 2 * static_cast<double>(found.fibre.degree() * found.fibre.degree());
      return found;
    };
    source.resampling.only_to_resume = true;
    source.resampling.points = [&](const PrimeField& field, Context& own) {
      return allowed_points(system, solutions_in(system, run_engine(field, own).fibre));
    };
    source.dimension = [&] { return larger_dimension(system, context); };
  }
  return isolated_among(system, source, context);
}

}  // namespace polarlift
