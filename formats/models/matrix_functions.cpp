// The calls of .lmi, and those of its functions that are linear in each argument.

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "polarlift/formats/models/model_evaluator.hpp"
#include "polarlift/formats/text/plural.hpp"

namespace polarlift {

void ModelEvaluator::require_arguments(const Syntax& call, std::size_t least, std::size_t most) const {
  const std::size_t count = call.operands.size();
  if (count >= least && count <= most) return;
  const std::string_view bound = least == most ? "" : (count < least ? "at least " : "at most ");
  source_.fail(call.offset, fmt::format("'{}' takes {}{}, not {}", call.text, bound,
                                        counted(count < least ? least : most, "argument"), count));
}

Quantity ModelEvaluator::call(const Syntax& call) {
  const std::string_view name = call.text;
  if (name == "eye" || name == "zeros" || name == "ones") return filled(call);
  if (name == "diag" || name == "blkdiag") return diagonal(call);
  if (name == "norm") return norm(call);
  if (name == "sum") return sum(call);
  if (name == "dot") return dot(call);
  if (name == "ptrace" || name == "ptranspose") return partial_map(call);
  if (name == "kron") {
    require_arguments(call, 2, SIZE_MAX);
    Quantity result = Quantity::scalar(1);
    for (const Syntax& factor : call.operands) result = calculator_.kronecker(result, evaluate(factor), factor.offset);
    return result;
  }

  require_arguments(call, 1, 1);
  Quantity value = evaluate(call.operands.front());
  calculator_.arithmetic().spend(value.terms.size() / 2, call.offset);
  if (name == "trace" || name == "transpose" || name == "adjoint" || name == "opnorm" || name.starts_with("lambda")) {
    expect_matrix(call.operands.front());
  }
  if (name == "sqrt") return square_root(call, std::move(value));
  if (name == "abs") return absolute_values(call, value);
  if (name == "opnorm") return spectral_norm(call, std::move(value));
  if (name == "lambda_max") return largest_eigenvalue(call, std::move(value));
  if (name == "imag") return value.split_off_imaginary();
  if (name == "trace") {
    require_square(value, call.offset);
    return sum_of_entries(diagonal_of(std::move(value)), call.offset);
  }
  if (name == "lambda_min") {
    value.negate();
    value = largest_eigenvalue(call, std::move(value));
    value.negate();
  } else if (name == "cbrt") {
    const bool is_negative = value.is_real() && value.number().sign() < 0;
    if (is_negative) value.negate();
    value = root(value, 3, call.offset);
    if (is_negative) value.negate();
  } else if (name == "real") {
    value.split_off_imaginary();
  } else if (name == "transpose" || name == "adjoint" || name == "conj") {
    if (name != "conj") value.transpose();
    if (name != "transpose") value.conjugate();
  } else {
    source_.fail(call.offset, excerpt(name) + " is not a function of .lmi");
  }
  return value;
}

Quantity ModelEvaluator::filled(const Syntax& call) {
  require_arguments(call, 1, 2);
  const std::size_t rows = dimension(call.operands.front());
  const std::size_t columns = call.operands.size() == 1 ? rows : dimension(call.operands.back());
  Quantity result = Quantity::zeros(rows, columns);
  if (call.text == "eye") result.terms = calculator_.identity(std::min(rows, columns), call.offset).terms;
  if (call.text != "ones") return result;
  calculator_.arithmetic().spend(rows * columns, call.offset);
  for (std::size_t k = 0; k < rows * columns; ++k) {
    result.terms.emplace_hint(result.terms.end(), Slot().at(k / columns, k % columns), 1);
  }
  return result;
}

/// As a column.
Quantity ModelEvaluator::diagonal_of(Quantity matrix) const {
  Quantity result = Quantity::zeros(std::min(matrix.rows, matrix.columns), 1);
  for (auto& [slot, coefficient] : std::exchange(matrix.terms, {})) {
    if (slot.row == slot.column) result.terms.emplace(slot.at(slot.row, 0), std::move(coefficient));
  }
  return result;
}

Quantity ModelEvaluator::diagonal(const Syntax& call) {
  require_arguments(call, 1, SIZE_MAX);
  std::vector<Quantity> blocks;
  for (const Syntax& operand : call.operands) {
    blocks.push_back(evaluate(operand));
    calculator_.arithmetic().spend(blocks.back().terms.size() / 2, operand.offset);
  }
  if (blocks.size() == 1) expect_matrix(call.operands.front());
  Quantity& first = blocks.front();
  if (call.text == "diag" && blocks.size() == 1) {
    if (!first.is_vector()) return diagonal_of(std::move(first));
    Quantity result = Quantity::zeros(first.rows * first.columns, first.rows * first.columns);
    for (auto& [slot, coefficient] : first.terms) {
      result.terms.emplace(slot.at(slot.row + slot.column, slot.row + slot.column), std::move(coefficient));
    }
    return result;
  }
  if (call.text == "diag" && blocks.size() == 2 && first.is_matrix && !blocks[1].is_matrix && blocks[1].is_constant()) {
    source_.fail(call.offset,
                 "ambiguous: other systems take diag(A, k) for a shifted diagonal; for blocks, write blkdiag");
  }
  Quantity result = Quantity::zeros(0, 0);
  for (Quantity& block : blocks) {
    Quantity larger = calculator_.zeros(result.rows + block.rows, result.columns + block.columns, call.offset);
    larger.terms = std::move(result.terms);
    larger.place(std::move(block), result.rows, result.columns);
    result = std::move(larger);
  }
  return result;
}

Quantity ModelEvaluator::sum_of_entries(Quantity value, std::size_t offset) {
  Quantity total;
  for (Quantity& entry : std::move(value).nonzero_entries()) calculator_.add(total, std::move(entry), offset);
  return total;
}

Quantity ModelEvaluator::sum(const Syntax& call) {
  require_arguments(call, 1, 1);
  const Syntax& inner = call.operands.front();
  // Every system takes sum(sum(A)) for the sum of all entries.
  const bool is_double = inner.kind == Syntax::Kind::call && inner.text == "sum" && inner.operands.size() == 1;
  Quantity value = evaluate(is_double ? inner.operands.front() : inner);
  expect_matrix(inner);
  if (!is_double && !value.is_vector()) {
    notes_.add(call.offset,
               "'sum' of a matrix adds all its entries, not each column; write sum(sum(A)) to confirm that");
  }
  return sum_of_entries(std::move(value), call.offset);
}

Quantity ModelEvaluator::dot(const Syntax& call) {
  require_arguments(call, 2, 2);
  Quantity a = evaluate(call.operands[0]);
  Quantity b = evaluate(call.operands[1]);
  for (const Syntax& operand : call.operands) expect_matrix(operand);
  if (!a.is_vector() || !b.is_vector()) {
    source_.fail(call.offset, "'dot' of matrices is ambiguous: write A*B or trace(A'*B)");
  }
  if (a.rows * a.columns != b.rows * b.columns) {
    source_.fail(call.offset, fmt::format("'dot' needs vectors of one length, not {} and {}", a.shape(), b.shape()));
  }
  if (!a.is_real()) notes_.add(call.offset, "'dot' conjugates its first argument; write a'*b to confirm that");
  if (a.rows != 1) a.transpose();
  if (b.columns != 1) b.transpose();
  a.conjugate();
  return calculator_.product(a, b, call.offset);
}

}  // namespace polarlift
