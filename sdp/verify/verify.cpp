#include <algorithm>
#include <utility>

#include "polarlift/algebra/polynomials/root_values.hpp"
#include "polarlift/sdp/models/closure.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/verify/verify_model.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {
namespace {

/// Elimination in Z[T] on dense blocks is the faster way for small matrices, and the only one for high degrees.
constexpr std::size_t kMostSmallRows = 12;
constexpr std::size_t kFieldDegreeIfSmall = 4;
constexpr std::size_t kFieldDegree = 32;
/// With more dense coefficients than this, the field is used as far as it goes.
constexpr double kManyCoefficients = 20'000;
constexpr std::size_t kMostFieldDegree = 128;

class AnswerCheck {
 public:
  /// `dense` is the same problem, or null if the caller has none. A bare matrix is in `dense` alone. The answer
  /// is in terms of the standard form.
  AnswerCheck(const ProblemView& problem, const Problem* dense, const Answer& answer, Verification& result,
              Context& context)
      : view_(problem),
        problem_(problem.shape()),
        dense_(dense),
        answer_(answer),
        result_(result),
        context_(context),
        program_(problem.program()),
        equalities_(problem.equalities()) {}

  void run() {
    check_shape();
    if (answer_.certificate && view_.field()) embed_data(*answer_.certificate);
    if (answer_.certificate) certificate_.emplace(program_, equalities_, *answer_.certificate, context_);
    for (std::size_t s = 0; s < answer_.sets.size(); ++s) check_points(s);
    check_status();
    list_unchecked({{"complete", answer_.complete.has_value()},
                    {"rank_bound", answer_.rank_bound && answer_.status == Status::solved},
                    {"curve", answer_.curve.has_value()},
                    {"fibre", answer_.fibre.has_value()},
                    {"standard_form", answer_.standard_form && !view_.has_standard_points()},
                    {"bounds", answer_.bounds.has_value()},
                    {"witness", answer_.witness.has_value()}},
                   result_);
    if (answer_.sos) {
      claim(!is_bare(), "the matrix has no relation");
      check_squares(problem_, answer_, result_, context_);
    }
  }

  /// After `run`: of the blocks at the last set.
  const Ranks& ranks() const { return ranks_; }

 private:
  bool has_solution() const { return answer_.status == Status::feasible || answer_.status == Status::optimal; }
  std::size_t claimed_bound() const { return view_.rank_bound(answer_.rank_bound); }
  /// The answer cannot choose its problem: under another bound, it must be proved for both.
  bool has_other_bound() const { return claimed_bound() != view_.rank_bound(); }
  std::size_t bound() const { return std::min(claimed_bound(), view_.rank_bound()); }
  bool is_convex() const { return bound() == view_.full_rank(); }
  bool has_dual_in_t() const { return answer_.certificate && !answer_.certificate->dual_numerators.empty(); }
  void prove(std::string sentence) { result_.proved.push_back(std::move(sentence)); }
  void leave(std::string sentence) { result_.unproved.push_back(std::move(sentence)); }

  bool is_bare() const { return dense_ != nullptr && !dense_->semidefinite; }

  const Problem& dense() {
    if (dense_ != nullptr) return *dense_;
    constexpr double kBytesForEachCoefficient = 200;
    context_.require_memory(kBytesForEachCoefficient * dense_coefficients(problem_), "the check of an exact answer");
    dense_ = &own_dense_.emplace(to_dense(problem_));
    return *dense_;
  }
  const Pencil& pencil() { return pencil_ ? *pencil_ : pencil_.emplace(whole_pencil(dense())); }

  /// The greatest degree of a feasible point that is checked in its number field.
  std::size_t field_degree() const {
    if (dense_coefficients(problem_) > kManyCoefficients) return kMostFieldDegree;
    if (has_dual_in_t()) return 0;
    return matrix_size(problem_) > kMostSmallRows ? kFieldDegree : kFieldDegreeIfSmall;
  }

