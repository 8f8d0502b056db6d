#include "polarlift/sdp/enclosure/enclosure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "polarlift/algebra/base/rationals.hpp"
#include "polarlift/algebra/real/decimal.hpp"
#include "polarlift/sdp/enclosure/interval_newton.hpp"
#include "polarlift/sdp/enclosure/user_terms.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"

namespace polarlift {
namespace {

/// The accuracy of the saved centre, and the digits that hold it.
constexpr long kCentreBits = 128;
constexpr int kCentreDigits = 40;
/// A program beyond `kAlwaysEnclosedCoefficients` is not tested if that costs more than so many iterations.
constexpr double kMostIterationsForTest = 10;

/// Whether a ball has that many significant digits or, if it holds zero, that many places.
bool has_enough_digits(const Ball& a, int digits) {
  if (a.sign() != 0) return a.accuracy() >= bits_for_digits(digits + 1);
  const Interval range = a.interval();
  return range.high - range.low <= power_of_ten(-digits - 1);
}

/// About the place of a positive number's first digit.
long first_place(const Rational& a) {
  return std::lround(std::floor(static_cast<double>(binary_exponent(a) - 1) * std::log10(2)));
}

/// Rounds outward to decimals of a few more digits.
Interval outward_decimals(const Ball& a, int digits) {
  Interval range = a.interval();
  if (a.is_zero()) return range;
  const long first = first_place(std::max(range.high, Rational(-range.low)));
  const Rational unit = power_of_ten(first - (a.sign() == 0 ? 0 : digits + 1));
  const auto below = [&](const Rational& end) { return Rational(floor_of(end / unit) * unit); };
  return {below(range.low), -below(-range.high)};
}

/// Nothing if the range is too wide for the digits. The result of a range that is no point has room to spare, so that a
/// checker's narrow box fits into it.
std::optional<Interval> decimals_around(const Interval& range, int digits, long precision) {
  const Rational spare = (range.high - range.low) / 2;
  const Ball ball(Interval{range.low - spare, range.high + spare}, precision);
  return has_enough_digits(ball, digits) ? std::optional(outward_decimals(ball, digits)) : std::nullopt;
}

std::optional<Enclosure> decimal_enclosure(const UserForms& forms, const std::vector<Interval>& box, int digits,
                                           long precision) {
  Enclosure result;
  for (const SparseVector& form : forms.x) {
    std::optional<Interval> side = decimals_around(range_of_form(form, box), digits, precision);
    if (!side) return std::nullopt;
    result.x.push_back(std::move(*side));
  }
  if (forms.value) result.value = decimals_around(range_of_form(*forms.value, box), digits, precision);
  return result.value.has_value() == forms.value.has_value() ? std::optional(std::move(result)) : std::nullopt;
}

/// Zero if the range holds it; otherwise its middle, as a decimal.
Rational short_centre(const Interval& range) {
  if (range.low <= 0 && range.high >= 0) return 0;
  const Rational middle = (range.low + range.high) / 2;
  const Rational unit = power_of_ten(first_place(abs(middle)) + 1 - kCentreDigits);
  return floor_of(middle / unit + fraction(1, 2)) * unit;
}

}  // namespace

std::optional<EnclosedMinimiser> enclose_minimiser(const SparseProblem& problem, const Reduction& reduction,
                                                   const std::vector<Rational>& near, const Ranks& ranks, int digits,
                                                   Context& context) {
  const Context::Phase phase(context, "interval Newton");
  const Ranks sought = with_constant_blocks_full(reduction.program, ranks);
  if (near.size() != reduction.program.variables() || !ranks_can_be_regular(reduction.program, sought) ||
      falls_freely(problem, reduction)) {
    return std::nullopt;
  }
  const NewtonCost cost(reduction.program, sought);
  if (cost.bytes > context.memory_budget() || (dense_coefficients(problem) > kAlwaysEnclosedCoefficients &&
                                               cost.test > kMostIterationsForTest * cost.iteration)) {
    return std::nullopt;
  }
  const DyadicProgram program(reduction.program, context);
  IntervalNewton newton(program, near, sought, cost, context);
  const UserForms forms(problem, reduction.outer);
  for (long accuracy = std::max(bits_for_digits(digits) + 32, kCentreBits);; accuracy *= 2) {
    const std::optional<std::vector<Interval>> box = newton.box(accuracy);
    if (!box) return std::nullopt;
    std::optional<Enclosure> enclosure = decimal_enclosure(forms, *box, digits, accuracy + Ball::kLeastPrecision);
    if (!enclosure) continue;
    EnclosedMinimiser result{std::move(*enclosure), {}};
    result.enclosure.rank = rank_for_user(problem, reduction, sought);
    for (const SparseVector& form : forms.x) result.centre.push_back(short_centre(range_of_form(form, *box)));
    return result;
  }
}

Enclosure enclose_point(const SparseProblem& problem, const std::vector<Rational>& x, std::size_t rank, int digits) {
  const long precision = Ball::kLeastPrecision + bits_for_digits(digits);
  Enclosure result{.rank = rank};
  for (const Rational& a : x) result.x.push_back(outward_decimals(Ball(a, precision), digits));
  if (problem.objective) {
    Rational value = problem.objective->front();
    for (std::size_t i = 0; i < x.size(); ++i) value += (*problem.objective)[i + 1] * x[i];
    result.value = outward_decimals(Ball(value, precision), digits);
  }
  return result;
}

}  // namespace polarlift
