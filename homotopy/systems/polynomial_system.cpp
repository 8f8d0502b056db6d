#include "polarlift/homotopy/polynomial_system.hpp"

#include <limits>
#include <optional>
#include <string>
#include <utility>

#include "polarlift/geometric_resolution/operations/branches.hpp"
#include "polarlift/geometric_resolution/operations/limit.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/geometric_resolution/system_checks.hpp"
#include "polarlift/homotopy/expanded.hpp"
#include "polarlift/homotopy/mixed_volume.hpp"
#include "polarlift/homotopy/polyhedral/root_count.hpp"
#include "polarlift/homotopy/start_check.hpp"
#include "polarlift/homotopy/symbolic_homotopy.hpp"
#include "polarlift/homotopy/systems/any_system.hpp"
#include "polarlift/homotopy/systems/isolated_solutions.hpp"

namespace polarlift {
namespace {

template <class Work>
Solutions run(const System& system, const RunOptions& options, Work work) {
  require_no_parameter(system);
  Context context(options, fingerprint(system));
  Solutions solutions = with_redraws(context, [&] { return work(context); });
  solutions.statistics = context.statistics();
  return solutions;
}

/// The ends of a homotopy's paths, which must all be solutions.
CountedFibre path_ends(const System& target, const WeightedPoints& limits, const PrimeField& field) {
  CountedFibre ends = counted_points(field, limits, target.unknowns);
  if (solutions_in(target, ends.fibre).degree() != ends.fibre.degree())
    throw Unlucky("the form does not separate the limits");
  return ends;
}

System with_parameters_at(const Family& family, const std::vector<Expression>& values) {
  if (values.size() != family.parameters.size()) throw InvalidInput("the family has another number of parameters");
  System system = family.system;
  for (std::size_t i = 0; i < values.size(); ++i) {
    system.unknowns.push_back(system.node(family.parameters[i]));
    system.require(family.parameters[i] - values[i]);
  }
  return system;
}

void require_regular(const System& member, const Parametrization& solutions, Context& context) {
  // A regular point can be singular modulo one prime.
  for (int primes = 0; primes < 2; ++primes) {
    const Fibre fibre = reduction(solutions, member.unknowns, random_field(context));
    if (solutions_in(member, fibre).degree() != fibre.degree()) {
      throw InvalidInput("a point does not solve the first member");
    }
    if (regular_part(member, fibre, context).fibre.degree() == fibre.degree()) return;
  }
  throw InvalidInput("a point is a singular solution of the first member");
}

}  // namespace

Solutions solve_system(const System& system, const Groups& groups, const RunOptions& options) {
  return run(system, options, [&](Context& context) { return solve_any(system, groups, Engine::automatic, context); });
}

Solutions solve_system_from(const System& system, const StartSystem& start, const RunOptions& options) {
  require_square(system);
  return run(system, options, [&](Context& context) {
    const auto paths = static_cast<double>(start.paths());
    context.require_memory(branch_memory(system, paths, paths, system.unknowns.size()),
                           "following " + std::to_string(start.paths()) + " paths");
    require_regular_start(system, start, context);
    const auto limits = [&](const PrimeField& field) {
      return path_ends(system, homotopy_limit(system, start, system.unknowns, field, context), field);
    };
    // The number of paths is the caller's claim, so it proves nothing of the dimension.
    return isolated_among(
        system, {limits, [](std::size_t) { return false; }, [&] { return larger_dimension(system, context); }},
        context);
  });
}

System Family::member(const std::vector<Rational>& values) const {
  return with_parameters_at(*this, {values.begin(), values.end()});
}

Solutions deform(const Family& family, const std::vector<Rational>& from, const Parametrization& solutions,
                 const std::vector<Rational>& to, const RunOptions& options) {
  const System source = family.member(from);
  const System target = family.member(to);
  require_square(target);
  if (solutions.degree() > 0 && solutions.numerators.size() != source.unknowns.size()) {
    throw InvalidInput("the solutions need a coordinate for each unknown and each parameter");
  }
  const Expression t = System(source).parameter();
  std::vector<Expression> line;
  for (std::size_t i = 0; i < from.size(); ++i) line.push_back(from[i] + Rational(to[i] - from[i]) * t);
  const System path = with_parameters_at(family, line);
  const Node parameter = path.node(t);

  return run(target, options, [&](Context& context) {
    if (solutions.degree() == 0) return Solutions();
    require_regular(source, solutions, context);
    const Integer bound = curve_degree_bound(multidegrees(path, choose_groups(path, context)));
    const std::size_t degree_bound = bound.fits_uint_p() ? bound.get_ui() : 0;
    const auto limits = [&](const PrimeField& field) {
      const Fibre start = reduction(solutions, source.unknowns, field);
      const auto holds_at_random = [&](const ModularCurve& curve) {
        const Residue value = context.below(field.p());
        Fibre fibre = distinct_points(field, curve.at(value), path.unknowns);
        fibre.values[parameter] = fibre.ring.constant(value);
        return solutions_in(path, fibre).degree() == start.degree();
      };
      return path_ends(
          target, follow(path, start, {parameter, path.unknowns, {}, holds_at_random, degree_bound}, context).at(1),
          field);
    };
    context.record_maximum("paths", solutions.degree());
    return isolated_among(target, {limits, [&](std::size_t count) { return count == solutions.degree(); }, {}},
                          context);
  });
}

Integer mixed_volume(const System& system, Origin origin, const RunOptions& options) {
  require_no_parameter(system);
  Context context(options);
  const std::optional<Integer> volume =
      mixed_volume_within(expanded_or_undecided(system), system.unknowns.size(), origin == Origin::added,
                          std::numeric_limits<double>::infinity(), context);
  if (!volume) throw Undecided("an exponent is too large for a mixed volume");
  return *volume;
}

}  // namespace polarlift
