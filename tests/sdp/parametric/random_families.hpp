#pragma once

// Random programs with a parameter, and a comparison of their pieces with `solve`.

#include <algorithm>
#include <cstdint>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/algebra/real/real_algebraic.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/model.hpp"

namespace polarlift {

/// One or two blocks of size up to 3, in up to 3 variables, where most coefficients are zero.
inline std::string random_parametric_text(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const std::size_t n = 1 + random() % 3;
  const auto coefficient = [&](unsigned percent) -> std::string {
    if (random() % 100 >= percent) return "0";
    const std::vector<std::string> choices{"1",  "1", "1",  "-1",    "-1",      "2",
                                           "-2", "t", "-t", "t - 1", "2*t + 1", "t^2 - 2"};
    return choices[random() % choices.size()];
  };
  const auto form = [&](unsigned constant, unsigned linear) {
    std::string text = "(" + coefficient(constant) + ")";
    for (std::size_t k = 0; k < n; ++k) text += " + (" + coefficient(linear) + ")*x" + std::to_string(k);
    return text;
  };
  std::ostringstream text;
  text << "parameter t\n";
  if (random() % 5 != 0) text << (random() % 2 == 0 ? "minimize " : "maximize ") << form(10, 70) << '\n';
  for (std::size_t blocks = 1 + random() % 2; blocks > 0; --blocks) {
    const std::size_t m = 1 + random() % 3;
    Matrix<std::string> a(m, m);
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j <= i; ++j) a(i, j) = a(j, i) = i == j ? "1 + " + form(40, 35) : form(25, 25);
    }
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j < m; ++j) text << (j > 0 ? ", " : i > 0 ? "], [" : "[[") << a(i, j);
    }
    text << (random() % 12 == 0 ? "]] > 0\n" : "]] >= 0\n");
  }
  if (random() % 6 == 0) text << form(60, 60) << " == 0\n";
  return text.str();
}

inline Model parametric_model(const std::string& text, const std::optional<Rational>& t = {}) {
  std::vector<std::string> notes;
  return read_model(Source("test", text), {.parameter = t}, notes);
}

/// The first value of the parameter at which `solve` contradicts the pieces, with the cause; or an empty text. It tries
/// each rational breakpoint, both sides of each breakpoint, and random values. The reader substitutes, not the solver.
inline std::string first_disagreement(const std::string& text, const std::vector<Piece>& pieces, std::uint64_t seed) {
  const auto exact = [](const Value& value) { return RealAlgebraic(value.polynomial, value.interval); };
  std::mt19937_64 random(seed);
  std::vector<Rational> values{0, 1, -1};
  for (int k = 0; k < 4; ++k) values.push_back(fraction(static_cast<long>(random() % 81) - 40, 1 + random() % 9));
  for (const Piece& piece : pieces) {
    if (!piece.at) continue;
    const RealAlgebraic t = exact(*piece.at);
    const Rational step = fraction(1, 1000);
    if (t.is_rational()) values.push_back(t.rational());
    values.push_back(rational_between(t.affine(1, -step), t));
    values.push_back(rational_between(t, t.affine(1, step)));
  }
  Options options;
  options.any_rank = true;
  for (const Rational& t : values) {
    const Answer answer = solve_model(parametric_model(text, t), options);
    const Piece& piece = *std::ranges::find_if(
        pieces, [&](const Piece& own) { return own.at ? exact(*own.at) == t : !own.to || exact(*own.to) > t; });
    if (piece.status == Status::undecided) continue;
    if (piece.status != answer.status) return t.get_str() + ": the status is " + std::string(to_string(answer.status));
    if (!answer.value) continue;
    const RealAlgebraic value = exact(*answer.value);
    bool agrees = piece.at ? exact(piece.value.value()) == value
                           : divides(value.polynomial(), at_parameter(piece.branch.value().polynomial, t));
    if (agrees && piece.branch && piece.branch->polynomial.size() == 3) {
      const BivariatePolynomial& f = piece.branch->polynomial;
      const auto side = [&](const Rational& at, const RealAlgebraic& v) {
        if (evaluate(f[2], at) == 0) return sgn(evaluate(f[1], at) * evaluate(QuadraticRoots(f).square, at));
        return v.affine(2 * evaluate(f[2], at), evaluate(f[1], at)).sign() *
               sgn(evaluate(QuadraticRoots(f).square, at));
      };
      agrees = side(t, value) * side(piece.branch->sample, exact(piece.branch->value)) >= 0;
    }
    if (!agrees) return t.get_str() + ": the value is " + answer.value->decimal;
  }
  return "";
}

}  // namespace polarlift
