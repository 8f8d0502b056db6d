#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/numbers.hpp"
#include "polarlift/algebra/sparse_polynomial.hpp"

namespace polarlift {

/// Which sum of squares is wanted. By default, a shortest one.
struct SosGoal {
  std::optional<std::size_t> squares;  ///< At most this many.
  bool any_rank = false;               ///< It need not be a shortest one.
  bool lower_bound = false;            ///< Of f - c, for the greatest constant c that has one.
};

/// The real numbers numerators[i](t) / denominator(t). The denominator is a positive constant if t has a small degree.
struct FieldQuotients {
  std::vector<Polynomial> numerators;
  Polynomial denominator{1};
  std::vector<std::string> decimals;
};

/// w p^2.
struct WeightedSquare {
  FieldQuotients weight;        ///< One positive number.
  FieldQuotients coefficients;  ///< Of p, one for each monomial of the basis. The first that is not zero is 1.
};

/// polynomial = bound + the sum of the squares, over the real field Q(t).
struct SumOfSquares {
  NamedPolynomial polynomial;
  std::vector<SparseMonomial> basis;
  /// The minimal polynomial of t, and an interval that holds no other root. By default the field is Q.
  Polynomial field{0, 1};
  Interval generator;
  std::string generator_decimal = "0";
  std::optional<FieldQuotients> bound;  ///< One number.
  /// Absent if there is no identity; the zero polynomial has an empty one.
  std::optional<std::vector<WeightedSquare>> squares;
};

}  // namespace polarlift