  void check_shape() const {
    const Status status = answer_.status;
    const bool has_value = status == Status::optimal || status == Status::unattained;
    claim(view_.is_plain() || (status != Status::solved && !answer_.sos), "the answer is not one of a model");
    claim(status != Status::undecided && status != Status::positive_dimensional && status != Status::bounded,
          "the status is not one of a matrix problem");
    claim(status == Status::solved || !is_bare(), "the matrix has no relation");
    claim(status != Status::feasible || !problem_.objective, "the status ignores the objective");
    claim(problem_.objective || (!has_value && status != Status::unbounded), "the status needs an objective");
    claim(answer_.value.has_value() == has_value, "the status and the presence of a value disagree");
    claim(status == Status::solved ||
              (answer_.points.empty() != has_solution() && answer_.sets.empty() != has_solution()),
          "the status and the presence of points disagree");
    claim(!answer_.certificate || (status != Status::feasible && status != Status::solved),
          "the status takes no certificate");
    claim(!answer_.complete || has_solution(), "solutions are counted, and there is none");
    for (const Point& point : answer_.points) claim(point.set < answer_.sets.size(), "a point has no parametrization");
  }

  /// Moves the problem's numbers into the certificate's field.
  void embed_data(const Certificate& certificate) {
    const auto field = checked_field(certificate.field, certificate.generator, context_);
    const std::optional<Certificate::Number> given =
        answer_.standard_form ? answer_.standard_form->generator : std::nullopt;
    claim(field && given && !has_dual_in_t(), "the certificate's field is not shown to hold the problem's numbers");
    EmbeddedData data(view_, Algebraic(field, given.value()));
    program_ = std::move(data.program);
    equalities_ = std::move(data.equalities);
  }

  void check_points(std::size_t s) {
    const Parametrization& set = answer_.sets[s].parametrization;
    check_parametrization(set, answer_.variables.size(), has_solution(), context_);
    for (const SparseVector& form : equalities_) claim(view_.field() || vanishes_on(set, form), "an equality fails");
    const bool in_field = set.degree() <= field_degree();
    std::optional<Ranks> ranks;
    for (const auto& [point, root] : check_real_points(answer_, s, !has_solution(), context_)) {
      if (!has_solution()) break;
      const RealPoint real{set, root};
      if (view_.field()) {
        PointFacts facts = check_with_generator(view_, real, context_);
        claim(!answer_.value || facts.value == claimed_value(), "the value is not the objective at the point");
        claim(!ranks || *ranks == facts.ranks, "the rank differs between the roots of q");
        ranks = std::move(facts.ranks);
        continue;
      }
      if (point == answer_.points.data() && answer_.status == Status::optimal && has_dual_in_t()) {
        ranks = in_field ? check_complementary_in_field(program_, real, dual_in_t(), context_)
                         : check_complementary(pencil(), real, dual_in_t(), context_);
      } else if (in_field) {
        ranks = check_in_field(program_, real, certificate_ ? &*certificate_ : nullptr, context_);
      } else {
        if (!ranks) ranks = check_ranks(pencil(), set, context_);
        check_semidefinite(pencil(), real, *ranks, context_);
      }
      if (answer_.value) check_value_at(real);
    }
    if (!ranks) ranks = check_ranks(pencil(), set, context_);
    ranks_ = *ranks;
    const std::size_t total = is_bare() ? ranks->front() : view_.rank_of(*ranks);
    claim(answer_.sets[s].rank == total, "the rank is " + std::to_string(total));
    claim(!has_solution() || total <= bound(), "the rank is over the bound of " + std::to_string(bound()));
    prove("parametrization " + std::to_string(s) + " has degree " + std::to_string(set.degree()) + " and rank " +
          std::to_string(total) +
          (has_solution() ? "; its listed points are feasible" : "; all its real points are listed") +
          ", with correct decimals");
    if (answer_.sets[s].multiplicity) result_.unchecked.push_back(set_path(s) + ".multiplicity");
  }

  Parametrization dual_in_t() const {
    const Certificate& certificate = answer_.certificate.value();
    return {answer_.sets[answer_.points[0].set].parametrization.q, certificate.dual_denominator,
            certificate.dual_numerators};
  }

  /// The answer's value as that of the minimized form.
  const RealAlgebraic& claimed_value() {
    if (value_) return *value_;
    const RealAlgebraic own = check_number(answer_.value.value(), "the value", context_);
    return value_.emplace(problem_.sense == Sense::maximize ? -own : own);
  }

  void check_value_at(const RealPoint& point) {
    const std::uint64_t before = unproved_results(context_);
    claim(value_on_irreducible(point, rationals(program_.cost), context_) == claimed_value(),
          "the value is not the objective at the point");
    value_is_proved_ = value_is_proved_ && unproved_results(context_) == before;
  }

