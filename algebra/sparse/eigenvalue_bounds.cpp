#include "polarlift/algebra/sparse/eigenvalue_bounds.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <type_traits>
#include <utility>

#include "polarlift/algebra/base/rationals.hpp"
#include "polarlift/algebra/floating/definite.hpp"

namespace polarlift {
namespace {

constexpr long kFirstDefiniteBits = 56;
/// Rows of this many bits have products that are exact in doubles.
constexpr long kGramBitsInDoubles = 26;

long height_of(const Algebraic& a) {
  std::size_t height = 0;
  for (const Rational& c : a.coefficients()) height += bits(c.get_num()) + bits(c.get_den());
  return static_cast<long>(height);
}

/// Each entry of D A D 2^places is rounded by less than 2, so the eigenvalues move by less than twice the size.
bool is_linked_part_definite(const std::vector<SparseVector>& rows, const std::vector<std::size_t>& part,
                             const Context& context) {
  std::vector<long> halves;
  for (const std::size_t i : part) {
    const auto diagonal = std::ranges::lower_bound(rows[i], i, {}, &SparseTerm::index);
    if (diagonal == rows[i].end() || diagonal->index != i || diagonal->value.sign() <= 0) return false;
    halves.push_back(magnitude(diagonal->value) / 2);
  }
  if (part.size() == 1) return true;
  long height = 0;
  for (long places = kFirstDefiniteBits; places <= 4 * (kFirstDefiniteBits + height); places *= 2) {
    std::vector<Integer> lower(part.size() * (part.size() + 1) / 2);
    for (std::size_t i = 0; i < part.size(); ++i) {
      for (const auto& [index, value] : rows[part[i]]) {
        const auto j = static_cast<std::size_t>(std::ranges::lower_bound(part, index) - part.begin());
        if (j > i) break;
        lower[i * (i + 1) / 2 + j] = fixed_point(value, places - halves[i] - halves[j]);
        if (places > kFirstDefiniteBits) height = std::max(height, height_of(value));
      }
    }
    if (eigenvalues_exceed(lower, part.size(), 2 * Integer(part.size()), context)) return true;
    if (places == kFirstDefiniteBits && has_eigenvalue_plainly_below(lower, part.size(), 0, context)) return false;
  }
  return false;
}

/// A Euclidean norm is at most sqrt(squares) 2^exponent.
struct RoundedNorm {
  Integer squares;
  long exponent = 0;
};

/// For a row that is not empty, with its largest entry rounded up to so many binary places.
RoundedNorm rounded_norm(const SparseVector& row, long places) {
  long largest = LONG_MIN;
  for (const SparseTerm& term : row) largest = std::max(largest, magnitude(term.value));
  Integer squares;
  for (const SparseTerm& term : row) {
    const Integer above = abs(fixed_point(term.value, places - largest)) + 2;
    squares += above * above;
  }
  return {std::move(squares), largest - places};
}

/// An s with |row| 2^s <= 1/2.
long normalising_shift(const SparseVector& row) {
  constexpr long kPlaces = 16;
  const RoundedNorm norm = rounded_norm(row, kPlaces);
  return -norm.exponent - static_cast<long>(bits(norm.squares) + 1) / 2 - 1;
}

/// Calls `add(i, j, a, b)` for each product a b in the entry (i, j), j <= i, of B B^T. B is the rows, rounded.
template <class Number, class Add>
void visit_gram(const std::vector<SparseVector>& rows, const std::vector<long>& shifts, std::size_t width, long places,
                const Context& context, Add add) {
  std::vector<std::vector<std::pair<std::size_t, Number>>> columns(width);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    context.checkpoint();
    for (const auto& [index, value] : rows[i]) {
      Integer rounded = fixed_point(value, shifts[i] + places);
      auto& column = columns[index];
      if constexpr (std::is_same_v<Number, double>) {
        column.emplace_back(i, rounded.get_d());
      } else {
        column.emplace_back(i, std::move(rounded));
      }
      for (const auto& [j, other] : column) add(i, j, column.back().second, other);
    }
  }
}

}  // namespace

Algebraic norm_bound(const SparseVector& form) {
  constexpr long kPlaces = 24;
  if (form.empty()) return 0;
  const RoundedNorm norm = rounded_norm(form, kPlaces);
  return shifted(Integer(sqrt(norm.squares) + 1), norm.exponent);
}

