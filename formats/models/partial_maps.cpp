// The part of `ModelEvaluator` that takes partial traces and partial transposes.

#include <fmt/format.h>

#include <optional>
#include <utility>
#include <vector>

#include "polarlift/formats/models/model_evaluator.hpp"

namespace polarlift {
namespace {

/// The entries of a scalar or a vector, if all are integers from 1 to `most`.
std::optional<std::vector<std::size_t>> integers_up_to(const Quantity& list, std::size_t most) {
  if (!list.is_vector() || !list.is_constant() || !list.is_real()) return std::nullopt;
  std::vector<std::size_t> integers;
  for (const auto& [slot, number] : list.terms) {
    if (!number.is_rational()) return std::nullopt;
    const Rational value = number.rational();
    if (value < 1 || value > most || value.get_den() != 1) return std::nullopt;
    integers.push_back(value.get_num().get_ui());
  }
  if (integers.size() != list.rows * list.columns) return std::nullopt;
  return integers;
}

bool have_product(const std::vector<std::size_t>& dimensions, std::size_t product) {
  for (const std::size_t dimension : dimensions) {
    if (product % dimension != 0) return false;
    product /= dimension;
  }
  return product == 1;
}

/// An index of a Kronecker product has one digit for each factor, and the first factor's is the most significant.
struct TensorIndex {
  std::size_t chosen = 0;  ///< The index with the digits of the other factors set to 0.
  std::size_t others = 0;  ///< The index in the product of the other factors alone.
};

std::vector<TensorIndex> tensor_indices(const std::vector<std::size_t>& dimensions,
                                        const std::vector<bool>& is_chosen) {
  std::vector<TensorIndex> indices(1);
  for (std::size_t k = 0; k < dimensions.size(); ++k) {
    const std::size_t n = dimensions[k];
    if (n == 1) continue;
    std::vector<TensorIndex> longer;
    for (const auto& [chosen, others] : indices) {
      for (std::size_t digit = 0; digit < n; ++digit) {
        longer.push_back(is_chosen[k] ? TensorIndex{chosen * n + digit, others}
                                      : TensorIndex{chosen * n, others * n + digit});
      }
    }
    indices = std::move(longer);
  }
  return indices;
}

}  // namespace

Quantity ModelEvaluator::partial_map(const Syntax& call) {
  require_arguments(call, 3, 3);
  Quantity matrix = evaluate(call.operands[0]);
  expect_matrix(call.operands[0]);
  require_square(matrix, call.operands[0].offset);
  const auto dimensions = integers_up_to(evaluate(call.operands[1]), matrix.rows);
  if (!dimensions || !have_product(*dimensions, matrix.rows)) {
    source_.fail(call.operands[1].offset,
                 fmt::format("the dimensions of the factors must be a list of positive integers whose product is {}, "
                             "the size of the matrix",
                             matrix.rows));
  }
  const auto factors = integers_up_to(evaluate(call.operands[2]), dimensions->size());
  if (!factors) {
    source_.fail(call.operands[2].offset,
                 fmt::format("expected a factor or a list of factors, which count from 1 to {}", dimensions->size()));
  }
  std::vector<bool> is_chosen(dimensions->size());
  for (const std::size_t k : *factors) {
    if (is_chosen[k - 1]) source_.fail(call.operands[2].offset, fmt::format("factor {} is listed twice", k));
    is_chosen[k - 1] = true;
  }
  calculator_.arithmetic().spend(matrix.rows + matrix.terms.size(), call.offset);
  const std::vector<TensorIndex> indices = tensor_indices(*dimensions, is_chosen);

  const bool is_trace = call.text == "ptrace";
  const std::size_t size = is_trace ? indices.back().others + 1 : matrix.rows;
  Quantity result = Quantity::zeros(size, size);
  for (auto& [slot, coefficient] : matrix.terms) {
    const TensorIndex& row = indices[slot.row];
    const TensorIndex& column = indices[slot.column];
    if (!is_trace) {
      result.terms.emplace(slot.at(slot.row - row.chosen + column.chosen, slot.column - column.chosen + row.chosen),
                           std::move(coefficient));
    } else if (row.chosen == column.chosen) {
      Quantity term = Quantity::zeros(size, size);
      term.terms.emplace(slot.at(row.others, column.others), std::move(coefficient));
      calculator_.add(result, std::move(term), call.offset);
    }
  }
  result.is_matrix = is_trace ? size > 1 : matrix.is_matrix;
  return result;
}

}  // namespace polarlift
