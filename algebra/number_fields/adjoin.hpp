#pragma once

#include <memory>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/algebra/number_fields/number_field.hpp"

namespace polarlift {

/// The least real field that holds a given one, K, and one more number.
struct Adjunction {
  std::shared_ptr<const NumberField> field;  ///< K itself, the same object, if it holds the number. Null for Q.
  Algebraic generator;                       ///< Of K, for `Algebraic::embedded`; 0 if K is Q.
  Algebraic number;
};

/// Adjoins the real n-th root of a number of `field`, which is null for Q. If n is even, the radicand must not be
/// negative, and neither is the root. The work is linear algebra of n times the field's degree, and one factorisation.
/// The result does not depend on the context's seed.
Adjunction adjoin_root(const std::shared_ptr<const NumberField>& field, const Algebraic& radicand, std::size_t n,
                       Context& context);

/// Adjoins any real algebraic number. Its degree takes the place of n in the work.
Adjunction adjoin(const std::shared_ptr<const NumberField>& field, const RealAlgebraic& number, Context& context);

}  // namespace polarlift
