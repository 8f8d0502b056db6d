#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "polarlift/formats/models/model_evaluator.hpp"
#include "polarlift/formats/problems/form_builder.hpp"

namespace polarlift {

/// Turns the constraints and the objective of a model into real affine ones, by the constructions of docs/modelling.md.
/// Throws `ParseError` at what is not convex. Each `offset` is that of the statement.
class Lowering {
 public:
  Lowering(const Source& source, ModelEvaluator& evaluator, FormBuilder& builder)
      : source_(source), evaluator_(evaluator), calculator_(evaluator.calculator()), builder_(builder) {}

  /// `value` >= 0, or > 0.
  void inequality(Quantity value, bool is_strict, std::size_t offset);
  /// `value` == 0, entry by entry. Unless `keep_all`, zero entries are left out, and so is the lower triangle of a part
  /// that is symmetric or skew.
  void equality(Quantity value, bool keep_all, std::size_t offset);
  void objective(Quantity value, Sense sense, std::size_t offset);

 private:
  void require_real(const Quantity& scalar, std::string_view what, std::size_t offset) const;
  Quantity margin(std::size_t offset);
  Quantity times_identity(const Quantity& scalar, std::size_t size, std::size_t offset);
  void semidefinite(Quantity matrix, bool counts_in_rank, std::size_t offset);
  void concave(Quantity value, std::string_view rule, std::size_t offset);
  SquareSum convex_squares(const Quantity& quadratic, std::string_view rule, std::size_t offset);
  void bound_atom(const ConvexAtom& atom, const Quantity& bound, std::size_t offset);
  void bound_norm(const SquareSum& squares, const Quantity& bound, const ConvexAtom& atom, std::size_t offset);
  void arrow(const Quantity& corner, const SquareSum& squares, const Quantity& diagonal, std::size_t offset);

  const Source& source_;
  ModelEvaluator& evaluator_;
  Calculator& calculator_;
  FormBuilder& builder_;
  std::optional<Quantity> margin_;  // The ε of all strict inequalities.
};

}  // namespace polarlift
