#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "polarlift/algebra/number_fields/number_field.hpp"

namespace polarlift {

/// What a real coefficient multiplies: up to two unknowns or else one atom, a power of the parameter, and perhaps
/// the imaginary unit.
/// Unknowns and atoms count from 1, and 0 stands for none.
struct Factors {
  std::uint32_t atom = 0;
  std::uint32_t high = 0;
  std::uint32_t low = 0;  ///< At most `high`.
  bool imaginary = false;
  std::uint16_t power = 0;
  /// Where a product of unknowns was written, for messages. Comparisons ignore it.
  std::uint32_t origin = 0;

  bool has_unknown() const { return atom != 0 || high != 0; }
  bool is_constant() const { return !has_unknown() && power == 0; }
  bool is_affine() const { return atom == 0 && low == 0; }
  auto key() const { return std::tie(atom, high, low, imaginary, power); }
};

/// The place of one coefficient in a matrix. Slots are ordered row by row.
struct Slot {
  std::uint32_t row = 0;
  std::uint32_t column = 0;
  Factors factors;

  Slot at(std::size_t i, std::size_t j) const {
    return {static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j), factors};
  }
  bool operator<(const Slot& other) const {
    if (row != other.row) return row < other.row;
    return column != other.column ? column < other.column : factors.key() < other.factors.key();
  }
};

/// The value of an expression in a model: a complex scalar or matrix, by its nonzero coefficients. Each entry is a
/// polynomial of degree at most 2 in the real unknowns, plus multiples of atoms.
struct Quantity {
  bool is_matrix = false;  ///< A scalar is not a 1 by 1 matrix: only matrices count in a rank.
  std::size_t rows = 1;
  std::size_t columns = 1;
  std::map<Slot, Algebraic> terms;

  static Quantity scalar(Algebraic coefficient, Factors factors = {});
  static Quantity unknown(std::size_t k) { return scalar(1, {.high = static_cast<std::uint32_t>(k)}); }
  static Quantity zeros(std::size_t rows, std::size_t columns) { return {true, rows, columns, {}}; }

  bool is_single() const { return rows == 1 && columns == 1; }
  bool is_vector() const { return rows == 1 || columns == 1; }
  bool is_zero_scalar() const { return !is_matrix && terms.empty(); }
  bool is_constant() const;
  bool has_unknown() const;
  bool is_real() const;
  /// The first slot with an atom or a product of unknowns, or null.
  const Slot* first_nonlinear() const;
  /// The first slot at which a square matrix differs from its conjugate transpose, or null.
  const Slot* first_not_hermitian() const;
  /// Of a real constant with one entry.
  Algebraic number() const { return terms.empty() ? Algebraic() : terms.begin()->second; }
  /// "2 by 3".
  std::string shape() const;

  void negate();
  void conjugate();
  void transpose();
  /// Leaves the real part, and returns the imaginary part.
  Quantity split_off_imaginary();
  /// Moves the terms of `block` to an empty region whose first entry is (top, left).
  void place(Quantity block, std::size_t top, std::size_t left);
  /// The entries that are not zero, row by row, as scalars.
  std::vector<Quantity> nonzero_entries() &&;
};

/// d l², for d > 0 and a real affine scalar l.
struct ScaledSquare {
  Algebraic weight;
  Quantity base;
};
using SquareSum = std::vector<ScaledSquare>;

/// A real convex function of the unknowns: the largest of the square roots of `norms` or, if there are none, the
/// largest eigenvalue of `matrix`, which is Hermitian and affine.
struct ConvexAtom {
  std::string_view function;  ///< As the manual spells it.
  std::size_t offset = 0;
  std::vector<SquareSum> norms;
  Quantity matrix;
};

}  // namespace polarlift
