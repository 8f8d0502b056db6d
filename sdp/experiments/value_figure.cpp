#include "polarlift/sdp/experiments/value_figure.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/algebra/real/real_algebraic.hpp"
#include "polarlift/algebra/real/real_roots.hpp"
#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/models/substitution.hpp"

namespace polarlift {
namespace {

constexpr unsigned long kGraphBits = 256;
/// A limit is taken at 2^-this of the interval's width from its end.
constexpr unsigned long kLimitBits = 48;
constexpr long kFormulaSteps = 256;
constexpr long kSolvedSteps = 64;
/// An end is a pole if the value there is this many times any other on the interval.
constexpr long kPoleFactor = 16;
/// The default window ignores this share of an interval's steps beside a pole, which is a tenth of its width.
constexpr std::size_t kPoleShare = 5;
/// In windows: points that are closer look the same, and lines are cut off at that distance.
constexpr double kSamePlace = 0.002;
constexpr long kFarOutside = 1000;

Interval narrowed_value(const Value& number) {
  const RealAlgebraic exact = exact_number(number);
  return exact.is_rational() ? exact.interval() : refine_root(exact.polynomial(), exact.interval(), kGraphBits);
}

/// A branch of degree 1 or 2. For a v^2 + b v + c, the function 2 a v + b is analytic, and its square is the
/// discriminant. So it is square(t) sqrt(radicand(t)), with one sign on the whole interval.
class BranchFormula {
 public:
  explicit BranchFormula(const Piece::Branch& branch) : f_(branch.polynomial) {
    if (f_.size() < 3) return;
    const QuadraticRoots& roots = roots_.emplace(f_);
    const RealAlgebraic value = exact_number(branch.value);
    const Rational a = evaluate(f_[2], branch.sample);
    const Rational b = evaluate(f_[1], branch.sample);
    sign_ = (a == 0 ? sgn(b) : value.affine(2 * a, b).sign()) * sgn(evaluate(roots.square, branch.sample));
  }

  /// Nothing at a pole, or where the branch is not real.
  std::optional<Rational> operator()(const Rational& t) const {
    const Rational c = evaluate(f_[0], t);
    const Rational b = evaluate(f_[1], t);
    if (!roots_) return quotient(-c, b);
    const Rational radicand = evaluate(roots_->radicand, t);
    if (radicand < 0) return std::nullopt;
    const Integer scaled = sqrt(Integer((radicand.get_num() * radicand.get_den()) << (2 * kGraphBits)));
    const Rational root = sign_ * evaluate(roots_->square, t) * scaled / Integer(radicand.get_den() << kGraphBits);
    // Of the two forms of the root, the one that does not cancel.
    return sgn(root) * sgn(b) > 0 ? quotient(-2 * c, b + root) : quotient(root - b, 2 * evaluate(f_[2], t));
  }

 private:
  static std::optional<Rational> quotient(const Rational& top, const Rational& bottom) {
    return bottom == 0 ? std::nullopt : std::optional<Rational>(top / bottom);
  }