std::vector<std::vector<std::size_t>> linked_rows(const std::vector<SparseVector>& rows) {
  std::vector<std::vector<std::size_t>> parts;
  std::vector<bool> is_seen(rows.size());
  for (std::size_t first = 0; first < rows.size(); ++first) {
    if (is_seen[first]) continue;
    is_seen[first] = true;
    std::vector<std::size_t>& part = parts.emplace_back(1, first);
    for (std::size_t k = 0; k < part.size(); ++k) {
      for (const SparseTerm& term : rows[part[k]]) {
        if (!is_seen[term.index]) part.push_back(term.index);
        is_seen[term.index] = true;
      }
    }
    std::ranges::sort(part);
  }
  return parts;
}

bool is_definite_on(const std::vector<SparseVector>& rows, const std::vector<std::size_t>& indices,
                    const Context& context) {
  std::vector<SparseVector> inner;
  for (std::size_t k = 0; k < indices.size() && indices.size() < rows.size(); ++k) {
    SparseVector& row = inner.emplace_back();
    for (const auto& [index, value] : rows[indices[k]]) {
      const auto at = std::ranges::lower_bound(indices, index);
      if (at != indices.end() && *at == index) row.push_back({static_cast<std::size_t>(at - indices.begin()), value});
    }
  }
  const std::vector<SparseVector>& matrix = indices.size() < rows.size() ? inner : rows;
  return std::ranges::all_of(linked_rows(matrix),
                             [&](const auto& part) { return is_linked_part_definite(matrix, part, context); });
}

std::optional<Nullspace> semidefinite_kernel(const std::vector<SparseVector>& rows, Context& context) {
  Nullspace kernel = relations(rows, context);
  if (!is_definite_on(rows, kernel.bound(rows.size()), context)) return std::nullopt;
  return kernel;
}

// With each equation scaled to a norm of at most 1/2, the least solution has a norm of at most |values| / sigma.
// Rounding the rows, times 2^places, moves sigma by less than `rounding`, the Frobenius norm of the changes.
bool has_solution_within(std::vector<SparseVector> rows, const std::vector<Algebraic>& values, const Rational& radius,
                         const Context& context) {
  if (std::ranges::all_of(values, [](const Algebraic& a) { return a.is_zero(); })) return sgn(radius) >= 0;
  if (sgn(radius) <= 0 || std::ranges::any_of(rows, [](const SparseVector& row) { return row.empty(); })) return false;
  const std::size_t count = rows.size();
  std::vector<long> shifts;
  std::size_t terms = 0;
  for (const SparseVector& row : rows) {
    shifts.push_back(normalising_shift(row));
    terms += row.size();
  }
  const Integer rounding = 2 * (sqrt(Integer(terms)) + 1);
  const auto needed = [&](long places) {
    Integer squares;
    for (std::size_t i = 0; i < count; ++i) {
      const Integer above = abs(fixed_point(values[i] / radius, shifts[i] + places)) + 2;
      squares += above * above;
    }
    const Integer sigma = sqrt(squares) + 1 + rounding;
    return Integer(sigma * sigma);
  };
  const std::size_t width = close_gaps(rows);

  // The rounded rows have norms below 2^26, so every partial sum of products is an integer below 2^52.
  Integer bound = needed(kGramBitsInDoubles);
  if (static_cast<long>(bits(bound)) > 2 * kGramBitsInDoubles) return false;
  std::vector<double> gram(count * count);
  visit_gram<double>(rows, shifts, width, kGramBitsInDoubles, context,
                     [&](std::size_t i, std::size_t j, double a, double b) { gram[i * count + j] += a * b; });
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) gram[j * count + i] = gram[i * count + j];
  }
  if (eigenvalues_exceed_in_doubles(std::move(gram), count, bound.get_d(), context)) return true;

  // More places help while the roundings, and not the values, set the bound.
  const Integer noise = 256 * rounding * rounding;
  for (long places = 2 * kGramBitsInDoubles; places == 2 * kGramBitsInDoubles || bound < noise; places *= 2) {
    bound = needed(places);
    std::vector<Integer> lower(count * (count + 1) / 2);
    visit_gram<Integer>(rows, shifts, width, places, context,
                        [&](std::size_t i, std::size_t j, const auto& a, const auto& b) {
                          mpz_addmul(lower[i * (i + 1) / 2 + j].get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
                        });
    if (eigenvalues_exceed(lower, count, bound, context)) return true;
  }
  return false;
}

}  // namespace polarlift