  void check_status() {
    if (answer_.complete)
      leave(*answer_.complete ? "there is no other solution" : "there are infinitely many solutions");
    if (answer_.status == Status::solved) return leave("these are the points that were asked for, and none is missing");
    if (answer_.status == Status::feasible) {
      result_.status_proved = true;
      return leave("no feasible point has a lower rank, unless any rank was asked for");
    }
    if (answer_.status == Status::optimal && value_is_proved_)
      prove("the value, a root of its irreducible polynomial, is attained");
    if (!value_is_proved_) {
      leave("the value's polynomial, which is too large to prove, and holds modulo several primes");
      result_.unchecked.emplace_back("value");
    }
    // Without the rank bound the set is larger, so only a lower bound or emptiness carries over.
    const bool carries_over = answer_.status == Status::optimal || answer_.status == Status::infeasible;
    if (!is_convex() && !(certificate_ && carries_over)) {
      claim(!has_other_bound(), "the answer is for the rank bound " + std::to_string(claimed_bound()) +
                                    ", and has no proof for the problem's, " + std::to_string(view_.rank_bound()));
      if (answer_.value) claimed_value();
      list_unchecked({{"value", answer_.status == Status::unattained}, {"certificate", certificate_.has_value()}},
                     result_);
      return leave(answer_.status == Status::optimal ? "no point within the rank bound has a better value"
                                                     : "the status under the rank bound, which has no dual");
    }
    claim(certificate_.has_value(), "the status comes with no certificate");
    follow(certificate_.value());
    list_unused(answer_.certificate.value());
    result_.status_proved = value_is_proved_;
  }

  /// The parts of a certificate that the argument for this status does not read.
  void list_unused(const Certificate& parts) {
    const bool is_unattained = answer_.status == Status::unattained;
    const bool is_unbounded = answer_.status == Status::unbounded;
    const bool uses_t = answer_.status == Status::optimal && has_dual_in_t();
    const bool uses_dual = answer_.value && !uses_t;
    const bool moves = is_unattained || is_unbounded;
    list_unchecked({{"certificate.reductions", is_unbounded && !parts.reductions.empty()},
                    {"certificate.dual", !uses_dual && parts.dual},
                    {"certificate.dual_in_t", !uses_t && (has_dual_in_t() || !parts.dual_denominator.empty())},
                    {"certificate.obstruction", !is_unattained && !parts.obstruction.empty()},
                    {"certificate.point", !moves && parts.point},
                    {"certificate.directions", !moves && !parts.directions.empty()},
                    {"certificate.limit", !is_unattained && parts.limit}},
                   result_);
  }

  void follow(CertificateCheck& certificate) {
    if (answer_.status == Status::infeasible) {
      certificate.infeasible();
      prove("there is no feasible point");
    } else if (answer_.status == Status::unbounded) {
      certificate.unbounded();
      prove("the objective is unbounded on the feasible set");
    } else if (answer_.status == Status::unattained) {
      claim(certificate.unattained_infimum() == claimed_value(), "the value is not the certificate's");
      prove("the value, a root of its irreducible polynomial, is approached but neither attained nor passed");
    } else {
      if (has_dual_in_t()) {
        certificate.dual_feasible(dual_in_t());
      } else {
        claim(certificate.lower_bound() == claimed_value(), "the value is not the dual solution's");
      }
      prove("no feasible point has a better value");
    }
  }

