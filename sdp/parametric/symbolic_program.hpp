#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/algebra/matrix.hpp"
#include "polarlift/geometric_resolution/system.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

using Expressions = std::vector<Expression>;
/// One symmetric matrix for each block.
using SymbolicBlocks = std::vector<Matrix<Expression>>;

/// A standard form whose coefficients are polynomials in two variables of a `System`: the parameter, and the generator
/// of the data's field. Below, y = (y_0, ..., y_n) is a point if y_0 = 1, and a direction if y_0 = 0.
struct SymbolicProgram {
  explicit SymbolicProgram(const StandardForm& form);

  /// Its one unknown is the generator, and its one equation the minimal polynomial. Over Q the generator is 0.
  System system;
  Node parameter = 0;
  std::vector<SymbolicBlocks> a;        ///< A_0, ..., A_n.
  std::vector<Expressions> equalities;  ///< Each is a form in y.
  Expressions cost;                     ///< The form to minimize.

  std::size_t variables() const { return a.size() - 1; }
  Node generator() const { return system.unknowns[0]; }

  /// A(y).
  SymbolicBlocks at(const Expressions& y) const;
  /// The form <A(y), z>.
  Expressions paired_with(const SymbolicBlocks& z) const;
  /// Matrices of the blocks' sizes: c times the identity.
  SymbolicBlocks scalar(const Expression& c) const;
  /// The same values, each as one node, so that its products are computed once.
  SymbolicBlocks shared(SymbolicBlocks blocks) const;
  /// The sum of a symmetric matrix's principal minors of size r, by Newton's identities.
  Expression minor_sum(const Matrix<Expression>& matrix, std::size_t r) const;
};

Expression dot(const Expressions& a, const Expressions& b);
Expression inner(const SymbolicBlocks& a, const SymbolicBlocks& b);
Expression trace(const SymbolicBlocks& a);
SymbolicBlocks operator+(SymbolicBlocks a, const SymbolicBlocks& b);
/// All the entries of the products, block by block.
Expressions product_entries(const SymbolicBlocks& a, const SymbolicBlocks& b);

}  // namespace polarlift
