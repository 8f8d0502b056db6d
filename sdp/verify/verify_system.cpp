// Answers of `system`, against the equations.

#include <algorithm>
#include <functional>

#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/geometric_resolution/system_checks.hpp"
#include "polarlift/sdp/verify/verify_equations.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {
namespace {

/// The exact substitution is made if its products have at most this many bits: a few seconds, and 250 MB.
constexpr double kMostSubstitutionBits = 2e9;
/// What one prime cannot prove is tried at this many.
constexpr int kConfirmingPrimes = 3;

/// The product of the n greatest degrees, for n unknowns. An isolated solution is also one of n generic combinations of
/// the equations that have those degrees, with no lower multiplicity. So this bounds the sum of the multiplicities, and
/// if that many isolated solutions exist there is no other component (Bezout's inequality). Divisors only
/// remove solutions, so both hold with them too. With fewer than n equations it is 0: no solution is isolated.
Integer isolated_solutions_bound(const System& system) {
  std::vector<Integer> degrees = exact_degree_bounds(system);
  std::sort(degrees.begin(), degrees.end(), std::greater<>());
  degrees.resize(system.unknowns.size());
  Integer product = 1;
  for (const Integer& degree : degrees) product *= degree;
  return product;
}

class SolutionsCheck {
 public:
  SolutionsCheck(const System& system, const Answer& answer, Verification& result, Context& context)
      : system_(system), answer_(answer), result_(result), context_(context) {}

  void run() {
    claim(answer_.status == Status::solved || answer_.status == Status::positive_dimensional,
          "the status is not one of a system");
    for (const Point& point : answer_.points) claim(point.set < answer_.sets.size(), "a point has no parametrization");
    for (std::size_t s = 0; s < answer_.sets.size(); ++s) check_part(s);
    check_disjoint();
    check_count();
    if (answer_.dimension) check_dimension(*answer_.dimension);
    list_unchecked({{"value", answer_.value.has_value()},
                    {"certificate", answer_.certificate.has_value()},
                    {"complete", answer_.complete.has_value()},
                    {"rank_bound", answer_.rank_bound.has_value()}},
                   result_);
  }

 private:
  void check_part(std::size_t s) {
    const Parametrization& set = answer_.sets[s].parametrization;
    const std::string name = "parametrization " + std::to_string(s);
    const std::size_t multiplicity = answer_.sets[s].multiplicity.value_or(0);
    claim(multiplicity > 0, name + " has no positive multiplicity");
    check_parametrization(set, system_.unknowns.size(), false, context_);
    const auto require_solved = [&](std::optional<std::size_t> failed) {
      if (failed) throw Refuted(name + " does not solve equation " + std::to_string(*failed + 1));
    };

    const bool is_exact = substitution_bits(system_, set) <= kMostSubstitutionBits;
    std::size_t regular = 0;
    bool is_defined = false;
    for (int k = 0; k < kConfirmingPrimes && !(is_exact && is_defined && regular == set.degree()); ++k) {
      const ReducedPoints reduced = reduce_points(system_, set, context_);
      require_solved(reduced.failed_equation);
      regular = std::max(regular, reduced.regular);
      is_defined = is_defined || !reduced.divides_by_zero;
    }
    claim(is_defined, name + " has a point at which a divisor vanishes");
    if (is_exact) require_solved(failed_equation(system_, set, context_));
    claim(multiplicity > 1 || regular == set.degree(), name + " has multiplicity 1, but a singular Jacobian");
    claim(multiplicity == 1 || regular == 0, name + " has a point of multiplicity 1, where the Jacobian has full rank");
    check_real_points(answer_, s, true, context_);

    result_.proved.push_back(name + " has degree " + std::to_string(set.degree()) +
                             (is_exact ? " and solves the equations" : "") +
                             (system_.nonzero.empty() ? "" : "; no divisor vanishes") +
                             (multiplicity == 1 ? "; the Jacobian has full rank" : "") +
                             "; all its real points are listed, with correct decimals");
    const std::string confirmed = " modulo " + std::to_string(kConfirmingPrimes) + " random primes";
    if (!is_exact) {
      result_.unproved.push_back(name + " solves the equations: it is too large to substitute, and does so" +
                                 confirmed);
      result_.unchecked.push_back(set_path(s));
    }
    if (multiplicity > 1) {
      result_.unproved.push_back(name + " is isolated, of multiplicity " + std::to_string(multiplicity) +
                                 ": its Jacobian is singular" + confirmed);
      result_.unchecked.push_back(set_path(s) + ".multiplicity");
    }
    if (answer_.sets[s].rank) result_.unchecked.push_back(set_path(s) + ".rank");
    if (is_exact && multiplicity == 1) simple_ += set.degree();
    claimed_ += Integer(multiplicity) * set.degree();
  }

