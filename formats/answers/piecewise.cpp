#include "polarlift/formats/answers/piecewise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/algebra/polynomials/bivariate_factors.hpp"
#include "polarlift/algebra/real/real_roots.hpp"
#include "polarlift/formats/answers/formulas.hpp"

namespace polarlift {
namespace {

/// The patterns are fmt's.
struct PiecewiseSyntax {
  FormulaStyle style;
  std::string_view definition;  ///< Of the cases, and the result if none holds.
  std::string_view row;         ///< Of a condition and a result.
  std::string_view choice;      ///< Of a condition, and the results if it holds and if not.
  std::string_view equals;
  std::string_view between;  ///< Of the two ends.
  std::string_view always;
  std::string_view root;  ///< Of a polynomial in v, and a position from 1 among its real roots, in increasing order.
  std::string_view infinity;
  std::string_view unknown;
};

PiecewiseSyntax piecewise_syntax(AnswerFormat language) {
  switch (language) {
    case AnswerFormat::maple:
      return {.definition = "value_function := t -> piecewise(\n{}  {}):\n",
              .row = "  {}, {},\n",
              .choice = "piecewise({}, {}, {})",
              .equals = "{} = {}",
              .between = "{} < t and t < {}",
              .always = "true",
              .root = "RootOf({}, v, index = real[{}])",
              .infinity = "infinity",
              .unknown = "undefined"};
    case AnswerFormat::mathematica:
      return {.style = {.root = "Sqrt[{}]"},
              .definition = "valueFunction = Function[t, Which[\n{}  True, {}]];\n",
              .row = "  {}, {},\n",
              .choice = "If[{}, {}, {}]",
              .equals = "{} == {}",
              .between = "{} < t < {}",
              .always = "True",
              .root = "Root[Function[v, {}], {}]",
              .infinity = "Infinity",
              .unknown = "Indeterminate"};
    case AnswerFormat::sage:
      return {
          .style = {.integer = "AA(QQ(\"{}\"))", .power = "{}**{}", .root = "({}).sqrt()"},
          .definition =
              "from sage.all import AA\ndef value_function(t):\n    t, v = AA(t), AA[\"v\"].gen()\n{}    return {}\n",
          .row = "    if {}: return {}\n",
          .choice = "({1} if {0} else {2})",
          .equals = "{} == {}",
          .between = "{} < t < {}",
          .always = "True",
          .root = "sorted(({}).roots(multiplicities=False))[{} - 1]",
          .infinity = "float(\"inf\")",
          .unknown = "float(\"nan\")"};
    default:
      return {.definition = "{{value_function = (t) -> my(v = varhigher(\"v\"));\n{}  {};}}\n",
              .row = "  if({}, return({}));\n",
              .choice = "if({}, {}, {})",
              .equals = "{} == {}",
              .between = "{} < t && t < {}",
              .always = "1",
              .root = "polrootsreal({})[{}]",
              .infinity = "oo",
              .unknown = "error(\"no closed form of the value is known here\")"};
  }
}

/// The real roots of a polynomial that is not zero. A saved number need not be well formed, so nothing here refines
/// its interval.
class RootList {
 public:
  RootList(const Polynomial& f, Context& context) : f_(squarefree_part(f)) {
    if (f_.size() > 1) roots_ = real_roots(f_, context);
  }

  const std::vector<Interval>& roots() const { return roots_; }

  /// How many lie below a number, which should be one of them.
  std::size_t position(const Value& number, Context& context) const {
    const RootList own(number.polynomial, context);
    auto skipped = std::ranges::count_if(own.roots_,
                                         [&](const Interval& root) { return own.is_below(root, number.interval.low); });
    for (std::size_t k = 0; k < roots_.size(); ++k) {
      if (has_root(own.f_, roots_[k]) && skipped-- == 0) return k;
    }
    return roots_.size();
  }

 private:
  bool is_below(const Interval& root, const Rational& x) const {
    return root.high < x || (root.low < x && sgn(evaluate(f_, x)) == -sgn(evaluate(f_, root.low)));
  }

  Polynomial f_;
  std::vector<Interval> roots_;
};

class PiecewiseWriter {
 public:
  PiecewiseWriter(const ValueFunction& function, AnswerFormat language)
      : function_(function), syntax_(piecewise_syntax(language)), context_(RunOptions()) {}

