#include "polarlift/sdp/pencils/hermitian_form.hpp"

#include <algorithm>

namespace polarlift {

bool is_hermitian_form(const Block& block) {
  const std::size_t m = block.rows() / 2;
  return block.symmetric && block.rows() % 2 == 0 && std::ranges::all_of(block.a, [m](const Dense& a) {
           for (std::size_t i = 0; i < m; ++i) {
             for (std::size_t j = 0; j <= i; ++j) {
               if (a(i, j) != a(m + i, m + j) || a(m + i, j) != -a(m + j, i)) return false;
             }
           }
           return true;
         });
}

std::optional<Stratum> complex_stratum(const Stratum& stratum, const Integer& unit) {
  if (std::ranges::none_of(stratum.pencil.blocks, is_hermitian_form)) return std::nullopt;
  Stratum result = stratum;
  for (std::size_t b = 0; b < result.ranks.size(); ++b) {
    Block& block = result.pencil.blocks[b];
    if (!is_hermitian_form(block)) continue;
    if (result.ranks[b] % 2 != 0) return std::nullopt;
    result.ranks[b] /= 2;
    block.symmetric = false;
    const std::size_t m = block.rows() / 2;
    for (Dense& a : block.a) a = a.block(0, 0, m, m) + Algebraic(unit) * a.block(m, 0, m, m);
  }
  return result;
}

Integer expected_degree(const Stratum& stratum) {
  const std::optional<Stratum> complex = complex_stratum(stratum, 1);
  const Stratum& own = complex ? *complex : stratum;
  return generic_degree(own.pencil, own.ranks, own.pencil.variables);
}

}  // namespace polarlift
