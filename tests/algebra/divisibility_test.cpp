#include "polarlift/algebra/divisibility.hpp"

#include <gtest/gtest.h>

#include "random_exact.hpp"

namespace polarlift {
namespace {

bool divides_plain_product(const Polynomial& q, const Matrix<Polynomial>& a, const Matrix<Polynomial>& b) {
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < b.columns(); ++j) {
      Polynomial sum;
      for (std::size_t k = 0; k < a.columns(); ++k) sum = add(sum, multiply(a(i, k), b(k, j)));
      if (!divides(q, sum)) return false;
    }
  }
  return true;
}

Matrix<Polynomial> multiples_of(const Polynomial& factor, std::size_t rows, std::size_t columns, Context& context) {
  Matrix<Polynomial> a(rows, columns);
  for (Polynomial& f : a) {
    if (context.below(5) > 0) f = multiply(factor, random_polynomial(context, context.below(4), 8));
  }
  return a;
}

TEST(DividesProduct, AgreesWithPlainProducts) {
  Context context;
  std::size_t divisible = 0;
  constexpr std::size_t kTrials = 400;
  for (std::size_t trial = 0; trial < kTrials; ++trial) {
    // Small integer roots fall among the points of evaluation.
    const Polynomial f = primitive_part(random_polynomial(context, context.below(3), 6));
    const Polynomial g = with_roots({context.within(3), fraction(context.within(5), 2)});
    const std::size_t inner = 1 + context.below(3);
    Matrix<Polynomial> a = multiples_of(f, 1 + context.below(3), inner, context);
    const Matrix<Polynomial> b = multiples_of(g, inner, 1 + context.below(3), context);
    if (a.rows() == inner && inner > 1) a(0, 1) = a(1, 0);
    if (trial % 2 == 0) a(a.rows() - 1, 0) = add(a(a.rows() - 1, 0), random_polynomial(context, context.below(6), 2));
    const Polynomial q = multiply(f, g);
    const bool expected = divides_plain_product(q, a, b);
    EXPECT_EQ(divides_product(q, a, b, context), expected) << trial;
    divisible += expected ? 1 : 0;
  }
  EXPECT_GE(divisible, kTrials / 2);
  EXPECT_LT(divisible, kTrials * 7 / 8);
}

TEST(DividesProduct, IsNotMisledByValuesThatDivide) {
  Context context;
  const auto single = [](const Polynomial& f) { return Matrix<Polynomial>(1, 1, f); };
  // Every value of q near zero divides the constant.
  EXPECT_FALSE(divides_product({1, 0, 1}, single({1700}), single({1700, 0, 0, 1700}), context));
  EXPECT_FALSE(divides_product({1, 0, 1}, single({1}), single({1}), context));
  EXPECT_TRUE(divides_product({1, 0, 1}, single({}), single({1}), context));
}

}  // namespace
}  // namespace polarlift
