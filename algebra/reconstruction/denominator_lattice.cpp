#include "polarlift/algebra/reconstruction/denominator_lattice.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "polarlift/algebra/base/flint_values.hpp"

namespace polarlift {
namespace {

constexpr std::size_t kMost = DenominatorLattice::kMostProbes + 1;
constexpr double kLovasz = 0.75;
/// Combinations stay exact in doubles and in machine words below this.
constexpr double kLargestCombination = 0x1p52;
/// Far more than a well-conditioned basis needs.
constexpr int kMostSteps = 20000;
constexpr int kRepairs = 3;
/// A vector that is this many bits longer than the others is so by no chance.
constexpr std::size_t kSettledGap = 24;

template <class Real>
using RowOf = std::array<Real, kMost>;
using Square = std::array<RowOf<double>, kMost>;

template <class Real>
Real dot(const RowOf<Real>& a, const RowOf<Real>& b) {
  static_assert(kMost == 12);
  // Summed in four lanes, so that the additions need not wait for each other.
  std::array<Real, 4> sums{};
  for (std::size_t i = 0; i < 4; ++i) sums[i] = a[i] * b[i] + a[i + 4] * b[i + 4] + a[i + 8] * b[i + 8];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

template <class Real, class Other>
void subtract(RowOf<Real>& a, Real factor, const RowOf<Other>& b) {
  for (std::size_t i = 0; i < kMost; ++i) a[i] -= factor * b[i];
}

template <class Real>
RowOf<Real> times(const RowOf<double>& weights, const Square& rows, std::size_t size) {
  RowOf<Real> result{};
  for (std::size_t i = 0; i < size; ++i) subtract<Real>(result, -weights[i], rows[i]);
  return result;
}

double largest(const RowOf<double>& a) {
  double most = 0;
  for (const double x : a) most = std::max(most, std::abs(x));
  return most;
}

/// LLL on the vectors `combinations` * `basis`, which are recomputed from the exact combinations at each visit.
template <class Real>
bool reduce(Square& combinations, const Square& basis, std::size_t size) {
  std::array<RowOf<Real>, kMost> orthogonal{};
  std::array<RowOf<Real>, kMost> mu{};
  RowOf<Real> norms{};
  std::size_t k = 0;
  for (int steps = 0; k < size; ++steps) {
    if (steps > kMostSteps) return false;
    RowOf<Real> vector = times<Real>(combinations[k], basis, size);
    for (std::size_t j = 0; j < k; ++j) {
      mu[k][j] = dot(vector, orthogonal[j]) / norms[j];
      subtract(vector, mu[k][j], orthogonal[j]);
    }
    mu[k][k] = 1;
    bool recompute = false;
    for (std::size_t j = k; j-- > 0;) {
      if (std::abs(mu[k][j]) <= 0.5) continue;
      const double factor = std::rint(static_cast<double>(mu[k][j]));
      if (!(std::abs(factor) * largest(combinations[j]) + largest(combinations[k]) < kLargestCombination)) return false;
      subtract(combinations[k], factor, combinations[j]);
      subtract<Real>(mu[k], factor, mu[j]);
      recompute = recompute || std::abs(factor) > 0x1p20;
    }
    if (recompute) continue;
    orthogonal[k] = vector;
    norms[k] = dot(vector, vector);
    if (k > 0 && norms[k] < (kLovasz - mu[k][k - 1] * mu[k][k - 1]) * norms[k - 1]) {
      std::swap(combinations[k], combinations[k - 1]);
      --k;
    } else {
      ++k;
    }
  }
  return true;
}

// Without AVX2, a row is six registers and `rint` a call.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
[[gnu::target_clones("avx2", "default"), gnu::flatten]]
#endif
bool reduce_in_doubles(Square& combinations, const Square& basis, std::size_t size) {
  return reduce<double>(combinations, basis, size);
}

Square rounded(const Matrix<Integer>& rows, std::size_t scale) {
  Square basis{};
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    for (std::size_t j = 0; j < rows.columns(); ++j) {
      long exponent = 0;
      const double mantissa = mpz_get_d_2exp(&exponent, rows(i, j).get_mpz_t());
      basis[i][j] = std::ldexp(mantissa, static_cast<int>(exponent - static_cast<long>(scale)));
    }
  }
  return basis;
}

Matrix<long> as_words(const Square& combinations, std::size_t size) {
  Matrix<long> words(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < size; ++k) words(i, k) = static_cast<long>(combinations[i][k]);
  }
  return words;
}

/// A basis of the combinations of rows whose residues cancel. Brun's algorithm, a Euclid's for many numbers, leaves it
/// nearly reduced, at a small part of the cost of LLL. The modulus is one more number, of the zero combination.
Square kernel(std::uint64_t p, const std::array<Residue, kMost>& residues, std::size_t size) {
  std::array<RowOf<double>, kMost + 1> rows{};
  std::array<std::uint64_t, kMost + 1> values{};
  std::array<std::size_t, kMost + 1> order{};
  for (std::size_t i = 0; i <= size; ++i) {
    if (i < size) rows[i][i] = 1;
    values[i] = i < size ? residues[i] : p;
    order[i] = i;
  }
  std::stable_sort(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(size) + 1,
                   [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
  while (values[order[1]] != 0) {
    const std::size_t top = order[0];
    const std::uint64_t quotient = values[top] / values[order[1]];
    values[top] -= quotient * values[order[1]];
    subtract(rows[top], static_cast<double>(quotient), rows[order[1]]);
    std::size_t k = 0;
    for (; k < size && values[order[k + 1]] > values[top]; ++k) order[k] = order[k + 1];
    order[k] = top;
  }
  Square result{};
  for (std::size_t i = 0; i < size; ++i) result[i] = rows[order[size - i]];
  return result;
}

}  // namespace

DenominatorLattice::DenominatorLattice(std::size_t probes)
    : size_(probes + 1), rows_(Matrix<Integer>::identity(size_)) {}

std::vector<Integer>& DenominatorLattice::quotients_for(std::uint64_t p) {
  const auto [at, is_new] = quotients_.try_emplace(p);
  for (std::size_t i = 0; is_new && i < size_; ++i) at->second.push_back(rows_(i, 0));
  return at->second;
}

std::size_t DenominatorLattice::row_bits(std::size_t i) const {
  std::size_t most = 0;
  for (std::size_t j = 0; j < size_; ++j) most = std::max(most, bits(rows_(i, j)));
  return most;
}

std::size_t DenominatorLattice::longest_row() const {
  std::size_t longest = 0;
  for (std::size_t i = 1; i < size_; ++i) longest = row_bits(i) > row_bits(longest) ? i : longest;
  return longest;
}

std::size_t DenominatorLattice::height() const {
  const std::size_t longest = longest_row();
  std::size_t sum = 0;
  for (std::size_t i = 0; i < size_; ++i) sum += i == longest ? 0 : row_bits(i) + 2;
  return sum;
}

Integer DenominatorLattice::denominator() const {
  const std::size_t longest = longest_row();
  FlintMatrix minor(size_ - 1, size_ - 1);
  for (std::size_t i = 0; i + 1 < size_; ++i) {
    for (std::size_t j = 0; j + 1 < size_; ++j)
      fmpz_set_mpz(minor.at(i, j), rows_(i < longest ? i : i + 1, j + 1).get_mpz_t());
  }
  FlintInteger determinant;
  fmpz_mat_det(determinant, minor);
  return abs(to_integer(determinant));
}

DenominatorLattice::State DenominatorLattice::push(std::uint64_t p, const std::vector<Integer>& digits) {
  const PrimeField field(p);
  std::vector<Integer>& quotients = quotients_for(p);
  std::array<Residue, kMost> residues{};
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 1; j < size_; ++j)
      mpz_addmul(quotients[i].get_mpz_t(), rows_(i, j).get_mpz_t(), digits[j - 1].get_mpz_t());
    residues[i] = field.residue(quotients[i]);
  }

