#include "polarlift/formats/answers/formulas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "polarlift/algebra/polynomials/bivariate.hpp"

namespace polarlift {
namespace {

/// Text, and what binds least in it.
struct Spelled {
  enum class Shape { atom, product, sum };

  std::string text;
  Shape shape = Shape::atom;

  std::string as_factor() const { return shape == Shape::sum ? "(" + text + ")" : text; }
};

std::string raised(const std::string& base, std::size_t exponent, const FormulaStyle& style) {
  if (exponent <= 1) return exponent == 0 ? "" : base;
  return fmt::format(fmt::runtime(style.power), base, exponent);
}

/// Empty factors are left out.
Spelled product_of(const Integer& coefficient, std::vector<std::string> factors, const FormulaStyle& style) {
  std::erase(factors, "");
  if (const Integer size = abs(coefficient); size != 1 || factors.empty()) {
    factors.insert(factors.begin(), fmt::format(fmt::runtime(style.integer), size.get_str()));
  }
  return {fmt::format("{}{}", coefficient < 0 ? "-" : "", fmt::join(factors, style.times)),
          factors.size() > 1 ? Spelled::Shape::product : Spelled::Shape::atom};
}

void append_term(Spelled& sum, const Spelled& term) {
  if (sum.text.empty()) {
    sum = term;
    return;
  }
  sum.text += term.text.starts_with('-') ? " - " + term.text.substr(1) : " + " + term.text;
  sum.shape = Spelled::Shape::sum;
}

Spelled sum_of_monomials(const BivariatePolynomial& f, const std::string& outer, const FormulaStyle& style) {
  Spelled sum;
  for (std::size_t j = f.size(); j-- > 0;) {
    for (std::size_t i = f[j].size(); i-- > 0;) {
      if (f[j][i] != 0)
        append_term(sum, product_of(f[j][i], {raised(style.variable, i, style), raised(outer, j, style)}, style));
    }
  }
  return sum.text.empty() ? product_of(0, {}, style) : sum;
}

/// A nonzero f times `last`, which may be empty, with the content in front. A small f is split if asked.
Spelled in_factors(const Polynomial& f, const std::string& last, bool splits, const FormulaStyle& style) {
  constexpr std::size_t kMostSplitTerms = 13;
  constexpr std::size_t kMostSplitBits = 64;
  Polynomial rest = primitive_part(f);
  const Integer constant = f.back() / rest.back();
  std::vector<std::string> factors;
  if (splits && f.size() > 1 && f.size() <= kMostSplitTerms && height(rest) <= kMostSplitBits) {
    Context context{RunOptions()};
    for (const Polynomial& factor : irreducible_factors(squarefree_part(rest), context)) {
      std::size_t exponent = 0;
      for (; divides(factor, rest); ++exponent) rest = exact_quotient(rest, factor);
      factors.push_back(raised(sum_of_monomials({factor}, "", style).as_factor(), exponent, style));
    }
  }
  if (rest.size() > 1) factors.push_back(sum_of_monomials({rest}, "", style).as_factor());
  factors.push_back(last);
  return product_of(constant, std::move(factors), style);
}

/// The shortest spelling of a nonzero f times `last`. Lengths are those of plain text, so that all styles agree.
Spelled shortest_form(const Polynomial& f, const std::string& last, const FormulaStyle& style) {
  const auto form = [&](bool splits, const FormulaStyle& in) {
    return splits || !last.empty() ? in_factors(f, last, splits, in) : sum_of_monomials({f}, "", in);
  };
  return form(form(true, {}).text.size() < form(false, {}).as_factor().size(), style);
}

std::string over(const Spelled& numerator, const Polynomial& denominator, const FormulaStyle& style) {
  if (denominator == Polynomial{1}) return numerator.text;
  const Spelled below = shortest_form(denominator, "", style);
  if (!style.quotient.empty()) {
    const bool is_negative = numerator.shape != Spelled::Shape::sum && numerator.text.starts_with('-');
    return (is_negative ? "-" : "") +
           fmt::format(fmt::runtime(style.quotient), numerator.text.substr(is_negative ? 1 : 0), below.text);
  }
  return numerator.as_factor() + "/" + (below.shape == Spelled::Shape::atom ? below.text : "(" + below.text + ")");
}

/// An m whose square divides n > 0: the largest, unless n has large prime factors to different powers.
Integer square_part(Integer n) {
  constexpr unsigned long kTrialDivisors = 2000;
  Integer root = 1;
  for (unsigned long p = 2; p < kTrialDivisors && n > 1; ++p) {
    for (bool is_second = false; n % p == 0; is_second = !is_second) {
      n /= p;
      if (is_second) root *= p;
    }
  }
  const Integer rest = sqrt(n);
  return rest * rest == n ? root * rest : root;
}

/// (plain + factor sqrt(radicand)) / denominator, in lowest terms.
std::string surd_text(Polynomial plain, Polynomial factor, const Polynomial& radicand, Polynomial denominator,
                      const FormulaStyle& style) {
  Polynomial common = primitive_part(denominator);
  for (const Polynomial* part : {&plain, &factor}) {
    if (!part->empty()) common = gcd(common, *part);
  }
  common = scale(common, content(plain, content(factor, content(denominator))) * sgn(denominator.back()));
  for (Polynomial* part : {&plain, &factor, &denominator}) {
    if (!part->empty()) *part = exact_quotient(*part, common);
  }
  Spelled numerator;
  if (!plain.empty()) numerator = shortest_form(plain, "", style);
  if (!factor.empty()) {
    const std::string root = fmt::format(fmt::runtime(style.root), expanded(radicand, style));
    append_term(numerator, shortest_form(factor, root, style));
  }
  return numerator.text.empty() ? product_of(0, {}, style).text : over(numerator, denominator, style);
}

/// The sign of number - x. Unlike a refinement, this ends even if a saved interval isolates nothing.
int side_of(const Value& number, const Rational& x) {
  const Polynomial& f = number.polynomial;
  if (f.size() == 2) return -sgn(evaluate(f, x)) * sgn(f[1]);
  if (x < number.interval.low) return 1;
  if (x > number.interval.high) return -1;
  return sgn(evaluate(f, x)) == sgn(evaluate(f, number.interval.low)) ? 1 : -1;
}

}  // namespace

std::string expanded(const Polynomial& f, const FormulaStyle& style) { return sum_of_monomials({f}, "", style).text; }

std::string expanded(const BivariatePolynomial& f, const std::string& outer, const FormulaStyle& style) {
  return sum_of_monomials(f, outer, style).text;
}

std::optional<std::string> formula_of(const Value& number, const FormulaStyle& style) {
  if (number.polynomial.size() > 3) return std::nullopt;
  Piece::Branch constant{.value = number};
  for (const Integer& c : number.polynomial) constant.polynomial.push_back(c == 0 ? Polynomial() : Polynomial{c});
  return formula_of(constant, style);
}

// On a branch of a v^2 + b v + c, 2 a v + b is s square sqrt(radicand). Both are analytic, so the sign s is constant.
std::optional<std::string> formula_of(const Piece::Branch& branch, const FormulaStyle& style) {
  const BivariatePolynomial& f = branch.polynomial;
  if (f.size() == 2) return surd_text(scale(f[0], -1), {}, {}, f[1], style);
  if (f.size() != 3) return std::nullopt;
  const QuadraticRoots roots(f);
  if (roots.radicand.empty()) return std::nullopt;
  const Rational a = evaluate(f[2], branch.sample);
  const Rational b = evaluate(f[1], branch.sample);
  const int slope = a == 0 ? sgn(b) : sgn(a) * side_of(branch.value, -b / (2 * a));
  const int sign = slope * sgn(evaluate(roots.square, branch.sample));
  if (sign == 0) return std::nullopt;
  const Integer outside = square_part(content(roots.radicand));
  return surd_text(scale(f[1], -1), scale(roots.square, sign * outside),
                   exact_quotient(roots.radicand, {outside * outside}), scale(f[2], 2), style);
}

std::optional<std::string> formula_of(const Piece& piece, const FormulaStyle& style) {
  if (piece.branch) return formula_of(*piece.branch, style);
  return piece.value ? formula_of(*piece.value, style) : std::nullopt;
}

}  // namespace polarlift
