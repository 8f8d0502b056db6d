#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/expressions/expression.hpp"
#include "polarlift/formats/expressions/variables.hpp"
#include "polarlift/formats/models/calculator.hpp"
#include "polarlift/formats/models/radicals.hpp"
#include "polarlift/formats/models/symbols.hpp"
#include "polarlift/formats/text/notes.hpp"

namespace polarlift {

/// Gives the expressions of .lmi their meaning as quantities, in time linear in their size and in what they are
/// charged, up to a logarithm. Throws as `Calculator`, `Symbols` and `Radicals` do, and `ParseError` at a function that
/// is misused.
class ModelEvaluator {
 public:
  ModelEvaluator(const Source& source, Radicals& radicals, Notes& notes)
      : source_(source), radicals_(radicals), notes_(notes) {}

  Variables& variables() { return variables_; }
  Calculator& calculator() { return calculator_; }
  Symbols& symbols() { return symbols_; }
  const ConvexAtom& atom(const Factors& factors) const { return atoms_[factors.atom - 1]; }

  Quantity evaluate(const Syntax& expression);
  /// A number of rows or columns.
  std::size_t dimension(const Syntax& expression);
  /// Whether a matrix occurs outside of the functions that give a scalar. If not, the value is a scalar.
  bool may_be_matrix(const Syntax& expression) const;

  /// Each refuses a value that is not so. `where` completes "not affine: ... in ".
  void require_affine(const Quantity& value, std::string_view where, std::string_view advice = "") const;
  void require_hermitian(const Quantity& matrix, std::size_t offset) const;
  /// "a product of variables, 'x' and 'y'", or "the square of 'x'".
  std::string describe_product(const Factors& factors) const;

 private:
  // model_evaluator.cpp
  Quantity product(const Syntax& expression);
  void review_factors(const Syntax& product);
  void expect_matrix(const Syntax& operand);
  Quantity power(const Syntax& expression);
  Quantity root(const Quantity& radicand, std::size_t n, std::size_t offset);
  void require_constant(const Quantity& value, std::size_t offset, std::string_view role) const;
  void require_square(const Quantity& matrix, std::size_t offset) const;

  // block_matrices.cpp
  Quantity matrix(const Syntax& expression);

  // partial_maps.cpp
  Quantity partial_map(const Syntax& call);

  // matrix_functions.cpp
  Quantity call(const Syntax& call);
  void require_arguments(const Syntax& call, std::size_t least, std::size_t most) const;
  Quantity filled(const Syntax& call);
  Quantity diagonal(const Syntax& call);
  Quantity diagonal_of(Quantity matrix) const;
  Quantity sum_of_entries(Quantity value, std::size_t offset);
  Quantity sum(const Syntax& call);
  Quantity dot(const Syntax& call);

  // convex_functions.cpp
  Quantity square_root(const Syntax& call, Quantity radicand);
  Quantity absolute_values(const Syntax& call, const Quantity& value);
  Quantity norm(const Syntax& call);
  Quantity norm_of_order(const Syntax& call, Quantity value, std::string_view order);
  Quantity spectral_norm(const Syntax& call, Quantity matrix);
  Quantity largest_eigenvalue(const Syntax& call, Quantity matrix);
  Quantity largest_norm(const Syntax& call, std::vector<SquareSum> norms);
  SquareSum squared_entries(const Syntax& call, Quantity value) const;
  Quantity new_atom(ConvexAtom atom);

  const Source& source_;
  Radicals& radicals_;
  Notes& notes_;
  Variables variables_{source_};
  Calculator calculator_{source_, variables_};
  Symbols symbols_{source_, variables_, calculator_, notes_};
  std::vector<ConvexAtom> atoms_;
};

}  // namespace polarlift
