#pragma once

// Factors and discriminants in Z[t][v]. A polynomial is as in bivariate.hpp, with a positive degree in v.

#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// Whether the coefficients of the powers of v have no common factor in Z[t].
bool is_primitive(const std::vector<Polynomial>& f);
/// Over Q. Throws `Undecided` if FLINT cannot factor it.
bool is_irreducible(const std::vector<Polynomial>& f);
/// The resultant of f and its derivative in v. Its roots are the t at which f has a multiple root or a lower degree.
Polynomial branching_polynomial(const std::vector<Polynomial>& f);

}  // namespace polarlift
