#pragma once

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

/// The standard form with a value in place of its parameter. It has the same variables and blocks. Its field is null if
/// all its coefficients are rational, and does not depend on the context's seed.
StandardForm substituted(const StandardForm& form, const RealAlgebraic& value, Context& context);

/// Adds a coefficient to a standard form that has no parameter, at a place that has none.
void add_entry(StandardForm& form, const ExtraEntry& entry);
void add_cost(StandardForm& form, std::size_t k, const Algebraic& value);

}  // namespace polarlift
