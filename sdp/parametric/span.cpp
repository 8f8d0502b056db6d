#include "polarlift/sdp/parametric/span.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "polarlift/algebra/base/rationals.hpp"
#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/parametric/curve_finder.hpp"

namespace polarlift {
namespace {

/// A sample fails at finitely many values of the parameter, and where its certificate has too few conjugates.
constexpr int kSamples = 6;
/// The spans are finitely many as long as the forms that choose the certificates stay the same.
constexpr std::size_t kMostSpans = 2000;

/// Rational ends of a large part of the interval, near zero.
Interval inner_range(const End& from, const End& to) {
  constexpr int kReach = 4;
  const auto beyond = [](const RealAlgebraic& end, int side) {
    const Rational near = end.ball(Ball::kLeastPrecision).midpoint();
    return RealAlgebraic(Rational(floor_of(near + side * (kReach + abs(near)))));
  };
  const RealAlgebraic low = from ? *from : to ? beyond(*to, -1) : RealAlgebraic(-kReach);
  const RealAlgebraic high = to ? *to : from ? beyond(*from, 1) : RealAlgebraic(kReach);
  for (long accuracy = Ball::kLeastPrecision;; accuracy *= 2) {
    const Interval a = low.ball(accuracy).interval();
    const Interval b = high.ball(accuracy).interval();
    if (2 * (b.low - a.high) > b.high - a.low) return {a.high, b.low};
  }
}

/// Of small height, so that solving is cheap; but of more at each attempt, so that it is unlikely to be special.
Rational random_sample(const Span& gap, int attempt, Context& context) {
  const Interval range = inner_range(gap.from, gap.to);
  const Rational width = range.high - range.low;
  const unsigned long cells = 1024UL << (2 * attempt);
  const Rational step = std::min(Rational(width / cells), fraction(1, cells / 8));
  const Rational low = range.low + width * fraction(cells / 4 + context.below(cells / 2), cells);
  return rational_between(low, Rational(low + step));
}

void narrow(Span& span, const std::vector<RealAlgebraic>& cuts) {
  for (const RealAlgebraic& cut : cuts) {
    if (cut == span.sample) throw Unlucky("the sample is a critical value of its own curve");
    if (cut < span.sample && (!span.from || *span.from < cut)) span.from = cut;
    if (cut > span.sample && (!span.to || cut < *span.to)) span.to = cut;
  }
}

Span span_at(const Rational& sample, const Span& gap, CurveFinder& finder) {
  const auto answer = std::make_shared<const Answer>(finder.solve_at(sample));
  const std::vector<const CertificateCurve*> curves = finder.curves_at(sample, *answer);
  Span span{gap.from, gap.to, answer->status, "", curves[0]->value(), true, true, sample, answer};
  if (answer->value && !is_simple_root(span.value, sample, exact_number(*answer->value))) {
    throw Unlucky("the value at the sample does not name a branch");
  }
  for (const CertificateCurve* curve : curves) {
    narrow(span, curve->poles());
    narrow(span, curve->others());
  }
  for (const CertificateCurve* curve : curves) {
    for (const RealAlgebraic& pole : curve->poles()) {
      span.holds_from = span.holds_from && span.from != pole;
      span.holds_to = span.holds_to && span.to != pole;
    }
  }
  return span;
}

/// A span around a random sample within the gap; or the gap itself, undecided.
Span span_within(const Span& gap, CurveFinder& finder, Context& context) {
  Span open = gap;
  for (int attempt = 0; attempt < kSamples; ++attempt) {
    try {
      context.checkpoint();
      return span_at(random_sample(gap, attempt, context), gap, finder);
    } catch (const Unlucky& draw) {
      context.count("samples_redrawn");
      open.reason = std::string("no certificate could be followed along the parameter: ") + draw.what();
      if (attempt % 2 == 1) finder.redraw_forms();
    } catch (const Undecided& limit) {
      open.reason = limit.what();
      break;
    }
  }
  return open;
}

}  // namespace

Rational simplest_within(const End& from, const End& to) {
  if ((!from || from->sign() < 0) && (!to || to->sign() > 0)) return 0;
  return rational_between(from ? *from : to.value().affine(1, -2), to ? *to : from.value().affine(1, 2));
}

bool is_simple_root(const BivariatePolynomial& polynomial, const Rational& sample, const RealAlgebraic& number) {
  const Polynomial f = at_parameter(polynomial, sample);
  return f.size() > 1 && divides(number.polynomial(), f) && !divides(number.polynomial(), derivative(f));
}

std::vector<Span> cover(const StandardForm& form, const End& from, const End& to, const Subsolver& solve) {
  CurveFinder finder(form, solve);
  std::vector<Span> spans;
  // First in, first out: the wide parts of the line are settled before a limit can strike.
  for (std::deque<Span> gaps{{from, to}}; !gaps.empty(); gaps.pop_front()) {
    Span gap = gaps.front();
    gap.reason = "there are too many pieces";
    const Span& span = spans.emplace_back(spans.size() < kMostSpans ? span_within(gap, finder, solve.context()) : gap);
    if (span.from != gap.from) gaps.push_back({gap.from, span.from});
    if (span.to != gap.to) gaps.push_back({span.to, gap.to});
  }
  std::ranges::sort(spans, [](const Span& a, const Span& b) { return a.from < b.from; });
  return spans;
}

}  // namespace polarlift
