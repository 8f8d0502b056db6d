#include "polarlift/geometric_resolution/hensel.hpp"

#include <gtest/gtest.h>

#include "horner.hpp"
#include "modular_support.hpp"
#include "polarlift/algebra/polynomial.hpp"
#include "random_exact.hpp"

namespace polarlift {
namespace {

/// The points of a system whose first unknown is a root of f, and whose others follow from linear stages.
Fibre above_roots(const Polynomial& f, const System& system, const std::vector<System>& stages, Context& context) {
  const PrimeField field(context.prime());
  const PolynomialRing ring(field);
  Fibre fibre{QuotientRing(field, ring.monic(ring.reduce(f))), {}};
  fibre.values[system.unknowns[0]] = fibre.ring.element({0, 1});
  return completed(fibre, stages, context);
}

TEST(Hensel, RecoversPointsWithRationalCoefficientsOfManyDigits) {
  Context context = seeded(1);
  for (const std::size_t degree : {1, 2, 17}) {
    for (const std::size_t length : {5, 47, 48, 49, 300}) {
      SCOPED_TRACE(testing::Message() << "degree " << degree << ", " << length << " bits");
      const Polynomial f = random_polynomial(context, degree, length);
      const Rational a = random_rational(context, length);
      const Rational b = random_rational(context, length);
      System system;
      const Expression x = system.unknown();
      const Expression y = system.unknown();
      system.require(fraction(3, 7) * horner(f, x));
      system.require(y * (x + a) - b);
      const System stage = system.with({system.node(y)}, {system.equations[1]});
      const Parametrization set = lift_to_rationals(system, above_roots(f, system, {stage}, context),
                                                    {system.unknowns, {}, {system.node(x)}}, context);
      // With t = x, the numerators satisfy x = t and y (t + a) = b modulo q.
      ASSERT_EQ(set.q, primitive_part(f));
      EXPECT_EQ(gcd(set.q, set.denominator), Polynomial{1});
      EXPECT_TRUE(divides(f, subtract(set.numerators[0], multiply({0, 1}, set.denominator))));
      EXPECT_TRUE(divides(f, subtract(scale(multiply(set.numerators[1], {a.get_num(), a.get_den()}), b.get_den()),
                                      scale(set.denominator, a.get_den() * b.get_num()))));
    }
  }
}

TEST(Hensel, PassesOverAFormThatDoesNotSeparate) {
  Context context = seeded(2);
  const Polynomial even{3, 0, -11, 0, 5};
  System system;
  const Expression x = system.unknown();
  system.require(horner(even, x));
  const Parametrization set = lift_to_rationals(system, above_roots(even, system, {}, context),
                                                {system.unknowns, {}, {system.node(x * x), system.node(x)}}, context);
  EXPECT_EQ(set.q, even);
  EXPECT_EQ(context.statistics().figures.at("forms_redrawn"), 1U);
}

TEST(Hensel, APrimeThatMergesTwoRootsIsUnlucky) {
  Context context = seeded(3);
  const std::uint64_t prime = context.prime();
  System system;
  system.require(horner(with_roots({1, Rational(prime + 1)}), system.unknown()));
  context.force_prime(prime);
  const Fibre fibre = above_roots(with_roots({1}), system, {}, context);
  EXPECT_THROW(lift_to_rationals(system, fibre, {system.unknowns}, context), Unlucky);
}

TEST(Hensel, AFibreThatIsNotDefinedOverTheRationalsIsUnlucky) {
  Context context = seeded(4);
  const std::uint64_t prime = context.prime();
  const Integer root = 123456789;
  System system;
  // One of the two conjugate roots of x^2 = root^2 + p.
  system.require(power(system.unknown(), 2) - Integer(root * root + prime));
  context.force_prime(prime);
  const Fibre fibre = above_roots({-root, 1}, system, {}, context);
  EXPECT_THROW(lift_to_rationals(system, fibre, {system.unknowns}, context), Unlucky);
}

}  // namespace
}  // namespace polarlift
