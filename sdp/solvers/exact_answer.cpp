#include "polarlift/sdp/solvers/exact_answer.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/pencils/hermitian_form.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/rank/least_rank.hpp"
#include "polarlift/sdp/rank/rank_bounded.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {
namespace {

/// Conjugate points share their parametrization.
void add_point(Answer& answer, RealPoint irreducible, std::size_t rank, int digits, Context& context) {
  const auto same = std::find_if(answer.sets.begin(), answer.sets.end(),
                                 [&](const PointSet& set) { return set.parametrization == irreducible.set; });
  const auto index = static_cast<std::size_t>(same - answer.sets.begin());
  answer.points.push_back({index, irreducible.root, decimals(irreducible, digits, context)});
  if (index == answer.sets.size()) answer.sets.push_back({std::move(irreducible.set), rank});
}

/// The proof in the answer's terms.
Certificate certificate_of(Proof proof, const Answer& answer, Context& context) {
  Certificate certificate;
  const auto numbers = [&](const Vector& values) {
    Certificate::Numbers result;
    for (const Algebraic& a : values) result.push_back(a.coefficients());
    if (const auto field = common_field(values)) {
      certificate.field = field->polynomial();
      certificate.generator = field->generator().interval();
    }
    return result;
  };
  if (proof.generator) numbers({*proof.generator});
  if (answer.status != Status::unbounded) {
    for (const Blocks& z : proof.reductions) certificate.reductions.push_back(numbers(lower_triangles(z)));
  }
  if (answer.status == Status::unbounded || answer.status == Status::unattained) {
    certificate.point = numbers(proof.point.value());
    for (const Vector& u : proof.directions) certificate.directions.push_back(numbers(u));
  }
  for (const Blocks& z : proof.obstruction) certificate.obstruction.push_back(numbers(lower_triangles(z)));
  if (proof.limit) certificate.limit = numbers(*proof.limit);
  if (proof.dual) certificate.dual = numbers(lower_triangles(*proof.dual));
  if (!proof.pair) return certificate;

  const auto n = static_cast<std::ptrdiff_t>(answer.variables.size());
  Parametrization& pair = proof.pair->set;
  if (pair.degree() > 1 && pair.q == answer.sets[0].parametrization.q && proof.pair->root == answer.points[0].root) {
    certificate.dual_denominator = std::move(pair.denominator);
    certificate.dual_numerators.assign(std::move_iterator(pair.numerators.begin() + n),
                                       std::move_iterator(pair.numerators.end()));
  } else {
    const Vector both = to_algebraic(*proof.pair, context);
    certificate.dual = numbers({both.begin() + n, both.end()});
  }
  return certificate;
}

/// A small random form that is definite on the blocks that count, and so is bounded below.
Vector coercive_form(const Pencil& pencil, Context& context) {
  constexpr long kSmallWeight = 3;
  Blocks weights = definite_weights(pencil, kSmallWeight, context);
  for (std::size_t b = 0; b < weights.size(); ++b) {
    if (pencil.blocks[b].weight == 0) weights[b] = Dense(weights[b].rows(), weights[b].rows());
  }
  return pencil.paired_with(weights);
}

/// The verdict without the rank bound, if it holds with the bound too. With no objective, the point is one at which a
/// `coercive_form` is least, which tends to have a low rank.
std::optional<Verdict> relaxed_verdict(const RankedSet& set, const std::optional<Vector>& objective,
                                       const Options& options, Context& context) {
  const Vector form = objective ? *objective : coercive_form(set.whole, context);
  Verdict verdict = minimize(set.whole, set.space, form, options, context);
  if (verdict.status == Status::infeasible) return verdict;
  if (verdict.solutions.empty() || verdict.solutions[0].rank > set.bound) return std::nullopt;
  return objective ? std::move(verdict) : Verdict{Status::feasible, std::move(verdict.solutions)};
}

Verdict weighted_verdict(const ProblemView& problem, double rounding, const Options& options, Context& context,
                         std::vector<std::string>& known) {
  const Pencil whole = problem.pencil();
  std::vector<Vector> equalities;
  for (const SparseVector& form : problem.equalities()) equalities.push_back(dense_vector(form, whole.variables + 1));
  const std::optional<AffineMap> space = solve_affine(equalities, whole.variables);
  if (!space) return {.status = Status::infeasible, .proof = Proof()};
  const std::optional<std::size_t> bound = problem.weight_bound();
  if (!bound) return {.status = Status::infeasible};

  RankedSet set{whole, *space, *bound};
  const Vector objective = problem.program().cost;
  const bool has_objective = problem.shape().objective.has_value();
  if (problem.rank_bound() == problem.full_rank()) {
    if (has_objective) return minimize(whole, *space, objective, options, context, &known, rounding);
    if (takes_any_rank(problem, options)) return decide_feasibility(whole, *space, options, context);
  }
  // The strata of a real form are never regular, and those over a number field cannot be searched.
  if (whole.field || (!options.all && !problem.is_plain() && std::ranges::any_of(whole.blocks, is_hermitian_form))) {
    std::optional<Verdict> relaxed =
        relaxed_verdict(set, has_objective ? std::optional(objective) : std::nullopt, options, context);
    if (relaxed &&
        (relaxed->status != Status::feasible || takes_any_rank(problem, options) || relaxed->solutions[0].rank == 0)) {
      return std::move(*relaxed);
    }
    if (whole.field) {
      throw Undecided(
          "with irrational data, a rank bound is decided only if the problem without it has a solution within it");
    }
    if (relaxed) {
      known = {"the problem is feasible"};
      set.bound = relaxed->solutions[0].rank - 1;
      Verdict lower = find_point(set, Wanted::least_rank, options, context);
      return lower.status == Status::feasible ? std::move(lower) : std::move(*relaxed);
    }
  }
  if (has_objective) return minimize_with_rank_bound(set, objective, options, context);

  // What the search knows is in terms of the weights.
  Verdict verdict = find_point(set, options.any_rank ? Wanted::any_point : Wanted::least_rank, options, context,
                               problem.is_plain() ? &known : nullptr);
  if (options.all && verdict.status == Status::feasible) {
    if (!options.any_rank) set.bound = verdict.solutions[0].rank;
    std::optional<std::vector<Solution>> all = all_points(set, options, context);
    verdict.complete = all.has_value();
    if (all) verdict.solutions = std::move(*all);
  }
  return verdict;
}

/// Moves the points to `Answer::standard_form`, and leaves their first coordinates.
void project_points(Answer& answer, std::size_t own, int digits, Context& context) {
  StandardPoints& standard = answer.standard_form.emplace();
  standard.sets.swap(answer.sets);
  standard.points.swap(answer.points);
  for (const Point& point : standard.points) {
    const PointSet& set = standard.sets[point.set];
    Matrix<Rational> first(own, set.parametrization.numerators.size() + 1);
    for (std::size_t i = 0; i < own; ++i) first(i, i + 1) = 1;
    add_point(answer, image({set.parametrization, point.root}, first, context), set.rank.value(), digits, context);
  }
}

}  // namespace

