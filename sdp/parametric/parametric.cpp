#include <algorithm>
#include <functional>
#include <utility>

#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/model.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/models/substitution.hpp"
#include "polarlift/sdp/parametric/breakpoint.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/run_solver.hpp"

namespace polarlift {
namespace {

/// The certificates' equations are written with all their zeros.
constexpr double kMostSymbolicCoefficients = 1e6;

/// Moves a span's sample to the simplest number in it, if that names the same branch.
void simplify_sample(Span& span, const StandardForm& form, const Subsolver& solve) {
  constexpr double kSeconds = 10;
  const Rational simplest = simplest_within(span.from, span.to);
  std::shared_ptr<const Answer> answer;
  try {
    answer = std::make_shared<const Answer>(solve(substituted(form, simplest, solve.context()), kSeconds));
  } catch (const Undecided&) {
    return;
  }
  const bool is_on_curve = !answer->value || divides(answer->value->polynomial, at_parameter(span.value, simplest));
  if (answer->status != span.status || !is_on_curve) {
    span = {span.from, span.to, Status::undecided,
            "the solution at " + simplest.get_str() + " contradicts the certificate"};
  } else if (!answer->value || is_simple_root(span.value, simplest, exact_number(*answer->value))) {
    span.sample = simplest;
    span.answer = std::move(answer);
  }
}

Piece interval_piece(const Span& span, const Subsolver& solve) {
  Piece piece{.status = span.status, .reason = span.reason, .proof = span.answer};
  if (span.from) piece.from = written_number(*span.from, solve.digits());
  if (span.to) piece.to = written_number(*span.to, solve.digits());
  if (span.answer) piece.sample = span.sample;
  if (span.answer && span.answer->value) piece.branch = {span.value, span.sample, *span.answer->value};
  return piece;
}

/// One interval that takes all the time would leave no point decided, so the intervals get only a part of it.
std::vector<Span> spans_in_time(const StandardForm& form, const ParameterRange& range, const Subsolver& solve) {
  constexpr double kShare = 0.75;
  Options options = solve.options();
  options.time_limit *= kShare;
  Context own(options, ProblemView(form).fingerprint());
  std::vector<Span> spans = cover(form, End(range.from), End(range.to), Subsolver(options, own));
  solve.context().absorb(own.statistics());
  return spans;
}

/// Point k is the left end of span k. Spans with no point between them are one piece.
std::vector<Piece> assembled(const std::vector<Span>& spans, const std::vector<std::optional<Piece>>& points,
                             const std::function<Piece(Span)>& piece_of) {
  std::vector<Piece> pieces;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (const std::optional<Piece>& point = points[k]) pieces.push_back(*point);
    if (k == spans.size()) break;
    Span merged = spans[k];
    while (k + 1 < spans.size() && !points[k + 1]) merged.to = spans[++k].to;
    pieces.push_back(piece_of(std::move(merged)));
  }
  return pieces;
}

void take_pieces(Answer& answer, const StandardForm& form, std::vector<Piece> pieces) {
  ValueFunction function{form.parameter.value(), std::move(pieces)};
  if (form.problem.objective) function.sense = form.problem.sense;
  const auto open = std::ranges::find(function.pieces, Status::undecided, &Piece::status);
  answer.status = open == function.pieces.end() ? Status::solved : Status::undecided;
  if (open != function.pieces.end()) answer.reason = "a piece is undecided: " + open->reason;
  answer.value_function = std::make_shared<const ValueFunction>(std::move(function));
}

std::vector<Piece> pieces_of(const StandardForm& form, const ParameterRange& range, const Subsolver& solve) {
  if (range.from && range.from == range.to) return {breakpoint(form, *range.from, nullptr, nullptr, solve).value()};
  const std::vector<Span> spans = spans_in_time(form, range, solve);
  std::vector<std::optional<Piece>> points(spans.size() + 1);
  std::vector<std::pair<std::size_t, RealAlgebraic>> ends;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (const End& end = k < spans.size() ? spans[k].from : spans.back().to) {
      points[k] = Piece{.at = written_number(*end, solve.digits()), .reason = "the run was stopped before this point"};
      ends.emplace_back(k, *end);
    }
  }

  // The cheap points come first, in case a limit strikes.
  std::ranges::stable_sort(ends, {}, [](const auto& end) { return end.second.degree(); });
  for (const auto& [k, t] : ends) {
    // Arithmetic in a large field may not stop in time.
    if (solve.options().interim && !t.is_rational()) {
      Answer interim;
      take_pieces(interim, form,
                  assembled(spans, points, [&](const Span& span) { return interval_piece(span, solve); }));
      solve.options().interim(interim);
    }
    points[k] = breakpoint(form, t, k > 0 ? &spans[k - 1] : nullptr, k < spans.size() ? &spans[k] : nullptr, solve);
  }
  return assembled(spans, points, [&](Span span) {
    if (span.status != Status::undecided) simplify_sample(span, form, solve);
    return interval_piece(span, solve);
  });
}

}  // namespace

Answer parametric(const Model& model, const ParameterRange& range, const Options& options) {
  const StandardForm& form = model.standard_form();
  const ProblemView view(form);
  if (!form.parameter)
    throw InvalidInput(
        "the problem has no parameter, or it was given a value: declare one with `parameter t`, or use `solve`");
  if (view.rank_bound() < view.full_rank()) throw InvalidInput("parametric takes no rank bound");
  if (range.from && range.to && *range.from > *range.to) throw InvalidInput("the range of the parameter is empty");

  Answer result = run_solver(model.variables(), view.fingerprint(), options, [&](Answer& answer, Context& context) {
    if (dense_coefficients(form.problem) > kMostSymbolicCoefficients)
      throw Undecided("the program is too large to follow along its parameter");
    take_pieces(answer, form, pieces_of(form, range, Subsolver(options, context)));
  });
  result.matrices = form.matrices;
  return result;
}

}  // namespace polarlift
