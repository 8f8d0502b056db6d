#include "polarlift/algebra/number_fields/adjoin.hpp"

#include <gtest/gtest.h>

namespace polarlift {
namespace {

TEST(Adjoin, RootsHaveTheirPowersAndKeepTheOldField) {
  Context context;
  for (int round = 0; round < 10; ++round) {
    const Adjunction first = adjoin_root(nullptr, static_cast<long>(context.below(12)) + 1, 2, context);
    const Algebraic radicand = first.number * context.within(3) + context.within(9);
    const std::size_t n = radicand.sign() < 0 ? 3 : 2 + context.below(3);
    const Adjunction second = adjoin_root(first.field, radicand, n, context);
    Algebraic power = 1;
    for (std::size_t k = 0; k < n; ++k) power *= second.number;
    EXPECT_EQ(power, radicand.embedded(second.generator));
    EXPECT_EQ(second.number.sign(), radicand.sign());
    EXPECT_EQ(first.number.embedded(second.generator).real(), first.number.real());
    EXPECT_EQ(adjoin(second.field, second.number.real(), context).number, second.number);
  }
}

TEST(Adjoin, ARootThatIsThereAddsNothing) {
  Context context;
  const Adjunction two = adjoin_root(nullptr, 2, 2, context);
  const Adjunction root = adjoin_root(two.field, two.number * 2 + 3, 2, context);
  EXPECT_EQ(root.field, two.field);
  EXPECT_EQ(root.number, two.number + 1);
  EXPECT_EQ(adjoin_root(nullptr, -8, 3, context).number, -2);
  EXPECT_THROW(adjoin_root(two.field, -two.number, 2, context), InvalidInput);
}

}  // namespace
}  // namespace polarlift
