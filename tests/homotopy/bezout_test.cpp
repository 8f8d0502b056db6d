#include "polarlift/homotopy/bezout.hpp"

#include "homotopy/square_systems.hpp"
#include "polarlift/homotopy/linear_product.hpp"
#include "polarlift/homotopy/start_check.hpp"

namespace polarlift {
namespace {

/// The sum, over every way to give each equation a group, of the products of the degrees.
Integer by_brute_force(const Multidegrees& shape, std::vector<std::size_t> taken, std::size_t equation = 0) {
  if (equation == shape.degrees.rows()) return taken == shape.sizes ? 1 : 0;
  Integer sum = 0;
  for (std::size_t g = 0; g < taken.size(); --taken[g++]) {
    ++taken[g];
    sum += shape.degrees(equation, g) * by_brute_force(shape, taken, equation + 1);
  }
  return sum;
}

Multidegrees random_shape(std::size_t equations, std::size_t groups, Context& context) {
  Multidegrees shape{Matrix<std::size_t>(equations, groups), std::vector<std::size_t>(groups)};
  for (std::size_t& degree : shape.degrees) degree = context.below(3);
  for (std::size_t e = 0; e < equations; ++e) ++shape.sizes[context.below(groups)];
  return shape;
}

TEST(Bezout, AgreesWithBruteForce) {
  Context context;
  for (std::size_t draw = 0; draw < 200; ++draw) {
    const Multidegrees shape = random_shape(1 + draw % 6, 1 + context.below(4), context);
    ASSERT_EQ(bezout_number(shape), by_brute_force(shape, std::vector<std::size_t>(shape.sizes.size()))) << draw;
  }
}

TEST(Bezout, BoundsTheCurveOfOneGroupByASumOfProducts) {
  Multidegrees shape{Matrix<std::size_t>(3, 1), {3}};
  for (std::size_t e = 0; e < 3; ++e) shape.degrees(e, 0) = e + 2;
  EXPECT_EQ(curve_degree_bound(shape), 2 * 3 + 2 * 4 + 3 * 4);
}

TEST(Bezout, CountsManyGroupsOnlyIfTheyAreSparse) {
  constexpr std::size_t kSize = 60;
  Multidegrees shape{Matrix<std::size_t>(kSize, kSize), std::vector<std::size_t>(kSize, 1)};
  for (std::size_t e = 0; e < kSize; ++e) shape.degrees(e, e) = shape.degrees(e, (e + 1) % kSize) = 1;
  EXPECT_EQ(bezout_number(shape), 2);
  shape.degrees = Matrix<std::size_t>(kSize, kSize, 1);
  expect_error<Undecided>([&] { bezout_number(shape); }, "merge");
}

TEST(Bezout, ChoosesTheGroupsOfAnEigenvalueProblem) {
  for (const std::size_t n : {3, 6, 12}) {
    Context context;
    const System system = system_of(n + 1, [&](const Unknowns& x) {
      Unknowns equations(n + 1, -1);
      for (std::size_t i = 0; i <= n; ++i) {
        if (i < n) equations[i] = -x[n] * x[i];
        for (std::size_t j = 0; j < n; ++j) equations[i] += Integer(1 + context.below(99)) * x[j];
      }
      return equations;
    });
    EXPECT_EQ(bezout_number(multidegrees(system, choose_groups(system, context))), n);
    const Solutions solutions = solved(system, Engine::multilinear);
    EXPECT_EQ(solutions.statistics.figures.at("paths"), n);
    EXPECT_EQ(solutions.parts.at(0).points.degree(), n);
  }
}

TEST(LinearProduct, HasAsManyRegularSolutionsAsTheBezoutNumber) {
  Context context;
  for (int draw = 0; draw < 20; ++draw) {
    const Multidegrees shape = random_shape(4, 3, context);
    Groups groups;
    std::size_t next = 0;
    for (const std::size_t size : shape.sizes) {
      for (groups.emplace_back(); groups.back().size() < size;) groups.back().push_back(next++);
    }
    const LinearProduct start(shape, groups, {}, context);
    const System target = system_of(4, [](const Unknowns& x) { return x; });
    EXPECT_EQ(start.paths(), bezout_number(shape));
    EXPECT_NO_THROW(require_regular_start(target, start, context));
  }
}

}  // namespace
}  // namespace polarlift
