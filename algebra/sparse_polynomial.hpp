#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// Pairs of a variable's index and its positive exponent, by increasing index. The monomial 1 is empty.
using SparseMonomial = std::vector<std::pair<std::size_t, std::size_t>>;
/// A polynomial over Q, by its nonzero coefficients.
using SparsePolynomial = std::map<SparseMonomial, Rational>;

struct NamedPolynomial {
  std::vector<std::string> variables;
  SparsePolynomial terms;
};

}  // namespace polarlift
