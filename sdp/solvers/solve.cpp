#include "polarlift/sdp/solve.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "polarlift/sdp/convex/rounded_verdict.hpp"
#include "polarlift/sdp/models/closure.hpp"
#include "polarlift/sdp/pencils/degree_limits.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/proofs/bound_search.hpp"
#include "polarlift/sdp/run_solver.hpp"
#include "polarlift/sdp/solvers/exact_answer.hpp"
#include "polarlift/sdp/solvers/running_bounds.hpp"
#include "polarlift/sdp/solvers/view_solvers.hpp"
#include "polarlift/sdp/symmetry/symmetric_part.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {
namespace {

/// In so few variables the homotopy is quick, so the bounds before it get little precision.
constexpr std::size_t kFewVariables = 8;
// In products of doubles: a few milliseconds, and a few seconds.
constexpr double kHastyProducts = 1e7;
constexpr double kPatientProducts = 1e10;
/// A few seconds of lifts.
constexpr std::uint64_t kHopefulCoefficients = 8'000'000;
/// The homotopy stores each coefficient.
constexpr double kMostExactCoefficients = 2e7;

/// For a reduced program. The vectors of ranks to try grow exponentially with the number of blocks.
bool is_hopeless(const SparseProgram& program, bool is_impatient) {
  constexpr std::size_t kManyBlocks = 24;
  return is_huge(program.layout.sizes(), program.variables()) ||
         (is_impatient && program.variables() > kFewVariables && program.layout.blocks() > kManyBlocks);
}

/// The ways to an exact answer for one problem, in the order of their cost. None checks its answer.
class Attempts {
 public:
  Attempts(const ProblemView& view, std::function<void(const ProvedFacts&)> on_bounds, const Options& options,
           Context& context)
      : view_(view), problem_(view.shape()), on_bounds_(std::move(on_bounds)), options_(options), context_(context) {}

  /// Whether ranks play no part in the question.
  bool is_convex() const {
    return view_.rank_bound() == view_.full_rank() &&
           (problem_.objective || (takes_any_rank(view_, options_) && !options_.all));
  }

  void prove_bounds() {
    if (!options_.guided || !(problem_.objective || is_convex() || !is_storable())) return;
    Ledger& ledger = ledger_.emplace(view_, on_bounds_, context_);
    search_.emplace(ledger, problem_.variables.size() <= kFewVariables ? kHastyProducts : kPatientProducts, context_)
        .tighten(std::min(options_.digits, kDigitsInDoubles));
  }

  /// After `prove_bounds`.
  std::optional<Answer> by_quick_rounding(double accuracy) {
    if (!search_ || !ledger_ || !(is_convex() || ledger_->facts().status == Status::infeasible)) return std::nullopt;
    RoundedVerdict& rounded = rounded_.emplace(view_, *ledger_, *search_, options_.all, context_);
    std::optional<Verdict> verdict = rounded.at_once();
    return rounded_answer(verdict ? std::move(verdict) : rounded.up_to(accuracy));
  }

  /// After that, unless the homotopy looks better.
  std::optional<Answer> by_long_rounding() {
    if (!rounded_ || !ledger_) return std::nullopt;
    // The homotopy does no rounding over a number field, and is slow there.
    if (rounded_->suits_homotopy())
      return view_.field() ? rounded_answer(rounded_->up_to(2 * PairRounding::kSmallFields)) : std::nullopt;
    if (rounded_->is_small()) return rounded_answer(rounded_->up_to(PairRounding::kSmallFields));
    if (ledger_->facts().agree_to(1)) rounding_left_ = 0;
    return rounded_answer(rounded_->up_to(PairRounding::kUtmost));
  }

  Answer by_homotopy(std::vector<std::string>& known) {
    const bool is_impatient = rounding_left_ == 0 && options_.time_limit == 0;
    if (!is_storable() || (search_ && ledger_ && ledger_->facts().agree_to(1) && !search_->is_level() &&
                           is_hopeless(search_->reduced().program, is_impatient))) {
      throw Undecided(
          "no optimum of low degree was found, and the algebraic degree at this size is beyond exact output");
    }
    // Structured data can have a low degree where the generic one is hopeless, but rounding finds most of those.
    if (is_impatient) context_.limit_capped_work(kHopefulCoefficients);
    Verdict verdict = verdict_of(view_, rounding_left_, options_, context_, known);
    const bool is_rounded =
        problem_.objective && is_convex() && context_.statistics().figures.contains("rounded_pairs");
    context_.count(is_rounded ? "rounded_answers" : "homotopy_answers");
    known.emplace_back("the search ended, but its result was not yet checked");
    return answer_of(view_, std::move(verdict), options_, context_);
  }

  /// Without an exact answer: the status, if its witness is there, or else as many digits as are cheap.
  void fall_back(Answer& answer) {
    if (!search_ || !ledger_) return;
    if (ledger_->facts().status != Status::undecided) return ledger_->facts().report(view_, answer);
    std::vector<std::string> known = answer.known;
    if (problem_.objective && ledger_->facts().agree_to(1))
      search_->tighten_cheaply(options_.digits, kPatientProducts / 2);
    answer.known = std::move(known);
  }