  Square combinations = kernel(p, residues, size_);
  const Square basis = rounded(rows_, row_bits(longest_row()));
  bool is_reduced = reduce_in_doubles(combinations, basis, size_) || reduce<long double>(combinations, basis, size_);
  apply(as_words(combinations, size_));
  for (Integer& quotient : quotients) {
    if (mpz_tdiv_q_ui(quotient.get_mpz_t(), quotient.get_mpz_t(), p) != 0) return State::degenerate;
  }
  // From the new rows, the doubles may finish what they began.
  for (int round = 0; !is_reduced && round < kRepairs; ++round) {
    combinations = {};
    for (std::size_t i = 0; i < size_; ++i) combinations[i][i] = 1;
    is_reduced = reduce<long double>(combinations, rounded(rows_, row_bits(longest_row())), size_);
    apply(as_words(combinations, size_));
  }

  std::vector<std::size_t> lengths;
  for (std::size_t i = 0; i < size_; ++i) lengths.push_back(row_bits(i));
  std::ranges::sort(lengths);
  if (lengths.back() > lengths[size_ - 2] + kSettledGap) return State::settled;
  return is_reduced ? State::searching : State::degenerate;
}

void DenominatorLattice::apply(const Matrix<long>& combinations) {
  scratch_.resize(size_);
  const auto combine_column = [&](const auto& entry_of) {
    for (std::size_t i = 0; i < size_; ++i) {
      mpz_ptr sum = scratch_[i].get_mpz_t();
      mpz_set_ui(sum, 0);
      for (std::size_t k = 0; k < size_; ++k) {
        const long weight = combinations(i, k);
        if (weight != 0) (weight < 0 ? mpz_submul_ui : mpz_addmul_ui)(sum, entry_of(k).get_mpz_t(), std::labs(weight));
      }
    }
    for (std::size_t i = 0; i < size_; ++i) entry_of(i).swap(scratch_[i]);
  };
  for (std::size_t j = 0; j < size_; ++j) combine_column([&](std::size_t i) -> Integer& { return rows_(i, j); });
  for (auto& own : quotients_) combine_column([&](std::size_t i) -> Integer& { return own.second[i]; });
}

}  // namespace polarlift