  void check_disjoint() {
    if (answer_.sets.size() < 2) return;
    Parametrization all;
    for (const PointSet& set : answer_.sets) {
      const std::size_t sum = all.degree() + set.parametrization.degree();
      all = union_of(all, set.parametrization, context_);
      claim(all.degree() == sum, "two parametrizations share a point");
    }
    result_.proved.emplace_back("no two parametrizations share a point");
  }

  void check_count() {
    const Integer bound = isolated_solutions_bound(system_);
    claim(claimed_ <= bound, "the multiplicities add up to more than the Bezout number, " + bound.get_str());
    const bool is_solved = answer_.status == Status::solved;
    if (bound > 0 && simple_ == bound) {
      claim(is_solved, "the solutions reach the Bezout number, so there is no other");
      result_.proved.push_back("the solutions reach the Bezout number, " + bound.get_str() + ", so there is no other");
      result_.status_proved = true;
    } else {
      result_.unproved.emplace_back(is_solved
                                        ? "there is no other solution"
                                        : "there are infinitely many other solutions, and none of them is isolated");
    }
  }

  /// Only the dimension 0 is ever proved, by the count that proves the status.
  void check_dimension(long dimension) {
    const auto unknowns = static_cast<long>(system_.unknowns.size());
    const long least = unknowns - static_cast<long>(system_.equations.size());
    const std::string stated = "the dimension is " + std::to_string(dimension);
    claim(dimension >= -1 && dimension <= unknowns, stated + ", which no set in this space has");
    claim((dimension > 0) == (answer_.status == Status::positive_dimensional), stated + ", against the status");
    if (answer_.sets.empty()) {
      claim(dimension != 0, stated + ", but no solution is listed");
    } else {
      claim(dimension == 0 || (dimension > 0 && dimension < unknowns), stated + ", but there are isolated solutions");
    }
    claim(dimension == -1 || dimension >= least,
          stated + ", but by Krull's theorem each component has at least " + std::to_string(least));
    if (result_.status_proved) {
      result_.proved.push_back(stated);
    } else {
      result_.unchecked.emplace_back("dimension");
    }
  }

  const System& system_;
  const Answer& answer_;
  Verification& result_;
  Context& context_;
  Integer simple_;   ///< The number of solutions that are proved to be simple.
  Integer claimed_;  ///< The sum of the multiplicities.
};

}  // namespace

Verification verify_system(const System& system, const std::vector<std::string>& variables, const Answer& answer,
                           const RunOptions& options) {
  if (variables.size() != system.unknowns.size()) throw InvalidInput("there must be one name for each unknown");
  require_only_unknowns(system);
  // A forged answer must not be able to foresee the primes at which it is checked.
  Fingerprint input = fingerprint(system);
  for (const PointSet& set : answer.sets) {
    input.add_all(set.parametrization.q);
    input.add_all(set.parametrization.denominator);
    input.add_all(set.parametrization.numerators);
  }
  Context context(options, std::move(input));
  const Context::Phase phase(context, "proof");
  return findings(answer, [&](Verification& result) {
    claim(answer.variables == variables, "the variables are not the system's");
    SolutionsCheck(system, answer, result, context).run();
  });
}

}  // namespace polarlift