 private:
  std::optional<Answer> rounded_answer(std::optional<Verdict> verdict) {
    if (!verdict) return std::nullopt;
    context_.count("rounded_answers");
    return answer_of(view_, std::move(*verdict), options_, context_);
  }

  bool is_storable() const { return dense_coefficients(problem_) <= kMostExactCoefficients; }

  ProblemView view_;
  const SparseProblem& problem_;
  std::function<void(const ProvedFacts&)> on_bounds_;
  const Options& options_;
  Context& context_;
  std::optional<Ledger> ledger_;
  std::optional<BoundSearch> search_;
  std::optional<RoundedVerdict> rounded_;
  double rounding_left_ = PairRounding::kUtmost;
};

void solve_in_stages(const ProblemView& problem, const Options& options, Answer& answer, Context& context);

/// The optimum under strict inequalities from that of their closure, where that settles it: see docs/modelling.md. The
/// standard form itself is degenerate, so its proofs need arithmetic in the optimum's field, which is slow at high
/// degree.
std::optional<Answer> by_closure(const StandardForm& form, Options options, Context& context) {
  options.interim = {};
  options.any_rank = true;
  StandardForm aimless = form;
  aimless.problem.objective.reset();
  Answer inside;
  solve_in_stages(aimless, options, inside, context);
  if (inside.status != Status::feasible) return std::nullopt;

  Answer answer;
  solve_in_stages(closure_of(form), options, answer, context);
  if (answer.status != Status::optimal || !answer.certificate || !answer.standard_form) return std::nullopt;
  answer.standard_form->is_closure = true;
  if (weighs_on_margin(form, *answer.certificate, answer.standard_form->sets[0].parametrization.q)) {
    answer.status = Status::unattained;
    answer.sets.clear();
    answer.points.clear();
    const StandardPoints& found = inside.standard_form.value();
    Certificate::Numbers& point = answer.certificate->point.emplace();
    for (const Algebraic& x : to_algebraic({found.sets[0].parametrization, found.points[0].root}, context))
      point.push_back(x.coefficients());
  }
  return verify(form, answer, context).refuted ? std::nullopt : std::optional(std::move(answer));
}

/// The cheap proofs come first, so that a limit on the homotopy leaves bounds.
void solve_in_stages(const ProblemView& problem, const Options& options, Answer& answer, Context& context) {
  require_room(problem.shape(), context);
  Attempts whole(problem, running_bounds(problem, options, answer), options, context);
  // The symmetry is not proved, so a failed check rules it out.
  std::optional<SymmetricPart> part;
  if (options.guided && problem.is_plain() && whole.is_convex() && !options.all && context.setbacks() == 0)
    part = SymmetricPart::find(problem.shape(), context);
  const auto accept = [&](Answer found) {
    if (part) {
      part->lift(found, options.digits, context);
      context.count("symmetry_reductions");
    }
    prove_answer(problem, found, context);
    answer = std::move(found);
  };
  // Bounds on the smaller problem have no witness on the whole one. But an exact answer may make those needless.
  std::optional<Attempts> smaller;
  if (part) {
    const auto ignore = [](const ProvedFacts& /*facts*/) {};
    smaller.emplace(part->problem(), ignore, options, context).prove_bounds();
    if (std::optional<Answer> found = smaller->by_quick_rounding(PairRounding::kSmallFields))
      return accept(std::move(*found));
  }
  try {
    whole.prove_bounds();
    Attempts& attempts = smaller ? *smaller : whole;
    std::optional<Answer> found = smaller ? std::nullopt : whole.by_quick_rounding(PairRounding::kInDoubles);
    if (!found && problem.closable() != nullptr && problem.shape().objective && whole.is_convex() && !options.all) {
      if (std::optional<Answer> settled = by_closure(*problem.closable(), options, context)) {
        answer = std::move(*settled);
        return;
      }
    }
    if (!found) found = attempts.by_long_rounding();
    accept(found ? std::move(*found) : attempts.by_homotopy(answer.known));
  } catch (const Undecided&) {
    context.checkpoint();
    whole.fall_back(answer);
    if (answer.status == Status::undecided) throw;
    answer.guarantee = Guarantee::proved;
  }
}

}  // namespace

Answer solve_view(const ProblemView& problem, const Options& options) {
  validate(problem.shape());
  return run_solver(problem.own_variables(), problem.fingerprint(), options,
                    [&](Answer& answer, Context& context) { solve_in_stages(problem, options, answer, context); });
}

Answer solve_sparse(const SparseProblem& problem, const Options& options) { return solve_view(problem, options); }

Answer solve(const Problem& problem, const Options& options) {
  validate(problem);
  if (!problem.semidefinite) throw InvalidInput("the matrix has no relation: write >= 0 after it, or use lowrank");
  return solve_sparse(to_sparse(problem), options);
}

}  // namespace polarlift