  ProblemView view_;
  const SparseProblem& problem_;
  const Problem* dense_;
  const Answer& answer_;
  Verification& result_;
  Context& context_;
  SparseProgram program_;
  std::vector<SparseVector> equalities_;
  std::optional<Problem> own_dense_;
  std::optional<Pencil> pencil_;
  std::optional<CertificateCheck> certificate_;
  std::optional<RealAlgebraic> value_;
  Ranks ranks_;
  bool value_is_proved_ = true;
};

/// The minimiser of the closed problem settles the strict one if it satisfies the strict inequalities. It also does if
/// its dual matrix is not zero on them: then no point that satisfies them has its value, and the segment from any such
/// point to the minimiser comes as close as one likes.
void check_by_closure(const ProblemView& problem, const Answer& answer, Verification& result, Context& context) {
  const StandardPoints& standard = answer.standard_form.value();
  claim(problem.closable() != nullptr && answer.certificate && standard.points.size() == 1 &&
            standard.sets.size() == 1 && !answer.complete && problem.rank_bound() == problem.full_rank() &&
            problem.rank_bound(answer.rank_bound) == problem.full_rank(),
        "the answer does not fit a proof by closure");
  const StandardForm& form = *problem.closable();
  const StandardForm closed = closure_of(form);
  const bool is_attained = answer.status == Status::optimal;
  claim(is_attained || (answer.status == Status::unattained && answer.points.empty() && answer.sets.empty()),
        "the status has no proof by closure");
  Answer inner = is_attained ? in_standard_form(closed, answer, context) : answer;
  if (!is_attained) {
    inner.status = Status::optimal;
    inner.variables = form.problem.variables;
    inner.sets = standard.sets;
    inner.points = standard.points;
    inner.certificate.value().point.reset();
  }
  AnswerCheck check(closed, nullptr, inner, result, context);
  check.run();
  if (is_attained) {
    const SparseProgram program = program_of(form.problem);
    for (const std::size_t b : strict_blocks(form)) {
      claim(check.ranks()[b] == program.layout.sizes()[b], "the point violates a strict inequality");
    }
    return;
  }
  claim(weighs_on_margin(form, answer.certificate.value(), standard.sets[0].parametrization.q),
        "the certificate does not show that the value is never attained");
  check_rational_point(problem, answer.certificate.value().point, context);
  result.proved = {"some point satisfies the strict inequalities"};
  if (result.status_proved)
    result.proved.emplace_back(
        "the value, a root of its irreducible polynomial, is approached but neither attained nor passed");
}

Verification verify_exact(const ProblemView& problem, const Problem* dense, const Answer& answer, Context& context) {
  const Context::Phase phase(context, "proof");
  return findings(answer, [&](Verification& result) {
    check_names(problem, answer, result);
    if (answer.standard_form && answer.standard_form->is_closure)
      return check_by_closure(problem, answer, result, context);
    if (!problem.has_standard_points()) return AnswerCheck(problem, dense, answer, result, context).run();
    AnswerCheck(problem, dense, in_standard_form(problem, answer, context), result, context).run();
  });
}

Problem without_matrices(const Problem& problem) {
  return {problem.variables,    problem.objective, problem.sense, problem.rank_bound, {},
          problem.inequalities, problem.equalities};
}

}  // namespace

Verification findings(const Answer& answer, const std::function<void(Verification&)>& check) {
  Verification result;
  try {
    claim(!answer.value_function, "the answer is for a problem with a parameter, and this one has none");
    check(result);
    claim(result.status_proved || answer.guarantee != Guarantee::proved,
          "the guarantee is proved, but the status has no proof");
  } catch (const Refuted& fault) {
    result.refuted = fault.what();
    result.status_proved = false;
    return result;
  }
  if (!result.status_proved) result.unchecked.insert(result.unchecked.begin(), "status");
  list_unchecked({{"notes", !answer.notes.empty()}}, result);
  return result;
}

void list_unchecked(std::initializer_list<std::pair<const char*, bool>> members, Verification& result) {
  for (const auto& [path, is_present] : members) {
    if (is_present) result.unchecked.emplace_back(path);
  }
}

std::string set_path(std::size_t s) { return "parametrizations[" + std::to_string(s) + "]"; }

std::uint64_t unproved_results(const Context& context) {
  const auto found = context.statistics().figures.find(kUnprovedFigure);
  return found == context.statistics().figures.end() ? 0 : found->second;
}

Verification verify(const Problem& problem, const Answer& answer, Context& context) {
  if (rests_on_witness(answer)) {
    if (!problem.semidefinite) return {.refuted = "the matrix has no relation"};
    return verify_witness(to_sparse(problem), answer, context);
  }
  return verify_exact(problem.semidefinite ? to_sparse(problem) : to_sparse(without_matrices(problem)), &problem,
                      answer, context);
}

Verification verify(const Problem& problem, const Answer& answer, const RunOptions& options) {
  validate(problem);
  Context context(options);
  return verify(problem, answer, context);
}

Verification verify(const ProblemView& problem, const Answer& answer, Context& context) {
  if (rests_on_witness(answer)) return verify_witness(problem, answer, context);
  // A short file can declare huge blocks.
  constexpr double kBytesForEachRow = 400;
  const std::size_t rows = matrix_size(problem.shape()) + problem.shape().inequalities + problem.shape().equalities;
  context.require_memory(kBytesForEachRow * static_cast<double>(rows), "the check of an exact answer");
  return verify_exact(problem, nullptr, answer, context);
}

Verification verify_sparse(const SparseProblem& problem, const Answer& answer, const RunOptions& options) {
  validate(problem);
  Context context(options);
  return verify(problem, answer, context);
}

}  // namespace polarlift