  /// Points come first, since a system that compares in floating point may take one for a part of its neighbour.
  std::string text() {
    std::string rows;
    for (const bool is_point : {true, false}) {
      for (const Piece& piece : function_.pieces) {
        if (piece.at.has_value() == is_point) rows += filled(syntax_.row, condition(piece), result(piece));
      }
    }
    return filled(syntax_.definition, rows, syntax_.unknown);
  }

 private:
  template <class... Parts>
  static std::string filled(std::string_view pattern, const Parts&... parts) {
    return fmt::format(fmt::runtime(pattern), parts...);
  }

  std::string number(const Value& value) {
    if (const auto formula = formula_of(value, syntax_.style)) return *formula;
    BivariatePolynomial constants;
    for (const Integer& c : value.polynomial) constants.push_back({c});
    return root(constants, RootList(value.polynomial, context_).position(value, context_));
  }

  std::string root(const BivariatePolynomial& f, std::size_t position) const {
    return filled(syntax_.root, expanded(f, "v", syntax_.style), position + 1);
  }

  std::string condition(const Piece& piece) {
    if (piece.at) return filled(syntax_.equals, "t", number(*piece.at));
    if (piece.from && piece.to) return filled(syntax_.between, number(*piece.from), number(*piece.to));
    if (piece.from) return "t > " + number(*piece.from);
    return piece.to ? "t < " + number(*piece.to) : std::string(syntax_.always);
  }

  std::string result(const Piece& piece) {
    if (piece.value) return number(*piece.value);
    if (piece.branch) return branch(piece, *piece.branch).value_or(std::string(syntax_.unknown));
    if (piece.status == Status::feasible) return "0";
    if (piece.status == Status::undecided) return std::string(syntax_.unknown);
    const bool is_above = (piece.status == Status::infeasible) == (function_.sense != Sense::maximize);
    return (is_above ? "" : "-") + std::string(syntax_.infinity);
  }

  std::optional<std::string> branch(const Piece& piece, const Piece::Branch& branch) {
    const BivariatePolynomial& f = branch.polynomial;
    if (f.size() <= 3) {
      std::optional<std::string> formula = formula_of(branch, syntax_.style);
      if (!formula || f.size() == 2 || f[1].empty() || !vanishes_inside(f[2], piece)) return formula;
      const Piece::Branch linear{{f[0], f[1]}};
      return filled(syntax_.choice, filled(syntax_.equals, expanded(f[2], syntax_.style), 0),
                    formula_of(linear, syntax_.style).value(), *formula);
    }
    // The real roots keep their number and their order as long as none meet or go to infinity.
    constexpr std::size_t kLargestResultant = 600;
    std::size_t degree = 0;
    for (const Polynomial& c : f) degree = std::max(degree, c.empty() ? 0 : c.size() - 1);
    if (2 * f.size() * degree > kLargestResultant) return std::nullopt;
    const Polynomial fibre = at_parameter(f, branch.sample);
    if (fibre.size() != f.size() || vanishes_inside(branching_polynomial(f), piece)) return std::nullopt;
    return root(f, RootList(fibre, context_).position(branch.value, context_));
  }

  bool vanishes_inside(const Polynomial& g, const Piece& piece) {
    if (g.size() <= 1) return g.empty();
    Polynomial all = g;
    if (piece.from) all = multiply(all, piece.from->polynomial);
    if (piece.to) all = multiply(all, piece.to->polynomial);
    const RootList list(all, context_);
    const Polynomial simple = squarefree_part(g);
    const std::size_t end = piece.to ? list.position(*piece.to, context_) : list.roots().size();
    for (std::size_t k = piece.from ? list.position(*piece.from, context_) + 1 : 0; k < end; ++k) {
      if (has_root(simple, list.roots()[k])) return true;
    }
    return false;
  }

  const ValueFunction& function_;
  PiecewiseSyntax syntax_;
  Context context_;
};

}  // namespace

void write_piecewise(std::ostream& out, const ValueFunction& function, AnswerFormat language) {
  out << PiecewiseWriter(function, language).text();
}

}  // namespace polarlift
