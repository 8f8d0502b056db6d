#include "polarlift/homotopy/systems/isolated_solutions.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "polarlift/geometric_resolution/operations/local_algebra.hpp"
#include "polarlift/geometric_resolution/padic/hensel.hpp"
#include "polarlift/geometric_resolution/padic/several_primes.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

/// A regular solution that is singular for a subsystem with such multiples is only lifted more slowly.
constexpr long kSubsystemBound = 1000;

/// The solutions modulo one prime.
struct SortedSolutions {
  Fibre regular;
  /// By their order, with numbered coordinates. None is empty.
  std::map<std::size_t, Fibre> singular;

  std::map<std::size_t, std::size_t> counts() const {
    std::map<std::size_t, std::size_t> result{{0, regular.degree()}};
    for (const auto& [order, fibre] : singular) result[order] = fibre.degree();
    return result;
  }
};

class IsolatedSearch {
 public:
  IsolatedSearch(const System& system, const SolutionSource& source, Context& context)
      : system_(system),
        source_(source),
        context_(context),
        square_(square_subsystem(system, kSubsystemBound, context)) {}

  Solutions run() {
    SortedSolutions first = draw(random_field(context_));
    if (!first.singular.empty() || !source_.are_all(first.regular.degree())) {
      SortedSolutions second = draw(random_field(context_));
      if (source_.dimension) dimension_ = source_.dimension();
      finite_ = source_.dimension && dimension_ == 0;
      first = steady(std::move(first));
      second = steady(std::move(second));
      if (first.counts() != second.counts()) throw Unlucky("two primes disagree on the number of solutions");
      known_.emplace(second.regular.ring.field().p(), std::move(second));
    }
    if (!first.regular.empty()) add_regular(first.regular);
    for (const auto& [order, fibre] : first.singular) add_singular(order, fibre);
    std::ranges::stable_sort(solutions_.parts, {}, &Solutions::Part::multiplicity);
    solutions_.positive_dimensional = dimension_ > 0;
    solutions_.dimension = dimension_ == 0 && solutions_.parts.empty() ? -1 : static_cast<long>(dimension_);
    return std::move(solutions_);
  }

 private:
  SortedSolutions draw(const PrimeField& field) {
    CountedFibre found = source_.points(field);
    const Fibre solutions = solutions_in(system_, found.fibre);
    if (solutions.degree() < found.fibre.degree())
      context_.record_maximum("discarded_points", found.fibre.degree() - solutions.degree());
    found.fibre = allowed_points(system_, solutions);
    SortedSolutions result{regular_part(square_, found.fibre, context_).fibre, {}};
    found.fibre = coordinates_of(system_, without(found.fibre, result.regular.ring.q()), system_.unknowns);
    result.singular = by_order(found);
    // A singular solution of order 1 is not isolated.
    if (system_.equations.size() == system_.unknowns.size() && result.singular.erase(1) > 0) met_a_curve_ = true;
    return result;
  }

  /// Points on a larger component move with the random draws, and would have their height. Two draws tell them apart.
  SortedSolutions steady(SortedSolutions found) {
    if (met_a_curve_ && finite_) throw Unlucky("a simple solution is singular modulo the prime");
    if (met_a_curve_) dimension_ = std::max<std::size_t>(dimension_, 1);
    if (finite_ || found.singular.empty()) return found;
    const SortedSolutions again = draw(found.regular.ring.field());
    std::map<std::size_t, Fibre> kept;
    for (const auto& [order, fibre] : found.singular) {
      const auto other = again.singular.find(order);
      if (other == again.singular.end()) continue;
      if (Fibre both = intersection(fibre, other->second, context_); !both.empty())
        kept.emplace(order, std::move(both));
    }
    return {std::move(found.regular), std::move(kept)};
  }

  void add_regular(const Fibre& regular) {
    HenselRequest request{system_.unknowns};
    if (square_.equations != system_.equations) request.further_equations = system_.equations;
    if (source_.resampling.points) {
      request.resampling = source_.resampling;
      for (const auto& entry : known_) request.resampling.ready.push_back(entry.first);
      request.resampling.points = [this](const PrimeField& field, Context& own) {
        if (const auto known = known_.find(field.p()); known != known_.end()) return known->second.regular;
        return regular_part(square_, source_.resampling.points(field, own), own).fibre;
      };
    }
    solutions_.parts.push_back({lift_to_rationals(square_, regular, request, context_), 1});
  }

  void add_singular(std::size_t order, const Fibre& first) {
    const auto sample = [&](const PrimeField& field) {
      auto known = known_.find(field.p());
      if (known == known_.end()) known = known_.emplace(field.p(), steady(draw(field))).first;
      const auto own = known->second.singular.find(order);
      return own == known->second.singular.end() ? no_point(field) : own->second;
    };
    // Each prime costs a whole solve, so those that were drawn before come first.
    std::vector<std::uint64_t> drawn;
    for (const auto& entry : known_) drawn.push_back(entry.first);
    Parametrization points = lift_over_primes(first, system_.unknowns.size(), sample, context_, drawn);
    if (finite_ && system_.equations.size() == system_.unknowns.size()) {
      solutions_.parts.push_back({std::move(points), order});
      return;
    }
    for (Parametrization& part : irreducible_parts(points, context_)) {
      if (const std::optional<std::size_t> multiplicity = local_multiplicity(system_, part, order, context_)) {
        solutions_.parts.push_back({std::move(part), *multiplicity});
      } else if (finite_) {
        throw Unlucky("a multiplicity exceeds its bound");
      } else {
        dimension_ = std::max<std::size_t>(dimension_, 1);
      }
    }
  }

  const System& system_;
  const SolutionSource& source_;
  Context& context_;
  System square_;
  std::map<std::uint64_t, SortedSolutions> known_;  // By prime, without the first.
  std::size_t dimension_ = 0;
  bool finite_ = false;
  bool met_a_curve_ = false;
  Solutions solutions_;
};

}  // namespace

Solutions isolated_among(const System& system, const SolutionSource& source, Context& context) {
  return IsolatedSearch(system, source, context).run();
}

System square_subsystem(const System& system, long bound, Context& context) {
  const std::size_t n = system.unknowns.size();
  if (system.equations.size() <= n) return system;
  const std::vector<std::size_t> degrees = system.program().degrees(system.unknowns);
  std::vector<Node> equations = system.equations;
  std::ranges::stable_sort(equations, std::greater(), [&](Node equation) { return degrees[equation]; });
  System square = system.with(system.unknowns, {});
  for (std::size_t i = 0; i < n; ++i) {
    Expression sum = system.expression(equations[i]);
    for (std::size_t j = n; j < equations.size(); ++j)
      sum += Integer(context.within(bound)) * system.expression(equations[j]);
    square.require(sum);
  }
  return square;
}

}  // namespace polarlift
