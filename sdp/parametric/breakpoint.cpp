#include "polarlift/sdp/parametric/breakpoint.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/algebra/sparse/elimination.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/padic/several_primes.hpp"
#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/models/substitution.hpp"
#include "polarlift/sdp/rounding/exact_points.hpp"
#include "polarlift/sdp/verify/feasibility_proofs.hpp"

namespace polarlift {
namespace {

/// Up to this degree a program over the breakpoint's field is usually quick, and its answer can be checked.
constexpr std::size_t kSolvedDegree = 12;
/// What one breakpoint may take, unless the run has a time limit of its own; and what it may if its result is known.
constexpr double kSecondsIfNeeded = 120;
constexpr double kSecondsForProof = 10;

/// The monic gcd of two polynomials over the ring.
std::vector<Lanes> ring_gcd(const QuotientRing& ring, std::vector<Lanes> a, std::vector<Lanes> b) {
  while (true) {
    while (!b.empty() && ring.polynomial(b.back()).empty()) b.pop_back();
    if (b.empty()) return a;
    const std::optional<Lanes> inverse = ring.inverse(b.back());
    if (!inverse) throw Unlucky("a leading coefficient is a zero divisor modulo the prime");
    for (Lanes& coefficient : b) coefficient = ring.multiply(coefficient, *inverse);
    for (; a.size() >= b.size(); a.pop_back()) {
      const Lanes factor = negated(a.back());
      for (std::size_t j = 0; j + 1 < b.size(); ++j) {
        Lanes& term = a[a.size() - b.size() + j];
        term = ring.reduced(LaneSum().add(factor, b[j]).add(1, term));
      }
    }
    a.swap(b);
  }
}

/// The conjugates of t modulo a prime, and the gcd of two polynomials in the value there.
std::pair<Fibre, std::vector<Lanes>> gcd_at(const BivariatePolynomial& f, const BivariatePolynomial& g,
                                            const RealAlgebraic& t, const PrimeField& field) {
  Fibre fibre = reduction({t.polynomial(), {1}, {{0, 1}}}, numbered(1), field);
  const QuotientRing& ring = fibre.ring;
  const auto reduced = [&](const BivariatePolynomial& h) {
    std::vector<Lanes> result;
    for (const Polynomial& c : h)
      result.push_back(ring.element(ring.polynomials().remainder(ring.polynomials().reduce(c), ring.q())));
    return result;
  };
  std::vector<Lanes> common = ring_gcd(ring, reduced(f), reduced(g));
  return {std::move(fibre), std::move(common)};
}

/// The one value at which both polynomials vanish where the parameter is t; nothing if there are more.
std::optional<RealAlgebraic> common_value(const BivariatePolynomial& f, const BivariatePolynomial& g,
                                          const RealAlgebraic& t, Context& context) {
  const auto modulo = [&](const PrimeField& field) {
    auto [fibre, common] = gcd_at(f, g, t, field);
    if (common.size() != 2) return no_point(field);
    fibre.values[1] = negated(common[0]);
    return fibre;
  };
  const Parametrization set = lift_over_primes(modulo(random_field(context)), 2, modulo, context);
  if (set.q != t.polynomial()) return std::nullopt;
  return value_on_irreducible({set, t.interval()}, {0, 0, 1}, context);
}

/// Whether a set's equations are independent, and it has a point at which every block is definite.
bool is_robustly_feasible(const ConvexSet& set, const std::shared_ptr<const NumberField>& field, Context& context) {
  std::vector<SparseVector> linear = set.equations;
  for (SparseVector& form : linear) std::erase_if(form, [](const SparseTerm& term) { return term.index == 0; });
  if (!relations(linear, context).free.empty()) return false;
  const std::optional<SparseVector> point = analyse(set, field, context).point;
  return point && proved_ranks(set.program, {*point}, context) == set.program.layout.sizes();
}

/// Whether the program and its dual stay strictly feasible under small changes. Then the optimum is attained, and its
/// value is continuous.
bool is_well_posed(const StandardForm& form, Context& context) {
  const ProblemView view(form);
  const ConvexSet primal{view.program(), view.equalities()};
  if (!is_robustly_feasible(primal, form.field, context)) return false;
  const SparseProgram inside =
      primal.program.substituted(affine_solutions(primal.equations, primal.program.a.size(), context).value().columns);
  return is_robustly_feasible(dual_set(inside, whole_blocks(inside.layout), context), form.field, context);
}

/// Divides a by b, whose leading coefficient is not zero. Leaves the remainder, and returns the quotient.
Vector divide_in_field(Vector& a, const Vector& b) {
  Vector quotient(a.size() + 1 - std::min(a.size() + 1, b.size()));
  const Algebraic inverse = b.back().inverse();
  for (std::size_t k = quotient.size(); k-- > 0; a.pop_back()) {
    quotient[k] = a.back() * inverse;
    for (std::size_t j = 0; j + 1 < b.size(); ++j) a[k + j] -= quotient[k] * b[j];
  }
  while (!a.empty() && a.back().is_zero()) a.pop_back();
  return quotient;
}

/// Whether f(t, v) = 0. Over Q(t), the minimal polynomial of v is its gcd with f times a cofactor. Exactly one of the
/// two is not zero at v, and some ball shows which.
bool vanishes_at(const BivariatePolynomial& f, const RealAlgebraic& t, const RealAlgebraic& v, Context& context) {
  const auto field = t.is_rational() ? nullptr : std::make_shared<const NumberField>(t);
  Vector minimal(v.polynomial().begin(), v.polynomial().end());
  Vector common = minimal;
  Vector rest;
  for (const Polynomial& c : f) rest.push_back(field ? Algebraic(field, c) : Algebraic(evaluate(c, t.rational())));
  while (!rest.empty() && rest.back().is_zero()) rest.pop_back();
  for (; !rest.empty(); common.swap(rest)) {
    context.checkpoint();
    divide_in_field(common, rest);
  }
  const Vector cofactor = divide_in_field(minimal, common);
  for (long accuracy = Ball::kLeastPrecision;; accuracy *= 2) {
    context.checkpoint();
    const auto is_nonzero = [&](const Vector& g) {
      Ball sum;
      for (std::size_t j = g.size(); j-- > 0;) sum = sum * v.ball(accuracy) + g[j].ball(accuracy);
      return sum.sign() != 0;
    };
    if (is_nonzero(common)) return false;
    if (is_nonzero(cofactor)) return true;
  }
}

class Breakpoint {
 public:
  Breakpoint(const StandardForm& form, const RealAlgebraic& t, const Span* left, const Span* right,
             const Subsolver& solve)
      : form_(form), t_(t), left_(left), right_(right), solve_(solve), context_(solve.context()) {}