bool takes_any_rank(const ProblemView& problem, const Options& options) {
  return options.any_rank || problem.has_one_rank() || problem.field();
}

Verdict verdict_of(const ProblemView& problem, double rounding, const Options& options, Context& context,
                   std::vector<std::string>& known) {
  Verdict verdict = weighted_verdict(problem, rounding, options, context, known);
  for (Solution& solution : verdict.solutions) solution.rank = problem.rank_at_weight(solution.rank);
  return verdict;
}

Answer answer_of(const ProblemView& view, Verdict verdict, const Options& options, Context& context) {
  const SparseProblem& problem = view.shape();
  Answer answer;
  answer.variables = problem.variables;
  answer.status = verdict.status;
  // Infinitely many points of a standard form may be one of the model.
  if (view.auxiliary() > 0 && verdict.complete == false) verdict.complete.reset();
  if (options.all && !verdict.solutions.empty()) {
    answer.complete = verdict.complete;
    if (!answer.complete) answer.notes.emplace_back("it is not established whether there are other minimisers");
  }
  if (verdict.status == Status::feasible && view.field() && !options.any_rank && !view.has_one_rank()) {
    answer.notes.emplace_back("the data are irrational, so the point's rank need not be the least");
  }
  if (answer.complete != true && !verdict.solutions.empty()) verdict.solutions.resize(1);
  for (Solution& solution : verdict.solutions) {
    const Context::Phase phase(context, "factoring");
    const bool is_irreducible =
        verdict.proof && verdict.proof->pair && verdict.proof->pair->set.q == solution.point.set.q;
    if (!is_irreducible) solution.point = irreducible_part(solution.point, context);
    add_point(answer, std::move(solution.point), solution.rank, options.digits, context);
  }
  if (verdict.value && problem.objective) {
    const RealAlgebraic value = problem.sense == Sense::maximize ? -*verdict.value : *verdict.value;
    answer.value = written_number(value, options.digits);
  }
  answer.rank_bound = problem.rank_bound;

  std::optional<Certificate::Number> generator;
  if (verdict.proof && verdict.status != Status::feasible) {
    if (view.field() && !verdict.proof->generator) verdict.proof->generator = Algebraic::generator(view.field());
    if (verdict.proof->generator) generator = verdict.proof->generator->coefficients();
    answer.certificate = certificate_of(std::move(*verdict.proof), answer, context);
  }
  answer.variables = view.own_variables();
  if (view.has_standard_points() && (generator || !answer.points.empty())) {
    project_points(answer, answer.variables.size(), options.digits, context);
    answer.standard_form.value().generator = std::move(generator);
  }
  return answer;
}

void prove_answer(const ProblemView& problem, Answer& answer, Context& context) {
  // With no dual solution the rank takes an elimination, which past this degree costs far more than the answer did.
  constexpr std::size_t kLargestEliminated = 300;
  const auto is_large = [](const PointSet& set) { return set.parametrization.degree() > kLargestEliminated; };
  if (!answer.certificate && problem.is_plain() && std::any_of(answer.sets.begin(), answer.sets.end(), is_large))
    return;
  const Verification verification = verify(problem, answer, context);
  if (verification.refuted) throw Unlucky("the answer failed its check: " + *verification.refuted);
  answer.guarantee = verification.status_proved ? Guarantee::proved : Guarantee::probabilistic;
}

}  // namespace polarlift