  const BivariatePolynomial& f_;
  std::optional<QuadraticRoots> roots_;
  int sign_ = 0;
};

/// The optimum at one value of the parameter, which is known to be finite.
Rational solved_value(const Model& model, const Rational& t, bool is_near_end, Options options, Context& context) {
  context.checkpoint();
  options.any_rank = true;
  options.progress = {};
  const Model single(std::make_shared<const StandardForm>(substituted(model.standard_form(), t, context)));
  if (!is_near_end) {
    const Answer quick = certify_model(single, options);
    if (quick.status != Status::undecided && quick.bounds && quick.bounds->lower) return *quick.bounds->lower;
  }
  const Answer exact = solve_model(single, options);
  if (!exact.value) throw Undecided("the value at " + t.get_str() + " was not found: " + exact.reason);
  return narrowed_value(*exact.value).low;
}

/// Points of the graph over the part of an interval that is in the window, closer together towards its ends.
struct GraphArc {
  std::vector<std::pair<Rational, Rational>> points;
  bool starts_at_pole = false;
  bool stops_at_pole = false;
};

GraphArc arc_over(const Piece& piece, const Interval& part, const std::optional<Model>& model, const Options& options,
                  Context& context) {
  if (!piece.branch) return {{{part.low, 0}, {part.high, 0}}};
  std::optional<BranchFormula> formula;
  if (piece.branch->polynomial.size() <= 3) formula.emplace(*piece.branch);
  if (!formula && !model) throw InvalidInput("a branch has degree above 2, so plot needs the problem, not its answer");

  const long steps = formula ? kFormulaSteps : kSolvedSteps;
  const Rational width = part.high - part.low;
  GraphArc arc;
  for (long k = 0; k <= steps; ++k) {
    const bool is_end = k == 0 || k == steps;
    const Rational s = Rational(k) / steps;
    Rational t = part.low + width * s * s * (3 - 2 * s);
    if (is_end) t += (k == 0 ? width : Rational(-width)) >> kLimitBits;
    // A short abscissa keeps the program's numbers short.
    if (!formula) t = rational_between(t, Rational(t + (width >> (is_end ? kLimitBits + 1 : kLimitBits / 3))));
    const auto value = formula ? (*formula)(t) : solved_value(model.value(), t, is_end, options, context);
    if (value) arc.points.emplace_back(t, *value);
  }
  Rational largest;
  for (std::size_t k = 1; k + 1 < arc.points.size(); ++k)
    largest = std::max<Rational>(largest, abs(arc.points[k].second));
  arc.starts_at_pole = largest > 0 && abs(arc.points.front().second) > kPoleFactor * largest;
  arc.stops_at_pole = largest > 0 && abs(arc.points.back().second) > kPoleFactor * largest;
  return arc;
}

/// The least interval that holds the numbers, with these shares of its width added on each side.
Interval padded_hull(const std::vector<Rational>& numbers, const Rational& below, const Rational& above) {
  if (numbers.empty()) return {-2, 2};
  const auto [low, high] = std::ranges::minmax(numbers);
  const Rational size = std::max(abs(low), abs(high));
  // Equal numbers may differ by the error of their approximations.
  const bool is_flat = high - low <= size >> kLimitBits;
  const Rational width = is_flat ? 4 * std::max<Rational>(size, 1) : Rational(high - low);
  return {low - below * width, high + above * width};
}

Interval default_abscissae(const std::vector<Piece>& pieces) {
  std::vector<Rational> breakpoints;
  for (const Piece& piece : pieces) {
    if (piece.at) breakpoints.push_back(narrowed_value(*piece.at).low);
  }
  // A single point comes first or last only as an end of the range that was asked for.
  const auto room = [](const Piece& outer) { return outer.at ? Rational(1, 32) : Rational(1, 2); };
  return padded_hull(breakpoints, room(pieces.front()), room(pieces.back()));
}

double share_of(const Interval& range, const Rational& number) {
  return std::clamp<Rational>((number - range.low) / (range.high - range.low), -kFarOutside, kFarOutside).get_d();
}

bool has_height(const Piece& piece) { return piece.value || piece.branch || piece.status == Status::feasible; }

Rational height_of_point(const Piece& point) { return point.value ? narrowed_value(*point.value).low : Rational(0); }

/// What the window shows of a piece: nothing, one number for a single point, or an interval within the piece.
std::optional<Interval> visible_part(const Piece& piece, const Interval& range) {
  if (piece.at) {
    const Rational at = narrowed_value(*piece.at).low;
    return range.low <= at && at <= range.high ? std::optional(Interval{at, at}) : std::nullopt;
  }
  Interval part = range;
  if (piece.from) part.low = std::max(part.low, narrowed_value(*piece.from).high);
  if (piece.to) part.high = std::min(part.high, narrowed_value(*piece.to).low);
  return part.low < part.high ? std::optional(part) : std::nullopt;
}

Interval default_ordinates(const std::vector<GraphArc>& arcs) {
  std::vector<Rational> values;
  for (const GraphArc& arc : arcs) {
    const std::size_t skipped = arc.points.size() / kPoleShare;
    for (std::size_t k = arc.starts_at_pole ? skipped : 0; k + (arc.stops_at_pole ? skipped : 0) < arc.points.size();
         ++k) {
      values.push_back(arc.points[k].second);
    }
  }
  return padded_hull(values, Rational(1, 12), Rational(1, 12));
}

}  // namespace

ValueFigure value_figure(const ValueFunction& function, const std::optional<Model>& model,
                         const std::optional<PlaneWindow>& window, const Options& options) {
  const std::vector<Piece>& pieces = function.pieces;
  if (pieces.empty()) throw InvalidInput("the answer has no pieces");
  if (window && (window->x.low >= window->x.high || window->y.low >= window->y.high)) {
    throw InvalidInput("each lower end of the window must be below its upper end");
  }
  Context context(options);
  ValueFigure figure;
  figure.has_values = std::ranges::any_of(pieces, [](const Piece& piece) { return piece.value || piece.branch; });
  const Interval across = window ? window->x : default_abscissae(pieces);

  std::vector<GraphArc> arcs(pieces.size());
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const Piece& piece = pieces[k];
    const std::optional<Interval> part = visible_part(piece, across);
    if (!part) continue;
    const double left = share_of(across, part->low);
    const double right = share_of(across, part->high);
    if (has_height(piece)) {
      arcs[k] =
          piece.at ? GraphArc{{{part->low, height_of_point(piece)}}} : arc_over(piece, *part, model, options, context);
    } else if (piece.at) {
      figure.lines[piece.status].push_back({{left, 0}, {left, 1}});
    } else {
      figure.bands[piece.status].push_back({{left, 0}, {right, 0}, {right, 1}, {left, 1}, {left, 0}});
    }
  }
  figure.window = {across, !figure.has_values ? Interval{-1, 1} : window ? window->y : default_ordinates(arcs)};

  const auto shown = [&](const std::pair<Rational, Rational>& point) {
    return PlanePoint{share_of(across, point.first), share_of(figure.window.y, point.second)};
  };
  const auto mark_limit = [&](const PlanePoint& limit, std::size_t end) {
    if (!visible_part(pieces[end], across) || limit.y < 0 || limit.y > 1) return;
    if (arcs[end].points.empty() || std::abs(shown(arcs[end].points[0]).y - limit.y) > kSamePlace) {
      figure.limits.push_back(limit);
    }
  };
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    PlanePath path;
    for (const auto& point : arcs[k].points) path.push_back(shown(point));
    if (path.empty()) continue;
    if (pieces[k].at) {
      figure.points[pieces[k].status].push_back(path[0]);
      continue;
    }
    if (k > 0 && !arcs[k].starts_at_pole) mark_limit(path.front(), k - 1);
    if (k + 1 < pieces.size() && !arcs[k].stops_at_pole) mark_limit(path.back(), k + 1);
    figure.graphs[pieces[k].status].push_back(std::move(path));
  }
  return figure;
}

}  // namespace polarlift