  std::optional<Piece> piece() {
    Piece piece{.at = written_number(t_, solve_.digits())};
    try {
      const bool is_high = t_.degree() > kSolvedDegree;
      const bool continues = spans_continue();
      if (continues && holding_span() != nullptr) return std::nullopt;
      if (continues && !t_.is_rational() && left_->status == Status::optimal &&
          is_well_posed(substituted(form_, t_, context_), context_)) {
        return std::nullopt;
      }
      take_limit(piece);
      if (is_high && piece.status != Status::undecided) return piece;
      take_answer(piece);
      if (continues && piece.status == left_->status && (!piece.value || is_limit(exact_number(*piece.value))))
        return std::nullopt;
    } catch (const Undecided& limit) {
      if (piece.status == Status::undecided) piece.reason = limit.what();
    } catch (const Unlucky& draw) {
      piece = {.at = piece.at, .reason = draw.what()};
    }
    return piece;
  }

 private:
  bool holds_left() const { return left_ != nullptr && left_->holds_to; }
  bool holds_right() const { return right_ != nullptr && right_->holds_from; }
  const Span* holding_span() const { return holds_left() ? left_ : holds_right() ? right_ : nullptr; }

  /// Whether the spans have one status, and values that are one analytic function across t.
  bool spans_continue() {
    if (left_ == nullptr || right_ == nullptr || left_->status == Status::undecided) return false;
    if (left_->status != right_->status || left_->value != right_->value) return false;
    const BivariatePolynomial& f = left_->value;
    if (f.empty()) return true;
    if (f.size() == 2) return !divides(t_.polynomial(), f[1]);
    if (f.size() == 3 && !divides(t_.polynomial(), f[2])) {
      const QuadraticRoots roots(f);
      // The sign in front of the root in the usual formula.
      const auto sign = [&](const Span& span) {
        const RealAlgebraic slope = exact_number(span.answer->value.value())
                                        .affine(2 * evaluate(f[2], span.sample), evaluate(f[1], span.sample));
        return slope.sign() * sgn(evaluate(roots.square, span.sample));
      };
      if (divides(t_.polynomial(), roots.radicand) || sign(*left_) != sign(*right_)) return false;
      if (holding_span() != nullptr || divides(t_.polynomial(), roots.square)) return true;
    }
    return find_box();
  }

