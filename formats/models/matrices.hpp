#pragma once

#include <vector>

#include "polarlift/algebra/matrix.hpp"
#include "polarlift/algebra/numbers.hpp"
#include "polarlift/formats/source.hpp"

namespace polarlift {

/// Reads one constant matrix or more, each as in the .lmi format, on lines of their own or separated by ',' or ';'.
/// A number is a 1 by 1 matrix. Throws `ParseError`, also at what would get a note in a problem.
std::vector<Matrix<Rational>> read_matrices(const Source& source);

}  // namespace polarlift
