#include "polarlift/algebra/polynomials/bivariate_factors.hpp"

#include <array>
#include <cstddef>

#include "polarlift/algebra/base/flint.hpp"
#include "polarlift/algebra/errors.hpp"
#include "polarlift/algebra/polynomials/polynomial.hpp"

namespace polarlift {
namespace {

/// FLINT's form of a polynomial in (v, t), with room for what is computed from it.
struct SparseBivariate {
  explicit SparseBivariate(const std::vector<Polynomial>& rows) {
    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpz_mpoly_init(f, ring);
    fmpz_mpoly_init(result, ring);
    fmpz_mpoly_factor_init(factors, ring);
    fmpz_init(scratch);
    for (std::size_t j = rows.size(); j-- > 0;) {
      for (std::size_t i = rows[j].size(); i-- > 0;) {
        if (rows[j][i] == 0) continue;
        const std::array<ulong, 2> exponents{j, i};
        fmpz_set_mpz(scratch, rows[j][i].get_mpz_t());
        fmpz_mpoly_push_term_fmpz_ui(f, scratch, exponents.data(), ring);
      }
    }
  }
  ~SparseBivariate() {
    fmpz_clear(scratch);
    fmpz_mpoly_factor_clear(factors, ring);
    fmpz_mpoly_clear(result, ring);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
  }
  SparseBivariate(const SparseBivariate&) = delete;
  SparseBivariate& operator=(const SparseBivariate&) = delete;

  fmpz_mpoly_ctx_t ring{};
  fmpz_mpoly_t f{};
  fmpz_mpoly_t result{};
  fmpz_mpoly_factor_t factors{};
  fmpz_t scratch{};
};

}  // namespace

bool is_primitive(const std::vector<Polynomial>& f) {
  Integer number;
  Polynomial common = f.back();
  for (const Polynomial& coefficient : f) {
    number = content(coefficient, number);
    if (!coefficient.empty() && common.size() > 1) common = gcd(common, coefficient);
  }
  return number == 1 && common.size() == 1;
}

bool is_irreducible(const std::vector<Polynomial>& f) {
  SparseBivariate own(f);
  if (fmpz_mpoly_factor(own.factors, own.f, own.ring) == 0) throw Undecided("a polynomial is too large to factor");
  return own.factors->num == 1 && fmpz_is_one(own.factors->exp) != 0;
}

Polynomial branching_polynomial(const std::vector<Polynomial>& f) {
  SparseBivariate own(f);
  fmpz_mpoly_derivative(own.result, own.f, 0, own.ring);
  if (fmpz_mpoly_resultant(own.result, own.f, own.result, 0, own.ring) == 0) {
    throw Undecided("a polynomial is too large for its discriminant");
  }
  Polynomial resultant(static_cast<std::size_t>(fmpz_mpoly_degree_si(own.result, 1, own.ring) + 1));
  for (std::size_t i = 0; i < resultant.size(); ++i) {
    const std::array<ulong, 2> exponents{0, i};
    fmpz_mpoly_get_coeff_fmpz_ui(own.scratch, own.result, exponents.data(), own.ring);
    fmpz_get_mpz(resultant[i].get_mpz_t(), own.scratch);
  }
  return resultant;
}

}  // namespace polarlift
