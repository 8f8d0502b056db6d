#include "polarlift/algebra/number_fields/adjoin.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/algebra/real/real_roots.hpp"

namespace polarlift {
namespace {

using FieldPointer = std::shared_ptr<const NumberField>;

/// Writes the rational coordinates of a list of numbers of degree below `degree` into a column.
void put_coordinates(Matrix<Rational>& matrix, std::size_t column, const std::vector<Algebraic>& numbers,
                     std::size_t degree) {
  for (std::size_t j = 0; j < numbers.size(); ++j) {
    const std::vector<Rational> coefficients = numbers[j].coefficients();
    for (std::size_t k = 0; k < coefficients.size(); ++k) matrix(j * degree + k, column) = coefficients[k];
  }
}

std::vector<Rational> column_of(const Matrix<Rational>& matrix, std::size_t j) {
  std::vector<Rational> result;
  for (std::size_t i = 0; i < matrix.rows(); ++i) result.push_back(matrix(i, j));
  return result;
}

/// `number` as a polynomial in `generator`, which generates their field, evaluated at the generator of `field`.
Algebraic rewritten_in(const FieldPointer& field, const Algebraic& generator, const Algebraic& number) {
  const std::size_t degree = field->degree();
  Matrix<Rational> powers(degree, degree + 1);
  Algebraic power = 1;
  for (std::size_t k = 0; k < degree; ++k, power *= generator) put_coordinates(powers, k, {power}, degree);
  put_coordinates(powers, degree, {number}, degree);
  return {field, column_of(echelon(std::move(powers)).matrix, degree)};
}

/// Adjoins a real root y of the squarefree Y^n + low[n-1] Y^(n-1) + ... + low[0], where n > 1. For all but finitely
/// many c, the element g = Y + c a generates the algebra K[Y] modulo that, where K = Q(a). So a and Y are polynomials
/// in g, and the field is that of the factor of g's characteristic polynomial which vanishes at y + c a.
Adjunction adjoin_zero(const FieldPointer& field, const std::vector<Algebraic>& low,
                       const std::function<Ball(long)>& enclose, Context& context) {
  const std::size_t n = low.size();
  const std::size_t degree = field ? field->degree() : 1;
  const std::size_t size = n * degree;
  const Algebraic a = field ? Algebraic::generator(field) : 0;
  for (long c = 0;; ++c) {
    Matrix<Rational> columns(size, size + 3);
    std::vector<Algebraic> power(n);
    power[0] = 1;
    for (std::size_t k = 0; k <= size; ++k) {
      context.checkpoint();
      put_coordinates(columns, k, power, degree);
      const Algebraic top = power.back();
      for (std::size_t j = n; j-- > 0;) power[j] = power[j] * a * c + (j > 0 ? power[j - 1] : 0) - top * low[j];
    }
    put_coordinates(columns, size + 1, {a}, degree);
    put_coordinates(columns, size + 2, {0, 1}, degree);
    const Echelon<Rational> solved = echelon(std::move(columns));
    if (solved.pivots.size() < size || solved.pivots[size - 1] != size - 1) continue;

    const std::vector<Rational> relation = column_of(solved.matrix, size);
    Integer denominator = 1;
    for (const Rational& r : relation) denominator = lcm(denominator, r.get_den());
    Polynomial characteristic;
    for (const Rational& r : relation) characteristic.emplace_back(-r * denominator);
    characteristic.push_back(denominator);
    const auto around = [&](long accuracy) { return enclose(accuracy) + a.ball(accuracy) * Ball(c); };
    const RealAlgebraic g =
        RealAlgebraic::root_of(characteristic, locate_root(characteristic, around, context), context);
    const FieldPointer larger = g.is_rational() ? nullptr : std::make_shared<const NumberField>(g);
    const auto at_g = [&](const std::vector<Rational>& f) {
      if (larger) return Algebraic(larger, f);
      Rational value;
      for (std::size_t k = f.size(); k-- > 0;) value = value * g.rational() + f[k];
      return Algebraic(value);
    };
    const Algebraic generator = at_g(column_of(solved.matrix, size + 1));
    const Algebraic number = at_g(column_of(solved.matrix, size + 2));
    if (g.degree() > degree) return {larger, generator, number};
    return {field, a, field ? rewritten_in(field, generator, number) : number};
  }
}

}  // namespace

Adjunction adjoin_root(const FieldPointer& field, const Algebraic& radicand, std::size_t n, Context& context) {
  if (n == 0 || (n % 2 == 0 && radicand.sign() < 0)) throw InvalidInput("the root is not real");
  if (n == 1 || radicand.is_zero()) return {field, field ? Algebraic::generator(field) : 0, radicand};

  const Polynomial minimal = radicand.real().polynomial();
  Polynomial spread((minimal.size() - 1) * n + 1);
  for (std::size_t k = 0; k < minimal.size(); ++k) spread[k * n] = minimal[k];
  std::vector<Interval> roots = real_roots(spread, context);
  for (long accuracy = Ball::kLeastPrecision; roots.size() > 1; accuracy *= 2) {
    std::erase_if(roots, [&](Interval root) {
      const Ball y = root_ball(spread, root, accuracy);
      Ball power = y;
      for (std::size_t k = 1; k < n; ++k) power *= y;
      return y.sign() != radicand.sign() || !power.overlaps(radicand.ball(accuracy));
    });
  }
  std::vector<Algebraic> low(n);
  low[0] = -radicand;
  return adjoin_zero(
      field, low, [&](long accuracy) { return root_ball(spread, roots.at(0), accuracy); }, context);
}

Adjunction adjoin(const FieldPointer& field, const RealAlgebraic& number, Context& context) {
  if (number.is_rational()) return {field, field ? Algebraic::generator(field) : 0, number.rational()};
  if (!field) {
    const auto own = std::make_shared<const NumberField>(number);
    return {own, 0, Algebraic::generator(own)};
  }
  std::vector<Algebraic> low;
  const Polynomial& minimal = number.polynomial();
  for (std::size_t k = 0; k < number.degree(); ++k) low.emplace_back(fraction(minimal[k], minimal.back()));
  return adjoin_zero(
      field, low, [&](long accuracy) { return number.ball(accuracy); }, context);
}

}  // namespace polarlift
