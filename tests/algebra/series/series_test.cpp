#include <gtest/gtest.h>

#include "modular_support.hpp"
#include "polarlift/algebra/series/online_products.hpp"
#include "polarlift/algebra/series/pade.hpp"

namespace polarlift {
namespace {

/// Feeds three random series to the sums a b + c c and a c, and compares one lane with plain products.
void check_online_products(const PrimeField& field, std::size_t length, int threads, std::size_t window,
                           bool is_archived, Context& context, std::size_t end = 0) {
  const Transform transform(field, window == 32 ? 512 : 48);
  const std::size_t lane = transform.size() - 5;
  OnlineProducts products(field, transform.size(), 3, {{{0, 1}, {2, 2}}, {{0, 2}}}, threads,
                          {window, is_archived ? &transform : nullptr, transform.size() / 2 - 3, {}, end});
  std::vector<ModularPolynomial> series(3, {0});
  std::vector<ModularPolynomial> found(2, {0});
  std::vector<Lanes> digits(3);
  std::vector<Lanes> sums(2);
  for (std::size_t j = 0; j + 1 < length; ++j) {
    for (std::size_t i = 0; i < 3; ++i) {
      transform.forward(as_lanes(field, random_polynomial(field, transform.size() / 2 - 3, context)), digits[i]);
      if (j % 11 == 3) digits[i].clear();
      if (j > 0) series[i].push_back(digits[i].empty() ? 0 : field.from_lane(digits[i][lane]));
    }
    products.advance({digits.data(), &digits[1], &digits[2]}, {sums.data(), &sums[1]});
    for (std::size_t i = 0; i < 2; ++i) found[i].push_back(field.from_lane(sums[i][lane]));
  }
  const PolynomialRing ring(field);
  const auto product = [&](std::size_t a, std::size_t b) { return ring.multiply_low(series[a], series[b], length); };
  EXPECT_EQ(PolynomialRing::trimmed(found[0]), ring.add(product(0, 1), product(2, 2))) << window;
  EXPECT_EQ(PolynomialRing::trimmed(found[1]), product(0, 2)) << window;
}

TEST(OnlineProducts, AgreeWithPlainProductsWithAndWithoutThreadsAndArchive) {
  Context context = seeded(1);
  for (const InstructionSet set : available_instruction_sets()) {
    const PrimeField field(context.prime(), set);
    check_online_products(field, 1100, 1, 0, false, context);
    for (const std::size_t window : {0, 16, 32, 64}) {
      for (const bool is_archived : {false, true}) check_online_products(field, 200, 2, window, is_archived, context);
      for (const std::size_t end : {3 * window, 4 * window}) {
        if (end > 0) check_online_products(field, end, 2, window, false, context, end);
      }
    }
  }
}

TEST(SimultaneousPade, FindsTheDenominatorSoonerWithMoreSeries) {
  constexpr std::size_t kDegree = 60;
  Context context = seeded(2);
  const PrimeField field(context.prime());
  const PolynomialRing ring(field);
  for (const std::size_t count : {1, 2, 6}) {
    ModularPolynomial denominator = random_monic(field, kDegree, context);
    denominator[0] = 1;
    std::vector<ModularPolynomial> numerators;
    std::vector<ModularPolynomial> series;
    for (std::size_t i = 0; i < count; ++i) {
      numerators.push_back(random_polynomial(field, kDegree, context));
      series.push_back(ring.divide_series(numerators[i], denominator, 3 * kDegree));
    }
    SimultaneousPade pade(field, count);
    while (!pade.settled()) {
      std::vector<Residue> terms;
      for (const ModularPolynomial& s : series) terms.push_back(s.at(pade.length()));
      pade.push(terms);
    }
    EXPECT_LE(pade.length(), kDegree + kDegree / count + 4);
    EXPECT_EQ(pade.denominator(), denominator);
    for (std::size_t i = 0; i < count; ++i) EXPECT_EQ(pade.numerator(i), numerators[i]);
  }
}

}  // namespace
}  // namespace polarlift
