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

SparseMonomial monomial_product(const SparseMonomial& a, const SparseMonomial& b);
std::size_t total_degree(const SparseMonomial& monomial);
/// Such as "x^2*y". The monomial 1 gives the empty string.
std::string monomial_text(const SparseMonomial& monomial, const std::vector<std::string>& variables);

}  // namespace polarlift
