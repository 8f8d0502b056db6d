#include "polarlift/algebra/polynomials/bivariate.hpp"

#include <algorithm>

namespace polarlift {
namespace {

std::size_t longest_coefficient(const std::vector<Polynomial>& f) {
  std::size_t length = 1;
  for (const Polynomial& coefficient : f) length = std::max(length, coefficient.size());
  return length;
}

/// A positive multiple of f with the interval in place of [-1, 1] for its inner variable, and with the variables
/// swapped.
std::vector<Polynomial> centred_and_swapped(const std::vector<Polynomial>& f, const Interval& range) {
  const std::size_t length = longest_coefficient(f);
  std::vector<Polynomial> result(length, Polynomial(f.size()));
  for (std::size_t j = 0; j < f.size(); ++j) {
    if (f[j].empty()) continue;
    const Polynomial own =
        substitute_affine(f[j], (range.high - range.low) / 2, (range.high + range.low) / 2, length - 1);
    for (std::size_t i = 0; i < own.size(); ++i) result[i][j] = own[i];
  }
  for (Polynomial& coefficient : result) trim(coefficient);
  return result;
}

}  // namespace

Polynomial at_parameter(const std::vector<Polynomial>& f, const Rational& t) {
  Integer scale = 1;
  for (std::size_t k = 1; k < longest_coefficient(f); ++k) scale *= t.get_den();
  Polynomial result;
  for (const Polynomial& coefficient : f) result.emplace_back(evaluate(coefficient, t) * scale);
  trim(result);
  return result;
}

// On the unit square the term in v alone outweighs the others, and so does its derivative.
bool has_one_branch_in(const std::vector<Polynomial>& f, const Interval& t, const Interval& v) {
  const std::vector<Polynomial> unit = centred_and_swapped(centred_and_swapped(f, t), v);
  if (unit.size() < 2 || unit[1].empty()) return false;
  Integer sum;
  for (std::size_t j = 0; j < unit.size(); ++j) {
    for (const Integer& c : unit[j]) sum += abs(c) * std::max<unsigned long>(j, 1);
  }
  return 2 * abs(unit[1][0]) > sum;
}

QuadraticRoots::QuadraticRoots(const std::vector<Polynomial>& f)
    : square{1}, radicand(subtract(multiply(f[1], f[1]), scale(multiply(f[2], f[0]), 4))) {
  while (radicand.size() > 2) {
    const Polynomial repeated = gcd(radicand, derivative(radicand));
    if (repeated.size() == 1) break;
    const Polynomial factor = squarefree_part(repeated);
    radicand = exact_quotient(radicand, multiply(factor, factor));
    square = multiply(square, factor);
  }
}

}  // namespace polarlift
