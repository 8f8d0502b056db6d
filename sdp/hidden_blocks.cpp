#include "polarlift/sdp/hidden_blocks.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/linear_algebra.hpp"
#include "polarlift/algebra/modular_matrix.hpp"
#include "polarlift/algebra/polynomial.hpp"

namespace polarlift {
namespace {

/// The linear system has size^2 unknowns, and larger blocks are beyond the strata anyway.
constexpr std::size_t kLargestSize = 12;

/// Row by row, the conditions on the entries of X.
Dense self_adjointness(const Block& block) {
  const std::size_t size = block.rows();
  Dense conditions(block.a.size() * size * (size - 1) / 2, size * size);
  std::size_t row = 0;
  for (const Dense& a : block.a) {
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < i; ++j, ++row) {
        for (std::size_t k = 0; k < size; ++k) {
          conditions(row, k * size + j) = a(i, k);
          conditions(row, k * size + i) = -a(j, k);
        }
      }
    }
  }
  return conditions;
}

bool only_scalars(const Dense& conditions, Context& context) {
  const PrimeField field = context.field();
  try {
    return kernel(field, conditions.map([&](const Algebraic& a) { return field.residue(a.rational()); })).columns() ==
           1;
  } catch (const Unlucky&) {
    return false;
  }
}

Polynomial minimal_polynomial(const Dense& x) {
  std::vector<Vector> powers;
  for (Dense power = Dense::identity(x.rows());; power = power * x) {
    powers.emplace_back(power.begin(), power.end());
    const Dense relation = kernel(from_rows(powers, powers[0].size()).transposed());
    if (relation.columns() == 0) continue;
    Polynomial result;
    for (const Algebraic& a : relation) result.push_back(a.rational().get_num());
    return result;
  }
}

std::vector<Dense> eigenspaces(const Dense& x, Context& context) {
  const Polynomial minimal = minimal_polynomial(x);
  std::vector<Dense> spaces;
  for (const Polynomial& factor : irreducible_factors(squarefree_part(minimal), context)) {
    Dense value(x.rows(), x.rows());
    for (std::size_t k = factor.size(); k-- > 0;) value = value * x + Algebraic(factor[k]) * Dense::identity(x.rows());
    for (std::size_t power = 1; power * (factor.size() - 1) < minimal.size() - 1; power *= 2) value = value * value;
    spaces.push_back(kernel(value));
  }
  return spaces;
}

}  // namespace

std::vector<Dense> hidden_blocks(const Block& block) {
  const std::size_t size = block.rows();
  // The result is exact whatever the primes, so they need not follow the caller's seed.
  Context context;
  if (size == 1 || size > kLargestSize || is_constant(block)) return {Dense::identity(size)};
  const Dense conditions = self_adjointness(block);
  const Dense solutions = only_scalars(conditions, context) ? Dense() : kernel(conditions);
  for (std::size_t j = 0; j < solutions.columns(); ++j) {
    Dense x(size, size);
    std::ranges::copy(column(solutions, j), x.begin());
    const std::vector<Dense> spaces = eigenspaces(x, context);
    if (spaces.size() == 1) continue;
    std::vector<Dense> result;
    for (const Dense& space : spaces) {
      for (const Dense& part : hidden_blocks(transformed(block, space, space))) result.push_back(space * part);
    }
    return result;
  }
  return {Dense::identity(size)};
}

}  // namespace polarlift
