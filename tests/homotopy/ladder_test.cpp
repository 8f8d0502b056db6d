#include "polarlift/homotopy/ladder.hpp"

#include <gtest/gtest.h>

#include <set>

#include "modular_support.hpp"

namespace polarlift {
namespace {

/// Rung k frees variable k, and imposes equation k. On the ground, every variable has a random value.
Fibre climbed(const System& system, const PrimeField& field, Context& context) {
  Ladder ladder{system.with({}, {}), {}};
  Fibre ground = single_point(field);
  System slice = ladder.ground;
  for (std::size_t k = 0; k < system.unknowns.size(); ++k) {
    ground.values[system.unknowns[k]] = ground.ring.constant(context.below(field.p()));
    const CutRequest request{system.unknowns[k], system.equations[k], slice.unknowns};
    slice.unknowns.push_back(system.unknowns[k]);
    slice.equations.push_back(system.equations[k]);
    ladder.rungs.push_back({request, {}, slice});
  }
  return climb(ladder, ground, context).fibre;
}

/// Each equation mixes the variables through these forms, so that every slice is generic.
std::vector<Expression> random_forms(System& system, std::size_t n, Context& context) {
  std::vector<Expression> forms(n);
  for (std::size_t j = 0; j < n; ++j) {
    const Expression x = system.unknown();
    for (Expression& form : forms) form += Integer(context.within(1L << 30)) * x;
  }
  return forms;
}

/// The values of the forms at each point. The points are rational.
std::multiset<std::vector<Residue>> values_on(const Fibre& fibre, const System& system,
                                              const std::vector<Expression>& forms) {
  const PolynomialRing ring = fibre.ring.polynomials();
  std::multiset<std::vector<Residue>> result;
  for (const ModularPolynomial& factor : ring.factors(fibre.ring.q())) {
    EXPECT_EQ(factor.size(), 2U);
    std::vector<Residue> point;
    for (const Expression& form : forms) {
      const ModularPolynomial value = fibre.ring.polynomial(evaluate(system, fibre, {system.node(form)})[0]);
      point.push_back(ring.evaluate(value, fibre.ring.field().negate(factor[0])));
    }
    result.insert(point);
  }
  return result;
}

TEST(Ladder, FindsEveryVertexOfASkewCube) {
  Context context = seeded(1);
  for (std::size_t n = 1; n <= 6; ++n) {
    System system;
    const std::vector<Expression> u = random_forms(system, n, context);
    for (const Expression& form : u) system.require(form * (form - 1));
    std::multiset<std::vector<Residue>> vertices;
    for (std::size_t vertex = 0; vertex < std::size_t{1} << n; ++vertex) {
      std::vector<Residue> digits;
      for (std::size_t k = 0; k < n; ++k) digits.push_back((vertex >> k) % 2);
      vertices.insert(digits);
    }
    EXPECT_EQ(values_on(climbed(system, PrimeField(context.prime()), context), system, u), vertices) << n;
  }
}

TEST(Ladder, LeavesBehindMultiplePointsAndWholeCurves) {
  Context context = seeded(2);
  System system;
  const std::vector<Expression> u = random_forms(system, 2, context);
  // The line u0 = 0, a double point at (1, 3), and a simple one at (1, 2).
  system.require(u[0] * (u[0] - 1));
  system.require(u[0] * (u[1] - 2) * power(u[1] - 3, 2));
  const std::multiset<std::vector<Residue>> simple{std::vector<Residue>{1, 2}};
  EXPECT_EQ(values_on(climbed(system, PrimeField(context.prime()), context), system, u), simple);
}

}  // namespace
}  // namespace polarlift
