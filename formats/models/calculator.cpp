#include "polarlift/formats/models/calculator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <utility>
#include <vector>

#include "polarlift/formats/text/limits.hpp"

namespace polarlift {

std::size_t stored_bits(const Algebraic& number) {
  if (const auto words = number.words()) {
    const auto length = [](long a) -> std::size_t { return std::bit_width(static_cast<unsigned long>(std::labs(a))); };
    return length(words->first) + length(words->second);
  }
  std::size_t total = 0;
  for (const Rational& c : number.coefficients()) {
    total += bits(c.get_num()) + bits(c.get_den()) + (number.is_rational() ? 0 : GMP_NUMB_BITS);
  }
  return total;
}

Quantity Calculator::zeros(std::size_t rows, std::size_t columns, std::size_t offset) const {
  if (std::max(rows, columns) > limits::kMatrixSize) {
    source_.fail(offset, fmt::format("the matrix is over the size limit of {} {}", limits::kMatrixSize,
                                     rows > limits::kMatrixSize ? "rows" : "columns"));
  }
  return Quantity::zeros(rows, columns);
}

Quantity Calculator::identity(std::size_t size, std::size_t offset) {
  arithmetic_.spend(size, offset);
  Quantity result = Quantity::zeros(size, size);
  for (std::size_t i = 0; i < size; ++i) result.terms.emplace_hint(result.terms.end(), Slot().at(i, i), 1);
  return result;
}

Quantity Calculator::copy(const Quantity& value, std::size_t offset) {
  // Copies share a long number, but each is written out in the end.
  for (const auto& [slot, number] : value.terms) arithmetic_.spend(1 + stored_bits(number) / GMP_NUMB_BITS, offset);
  return value;
}

Quantity Calculator::entry(const Quantity& value, std::size_t i, std::size_t j, std::size_t offset) {
  Quantity result;
  const auto stop = value.terms.lower_bound(Slot().at(i, j + 1));
  for (auto term = value.terms.lower_bound(Slot().at(i, j)); term != stop; ++term) {
    arithmetic_.spend(1 + stored_bits(term->second) / GMP_NUMB_BITS, offset);
    result.terms.emplace_hint(result.terms.end(), term->first.at(0, 0), term->second);
  }
  return result;
}

std::string Calculator::advice_on_identity() const {
  return !variables_.are_declared() && variables_.find("I") ? "; 'I' is a variable here, and the identity is eye(n)"
                                                            : "";
}

void Calculator::accumulate(Quantity& total, const Slot& slot, Algebraic value, std::size_t offset) {
  const std::size_t before = total.terms.size();
  const auto term = total.terms.try_emplace(total.terms.end(), slot);
  if (total.terms.size() > before) {
    term->second = std::move(value);
    return;
  }
  arithmetic_.spend(1 + std::max(stored_bits(term->second), stored_bits(value)) / GMP_NUMB_BITS, offset);
  term->second += value;
  if (term->second.is_zero()) total.terms.erase(term);
}

void Calculator::add(Quantity& total, Quantity term, std::size_t offset) {
  if (term.is_zero_scalar()) return;
  if (total.is_zero_scalar()) {
    total = std::move(term);
    return;
  }
  if (total.rows != term.rows || total.columns != term.columns) {
    if (total.is_matrix != term.is_matrix) {
      source_.fail(offset, "a scalar other than 0 with a matrix is ambiguous: write it as a matrix, with eye or ones" +
                               advice_on_identity());
    }
    source_.fail(offset, fmt::format("this matrix is {}, and the one before it is {}", term.shape(), total.shape()));
  }
  total.is_matrix = total.is_matrix && term.is_matrix;
  // Merging moves the new slots and leaves behind those that both have.
  total.terms.merge(term.terms);
  for (auto& [slot, coefficient] : term.terms) accumulate(total, slot, std::move(coefficient), offset);
}

void Calculator::subtract(Quantity& total, Quantity term, std::size_t offset) {
  term.negate();
  add(total, std::move(term), offset);
}

/// Adds the product of `a` times the factors of `slot` with `b` times `factors`, at the entry of `slot`.
void Calculator::add_product(Quantity& total, Slot slot, const Algebraic& a, const Factors& factors, const Algebraic& b,
                             std::size_t offset) {
  Factors& own = slot.factors;
  const bool is_negated = own.imaginary && factors.imaginary;
  const bool is_imaginary = own.imaginary != factors.imaginary;
  const std::size_t power = std::size_t{own.power} + factors.power;
  if (power > limits::kParameterDegree) {
    source_.fail(offset, fmt::format("the degree in the parameter is over the limit of {}", limits::kParameterDegree));
  }
  if (!own.has_unknown()) {
    own = factors;
  } else if (factors.has_unknown()) {
    if (own.atom != 0 || factors.atom != 0) {
      source_.fail(offset,
                   "not affine: a norm, an absolute value or an eigenvalue can only be multiplied by a constant");
    }
    if (own.low != 0 || factors.low != 0) source_.fail(offset, "not affine: a product of three variables or more");
    own = {.high = std::max(own.high, factors.high),
           .low = std::min(own.high, factors.high),
           .origin = static_cast<std::uint32_t>(offset)};
  }
  own.imaginary = is_imaginary;
  own.power = static_cast<std::uint16_t>(power);
  if (power > 0 && !own.is_affine()) {
    source_.fail(offset,
                 "the parameter may not multiply a norm or a product of variables; it may stand within norm(...)");
  }
  arithmetic_.spend((stored_bits(a) + stored_bits(b)) / GMP_NUMB_BITS, offset);
  accumulate(total, slot, is_negated ? -(a * b) : a * b, offset);
}

Quantity Calculator::kronecker(const Quantity& a, const Quantity& b, std::size_t offset) {
  Quantity result =
      a.is_single() ? Quantity::zeros(b.rows, b.columns) : zeros(a.rows * b.rows, a.columns * b.columns, offset);
  result.is_matrix = a.is_matrix || b.is_matrix;
  arithmetic_.spend(a.terms.size() * b.terms.size(), offset);
  for (const auto& [p, x] : a.terms) {
    for (const auto& [q, y] : b.terms) {
      add_product(result, p.at(p.row * b.rows + q.row, p.column * b.columns + q.column), x, q.factors, y, offset);
    }
  }
  return result;
}

Quantity Calculator::scaled(const Algebraic& factor, const Quantity& value, std::size_t offset) {
  return kronecker(Quantity::scalar(factor), value, offset);
}

Quantity Calculator::product(const Quantity& a, const Quantity& b, std::size_t offset) {
  if (a.columns != b.rows) {
    source_.fail(offset, fmt::format("a {} matrix cannot be multiplied by a {} one", a.shape(), b.shape()));
  }
  arithmetic_.spend(b.rows, offset);
  std::vector<std::size_t> row_lengths(b.rows);
  for (const auto& [q, y] : b.terms) ++row_lengths[q.row];
  std::size_t pairs = 0;
  for (const auto& [p, x] : a.terms) pairs += row_lengths[p.column];
  arithmetic_.spend(std::max({pairs, a.terms.size(), b.terms.size()}), offset);

  Quantity result = Quantity::zeros(a.rows, b.columns);
  result.is_matrix = !result.is_single();
  for (const auto& [p, x] : a.terms) {
    auto term = b.terms.lower_bound(Slot().at(p.column, 0));
    for (std::size_t left = row_lengths[p.column]; left > 0; --left, ++term) {
      add_product(result, p.at(p.row, term->first.column), x, term->first.factors, term->second, offset);
    }
  }
  return result;
}

Quantity Calculator::power(Quantity base, const Integer& exponent, std::size_t offset) {
  if (abs(exponent) > limits::kExponent) {
    source_.fail(offset, fmt::format("the exponent is over the limit of {}", limits::kExponent));
  }
  if (exponent < 0) base = inverse(std::move(base), offset);
  Quantity result = base.is_single() ? Quantity::scalar(1) : identity(base.rows, offset);
  for (long k = std::labs(exponent.get_si()); k > 0; k /= 2) {
    if (k % 2 == 1) result = product(result, base, offset);
    if (k > 1) base = product(base, base, offset);
  }
  return result;
}

Algebraic Calculator::reciprocal(const Algebraic& number, std::size_t offset) {
  if (number.is_zero()) source_.fail(offset, "division by zero");
  if (const auto field = number.field()) {
    arithmetic_.spend(field->degree() * field->degree() * (stored_bits(number) / GMP_NUMB_BITS), offset);
  }
  return number.inverse();
}

Quantity Calculator::real_form(Quantity value, std::size_t offset) {
  const std::size_t rows = value.rows;
  const std::size_t columns = value.columns;
  Quantity imaginary = value.split_off_imaginary();
  Quantity result = Quantity::zeros(2 * rows, 2 * columns);
  result.place(copy(value, offset), 0, 0);
  result.place(scaled(-1, imaginary, offset), 0, columns);
  result.place(std::move(imaginary), rows, 0);
  result.place(std::move(value), rows, columns);
  return result;
}

Quantity Calculator::inverse(Quantity value, std::size_t offset) {
  if (value.is_single() && value.is_real()) return Quantity::scalar(reciprocal(value.number(), offset));
  if (value.is_real()) return real_inverse(value, offset);
  // The real form of the inverse is the inverse of the real form. Its first block column is the two parts.
  const std::size_t size = value.rows;
  Quantity result{size > 1, size, size, {}};
  for (const auto& [slot, coefficient] : real_inverse(real_form(std::move(value), offset), offset).terms) {
    if (slot.column >= size) continue;
    result.terms.emplace(Slot{.factors = {.imaginary = slot.row >= size}}.at(slot.row % size, slot.column),
                         coefficient);
  }
  return result;
}

/// Gauss-Jordan elimination on the rows of [A, I].
Quantity Calculator::real_inverse(const Quantity& matrix, std::size_t offset) {
  const std::size_t size = matrix.rows;
  arithmetic_.spend(size + size * size / 8, offset);
  std::vector<Quantity> rows(size, Quantity::zeros(1, 2 * size));
  for (const auto& [slot, coefficient] : matrix.terms)
    rows[slot.row].terms.emplace(slot.at(0, slot.column), coefficient);
  for (std::size_t i = 0; i < size; ++i) rows[i].terms.emplace(Slot().at(0, size + i), 1);
  for (std::size_t j = 0; j < size; ++j) {
    const Slot column = Slot().at(0, j);
    std::size_t pivot = j;
    while (pivot < size && !rows[pivot].terms.contains(column)) ++pivot;
    if (pivot == size) source_.fail(offset, "the matrix is singular, so it has no inverse");
    if (pivot != j) std::swap(rows[pivot], rows[j]);
    rows[j] = scaled(reciprocal(rows[j].terms.at(column), offset), rows[j], offset);
    for (std::size_t i = 0; i < size; ++i) {
      const auto term = rows[i].terms.find(column);
      if (i != j && term != rows[i].terms.end()) add(rows[i], scaled(-term->second, rows[j], offset), offset);
    }
  }
  Quantity result = Quantity::zeros(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (const auto& [slot, coefficient] : rows[i].terms) {
      if (slot.column >= size)
        result.terms.emplace_hint(result.terms.end(), slot.at(i, slot.column - size), coefficient);
    }
  }
  return result;
}

std::optional<SquareSum> Calculator::as_squares(Quantity quadratic, std::size_t offset) {
  if (std::ranges::any_of(quadratic.terms, [](const auto& term) { return term.first.factors.power > 0; }))
    return std::nullopt;
  SquareSum squares;
  // The terms of the last unknown x come last, and x² is the last of them. Each turn completes its square.
  while (!quadratic.terms.empty()) {
    const Factors last = quadratic.terms.rbegin()->first.factors;
    const Algebraic pivot = quadratic.terms.rbegin()->second;
    if (last.low != last.high || pivot.sign() < 0) return std::nullopt;
    quadratic.terms.erase(std::prev(quadratic.terms.end()));
    Quantity cofactor;
    const auto first = quadratic.terms.lower_bound({.factors = {.high = last.high}});
    for (auto term = first; term != quadratic.terms.end(); ++term) {
      cofactor.terms.emplace(Slot{.factors = {.high = term->first.factors.low}}, term->second);
    }
    quadratic.terms.erase(first, quadratic.terms.end());
    Quantity base = scaled(reciprocal(2 * pivot, offset), cofactor, offset);
    add(quadratic, kronecker(scaled(-pivot, base, offset), base, offset), offset);
    add(base, Quantity::unknown(last.high), offset);
    squares.push_back({pivot, std::move(base)});
  }
  std::ranges::reverse(squares);
  return squares;
}

Quantity Calculator::expanded(const SquareSum& squares, std::size_t offset) {
  Quantity total;
  for (const auto& [weight, base] : squares) add(total, kronecker(scaled(weight, base, offset), base, offset), offset);
  return total;
}

}  // namespace polarlift
