#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "polarlift/formats/expressions/variables.hpp"
#include "polarlift/formats/models/quantity.hpp"
#include "polarlift/formats/text/arithmetic.hpp"

namespace polarlift {

/// The bits of a number's coefficients. Each coefficient of an irrational number counts at least one word.
std::size_t stored_bits(const Algebraic& number);

/// Linear algebra on quantities. Work is charged to the expansion limit before it is done. Each function throws
/// `ParseError` at `offset` if its result is undefined, of degree over 2, or over a limit.
class Calculator {
 public:
  Calculator(const Source& source, const Variables& variables)
      : source_(source), variables_(variables), arithmetic_(source) {}

  Arithmetic& arithmetic() { return arithmetic_; }
  /// A zero matrix, if its size is within the limit.
  Quantity zeros(std::size_t rows, std::size_t columns, std::size_t offset) const;
  Quantity identity(std::size_t size, std::size_t offset);
  Quantity copy(const Quantity& value, std::size_t offset);
  /// Entry (i, j), as a scalar.
  Quantity entry(const Quantity& value, std::size_t i, std::size_t j, std::size_t offset);

  /// The only scalar that may meet a matrix larger than 1 by 1 is zero.
  void add(Quantity& total, Quantity term, std::size_t offset);
  void subtract(Quantity& total, Quantity term, std::size_t offset);
  /// The Kronecker product, and so also the product with a scalar.
  Quantity kronecker(const Quantity& a, const Quantity& b, std::size_t offset);
  Quantity scaled(const Algebraic& factor, const Quantity& value, std::size_t offset);
  /// The matrix product, which is a scalar if it is 1 by 1.
  Quantity product(const Quantity& a, const Quantity& b, std::size_t offset);
  /// Of a square matrix or a scalar, which must be constant if the exponent is negative.
  Quantity power(Quantity base, const Integer& exponent, std::size_t offset);
  Algebraic reciprocal(const Algebraic& number, std::size_t offset);
  /// Of a constant scalar or a constant square matrix.
  Quantity inverse(Quantity value, std::size_t offset);
  /// [[X, -Y], [Y, X]], for X + iY.
  Quantity real_form(Quantity value, std::size_t offset);

  /// A real scalar with no atom as a sum of squares, by an LDLᵀ factorisation. Nothing if it takes a negative value.
  std::optional<SquareSum> as_squares(Quantity quadratic, std::size_t offset);
  Quantity expanded(const SquareSum& squares, std::size_t offset);

  /// What ends the refusal of a scalar that stands where a matrix should.
  std::string advice_on_identity() const;

 private:
  void accumulate(Quantity& total, const Slot& slot, Algebraic value, std::size_t offset);
  void add_product(Quantity& total, Slot slot, const Algebraic& a, const Factors& factors, const Algebraic& b,
                   std::size_t offset);
  Quantity real_inverse(const Quantity& matrix, std::size_t offset);

  const Source& source_;
  const Variables& variables_;
  Arithmetic arithmetic_;
};

}  // namespace polarlift