  /// Looks for a box around t through which one branch runs, and in which the value lies on both sides.
  bool find_box() {
    constexpr int kBoxes = 4;
    int boxes = 0;
    for (long places = 16; boxes < kBoxes; places *= 2) {
      const Rational step = Rational(1) >> places;
      const RealAlgebraic before = t_.affine(1, -2 * step);
      const RealAlgebraic after = t_.affine(1, 2 * step);
      if ((left_->from && before < *left_->from) || (right_->to && *right_->to < after)) continue;
      ++boxes;
      const Interval t{rational_between(before, t_.affine(1, -step)), rational_between(t_.affine(1, step), after)};
      const auto value_at_end = [&](const Rational& end) {
        return exact_number(solve_(substituted(form_, end, context_)).value.value());
      };
      const RealAlgebraic first = value_at_end(t.low);
      const RealAlgebraic second = value_at_end(t.high);
      const Rational a = first.ball(2 * places + Ball::kLeastPrecision).midpoint();
      const Rational b = second.ball(2 * places + Ball::kLeastPrecision).midpoint();
      const Rational radius = 2 * abs(a - b) + (step >> (places / 2));
      const Interval v{(a + b) / 2 - radius, (a + b) / 2 + radius};
      const auto is_inside = [&](const RealAlgebraic& value) { return value > v.low && value < v.high; };
      if (!is_inside(first) || !is_inside(second) || !has_one_branch_in(left_->value, t, v)) continue;
      box_ = v;
      return true;
    }
    return false;
  }

  /// For spans that continue. Without a box, the polynomial has only one root at t.
  bool is_limit(const RealAlgebraic& value) const {
    return vanishes_at(left_->value, t_, value, context_) && (!box_ || (value > box_->low && value < box_->high));
  }

  /// The status and the value of a certificate's limit, if they can be told.
  void take_limit(Piece& piece) const {
    const Span* span = holding_span();
    if (span == nullptr) return;
    if (!span->value.empty()) {
      const bool is_continuous = holds_left() && holds_right();
      const std::optional<RealAlgebraic> value =
          common_value(span->value, is_continuous ? right_->value : span->value, t_, context_);
      if (!value) return;
      piece.value = written_number(*value, solve_.digits());
    }
    piece.status = span->status;
  }

  void take_answer(Piece& piece) const {
    const double seconds = piece.status != Status::undecided   ? kSecondsForProof
                           : context_.options().time_limit > 0 ? 0
                                                               : kSecondsIfNeeded;
    const auto answer = std::make_shared<const Answer>(solve_(substituted(form_, t_, context_), seconds));
    if ((holding_span() != nullptr && holding_span()->status != answer->status) ||
        (piece.value && exact_number(*piece.value) != exact_number(answer->value.value()))) {
      throw Unlucky("the solution at this point contradicts the limit of its neighbour's");
    }
    piece.status = answer->status;
    piece.value = answer->value;
    piece.proof = answer;
  }

  const StandardForm& form_;
  const RealAlgebraic& t_;
  const Span* left_;
  const Span* right_;
  const Subsolver& solve_;
  Context& context_;
  std::optional<Interval> box_;  // Holds the common limit, and no other root.
};

}  // namespace

std::optional<Piece> breakpoint(const StandardForm& form, const RealAlgebraic& t, const Span* left, const Span* right,
                                const Subsolver& solve) {
  const Context::Phase phase(solve.context(), "breakpoints");
  return Breakpoint(form, t, left, right, solve).piece();
}

}  // namespace polarlift
