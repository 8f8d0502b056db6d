#include <algorithm>
#include <utility>

#include "polarlift/sdp/enclosure/enclosure.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/proofs/bound_search.hpp"
#include "polarlift/sdp/run_solver.hpp"
#include "polarlift/sdp/solve.hpp"
#include "polarlift/sdp/solvers/running_bounds.hpp"
#include "polarlift/sdp/solvers/view_solvers.hpp"

namespace polarlift {
namespace {

constexpr const char* kOverRankBound =
    "certify works without the rank bound, and its solution exceeds it; `solve` respects the bound";

class Certifier {
 public:
  Certifier(const ProblemView& problem, const Options& options, Answer& answer, Context& context)
      : view_(problem),
        problem_(problem.shape()),
        digits_(options.digits),
        answer_(answer),
        context_(context),
        ledger_(problem, running_bounds(problem, options, answer), context),
        search_(ledger_, kThoroughProducts, context) {}

  void run() {
    const auto shortcut = [this](const Reduction& reduced, CentralPath& path) {
      return enclose_optimum(reduced, path);
    };
    // The bounds on the way are what a limit leaves.
    int digits = dense_coefficients(problem_) <= kAlwaysEnclosedCoefficients ? kDigitsInDoubles
                                                                             : std::min(digits_, kDigitsInDoubles);
    for (;; digits = digits * 3 > digits_ ? digits_ : digits * 2) {
      search_.tighten(digits, shortcut);
      if (answer_.enclosure) return;
      if (digits >= digits_ || !ledger_.facts().agree_to(digits)) break;
    }
    const ProvedFacts& facts = ledger_.facts();
    facts.report(view_, answer_);
    if (facts.upper && facts.upper->rank > view_.rank_bound()) throw Undecided(kOverRankBound);
    if (facts.status != Status::undecided) return;
    // A point that needs directions added to it is not itself feasible.
    if (facts.upper && facts.upper->moves.size() == 1 && facts.lower && search_.is_level() && !facts.field) {
      return enclose_any_point(*facts.upper);
    }
    if (!problem_.objective) answer_.witness.reset();
    if (!problem_.objective || !facts.agree_to(digits_)) {
      if (view_.field() && !problem_.objective) throw Undecided("with irrational data, only `solve` gives a point");
      throw Undecided(
          "the problem is too degenerate or ill-conditioned for a numerical proof; `solve` assumes nothing");
    }
    answer_.status = Status::bounded;
  }

 private:
  bool enclose_optimum(const Reduction& reduced, CentralPath& path) {
    // A unique and strictly complementary pair needs an interior on both sides.
    if (search_.has_faces() || !view_.is_plain() || ++tries_ > 2) return false;
    const std::optional<LimitRanks> ranks = path.ranks(0.5, false);
    if (!ranks) return false;
    std::optional<EnclosedMinimiser> found =
        enclose_minimiser(problem_, reduced, path.x(), ranks->primal, digits_, context_);
    if (!found || found->enclosure.rank > view_.rank_bound()) return false;
    Certificate::Numbers& point = answer_.witness.emplace().point.emplace();
    for (const Rational& a : found->centre) point.push_back(Algebraic(a).coefficients());
    take(std::move(found->enclosure));
    if (!reduced.lineality.empty())
      answer_.notes.emplace_back("some directions change nothing: this is one of many optimisers");
    return true;
  }

  void enclose_any_point(const ProvedFacts::Upper& found) {
    std::vector<Rational> x = rationals(dense_vector(found.moves.back(), problem_.variables.size() + 1));
    x.erase(x.begin());
    take(enclose_point(problem_, x, found.rank, digits_));
    const Reduction& face = search_.reduced();
    if (!problem_.objective) {
      answer_.witness = Witness{.point = answer_.witness.value().point};
    } else if (face.program.variables() + face.lineality.size() > 0) {
      answer_.notes.emplace_back("the objective is constant: every feasible point is an optimiser");
    }
  }

  void take(Enclosure enclosure) {
    answer_.status = problem_.objective ? Status::optimal : Status::feasible;
    if (enclosure.value) answer_.bounds = {enclosure.value->low, enclosure.value->high};
    enclosure.x.resize(enclosure.x.size() - view_.auxiliary());
    answer_.enclosure = std::move(enclosure);
  }

  ProblemView view_;
  const SparseProblem& problem_;
  int digits_;
  Answer& answer_;
  Context& context_;
  Ledger ledger_;
  BoundSearch search_;
  int tries_ = 0;
};

}  // namespace

Answer certify_view(const ProblemView& problem, const Options& options) {
  validate(problem.shape());
  return run_solver(problem.own_variables(), problem.fingerprint(), options, [&](Answer& answer, Context& context) {
    answer.guarantee = Guarantee::proved;
    require_room(problem.shape(), context);
    Certifier(problem, options, answer, context).run();
  });
}

Answer certify_sparse(const SparseProblem& problem, const Options& options) { return certify_view(problem, options); }

Answer certify(const Problem& problem, const Options& options) {
  validate(problem);
  if (!problem.semidefinite) throw InvalidInput("the matrix has no relation: write >= 0 after it");
  return certify_sparse(to_sparse(problem), options);
}

}  // namespace polarlift
