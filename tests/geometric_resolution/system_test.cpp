#include "polarlift/geometric_resolution/system.hpp"

#include <gtest/gtest.h>

#include "horner.hpp"
#include "modular_support.hpp"
#include "polarlift/geometric_resolution/fibre.hpp"
#include "random_exact.hpp"

namespace polarlift {
namespace {

TEST(Expression, EvaluatesAsRationalArithmeticDoes) {
  Context context = seeded(1);
  const PrimeField field(context.prime());
  System system;
  Fibre point = single_point(field);
  std::vector<Expression> expressions;
  std::vector<Rational> values;
  for (int k = 0; k < 3; ++k) {
    expressions.push_back(k == 0 ? system.parameter() : system.unknown());
    values.push_back(random_rational(context, 8));
    point.values[system.node(expressions.back())] = point.ring.constant(field.residue(values.back()));
  }
  for (int step = 0; step < 120; ++step) {
    const std::size_t i = context.below(values.size());
    const std::size_t j = context.below(values.size());
    const Rational c = random_rational(context, 70);
    const auto operation = [&]<class T>(T a, const T& b) -> T {
      switch (step % 6) {
        case 0:
          return a * b;
        case 1:
          return a - T(c) * b;
        case 2:
          return T(c) - a * b;
        case 3:
          return a += a;
        case 4:
          return (a + b) * T(c) - a * T(c);
        default:
          return -a + b * T(0);
      }
    };
    expressions.push_back(operation(expressions[i], expressions[j]));
    values.push_back(operation(values[i], values[j]));
    const Lanes found = evaluate(system, point, {system.node(expressions.back())})[0];
    ASSERT_EQ(point.ring.polynomial(found), PolynomialRing::trimmed({field.residue(values.back())})) << step;
  }
}

TEST(Expression, PowersAreRepeatedProducts) {
  Context context = seeded(2);
  const PrimeField field(context.prime());
  const PolynomialRing ring(field);
  System system;
  const Expression x = system.unknown();
  Fibre fibre{QuotientRing(field, random_monic(field, 5, context)), {}};
  fibre.values[system.node(x)] = fibre.ring.element({0, 1});
  ModularPolynomial expected{1};
  for (unsigned exponent = 0; exponent < 20; ++exponent) {
    EXPECT_EQ(fibre.ring.polynomial(evaluate(system, fibre, {system.node(power(x + 2, exponent))})[0]), expected);
    expected = ring.remainder(ring.multiply(expected, {2, 1}), fibre.ring.q());
  }
}

TEST(System, EqualExpressionsShareANode) {
  System system;
  const Expression x = system.unknown();
  const Expression y = system.unknown();
  EXPECT_EQ(system.node(x * y + y * y + 1), system.node(1 + y * y + y * x));
  EXPECT_EQ(system.node(x + y - y), system.unknowns[0]);
  EXPECT_NE(system.node(x * y), system.node(x * x));
}

TEST(System, RefusesTheVariablesOfAnother) {
  System one;
  System other;
  EXPECT_THROW(one.unknown() + other.unknown(), InvalidInput);
  EXPECT_THROW(one.unknown() * other.unknown(), InvalidInput);
  EXPECT_THROW(one.require(other.unknown()), InvalidInput);
}

TEST(Fibre, TheJacobianVanishesAtTheMultipleRoots) {
  Context context = seeded(3);
  const PrimeField field(context.prime());
  const PolynomialRing ring(field);
  const Polynomial simple = random_polynomial(context, 4, 60);
  const Polynomial twice = random_polynomial(context, 3, 60);
  const Polynomial f = multiply(simple, multiply(twice, twice));
  System system;
  system.require(horner(f, system.unknown()));
  Fibre fibre{QuotientRing(field, ring.monic(ring.reduce(multiply(simple, twice)))), {}};
  fibre.values[system.unknowns[0]] = fibre.ring.element({0, 1});

  EXPECT_EQ(solutions_in(system, fibre).degree(), fibre.degree());
  EXPECT_EQ(fibre.ring.polynomial(jacobian(system, fibre)(0, 0)),
            ring.remainder(ring.reduce(derivative(f)), fibre.ring.q()));
  const RegularFibre regular = regular_part(system, fibre, context);
  ASSERT_EQ(regular.fibre.ring.q(), ring.monic(ring.reduce(simple)));
  EXPECT_EQ(
      regular.fibre.ring.polynomial(regular.inverse_jacobian(0, 0)),
      ring.inverse_modulo(ring.remainder(ring.reduce(derivative(f)), regular.fibre.ring.q()), regular.fibre.ring.q()));
}

}  // namespace
}  // namespace polarlift
