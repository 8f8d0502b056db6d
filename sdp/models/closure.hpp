#pragma once

// A strict inequality is A(x) - eI >= 0 with e > 0, and its closure is A(x) >= 0. If some point satisfies the strict
// ones, both problems have the same infimum, and the closed one is far better conditioned.

#include <cstddef>
#include <vector>

#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

/// A standard form that has a `margin` with rational coefficients, without it. Its variables and its blocks stay, with
/// no entries.
StandardForm closure_of(StandardForm form);

/// The blocks and the inequalities that the margin is taken from.
std::vector<std::size_t> strict_blocks(const StandardForm& form);

/// Whether the certificate's dual matrix, which must be semidefinite and well formed, is not zero on all that is
/// strict. `q` is the irreducible polynomial of a dual solution in t.
bool weighs_on_margin(const StandardForm& form, const Certificate& certificate, const Polynomial& q);

}  // namespace polarlift
