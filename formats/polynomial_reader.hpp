#pragma once

#include "polarlift/algebra/sparse_polynomial.hpp"
#include "polarlift/formats/source.hpp"

namespace polarlift {

/// Reads one polynomial over Q and expands it. Its variables are in order of first use. Throws `ParseError`.
NamedPolynomial read_polynomial(const Source& source);

}  // namespace polarlift
