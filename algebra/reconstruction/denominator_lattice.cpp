#include "polarlift/algebra/reconstruction/denominator_lattice.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <utility>

#include "polarlift/algebra/base/parallel.hpp"

namespace polarlift {
namespace {

constexpr std::size_t kMost = DenominatorLattice::kMostProbes + 1;
constexpr double kLovasz = 0.75;
/// Combinations stay exact in doubles and in machine words below this.
constexpr double kLargestCombination = 0x1p52;
/// Far more than a well-conditioned basis needs.
constexpr int kMostSteps = 5000;
constexpr int kRepairs = 3;
constexpr std::size_t kLeastBitsForThreads = 2000;

template <class Real>
using RowOf = std::array<Real, kMost>;
using Square = std::array<RowOf<double>, kMost>;

template <class Real>
Real dot(const RowOf<Real>& a, const RowOf<Real>& b) {
  static_assert(kMost == 8);
  // Summed as a tree, so that the additions need not wait for each other.
  const auto half = [&](std::size_t i) {
    return (a[i] * b[i] + a[i + 2] * b[i + 2]) + (a[i + 4] * b[i + 4] + a[i + 6] * b[i + 6]);
  };
  return half(0) + half(1);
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
[[gnu::always_inline]] inline bool reduce(Square& combinations, const Square& basis, std::size_t size) {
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

// Without AVX2, a row is four registers and `rint` a call.
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
[[gnu::target_clones("avx2", "default")]]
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

Matrix<std::uint64_t> as_words(const Square& combinations, std::size_t size) {
  Matrix<std::uint64_t> words(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < size; ++k) {
      words(i, k) = static_cast<std::uint64_t>(static_cast<std::int64_t>(combinations[i][k]));
    }
  }
  return words;
}

bool product_overflows(const Square& combinations, const Matrix<std::uint64_t>& words) {
  for (std::size_t i = 0; i < words.rows(); ++i) {
    for (std::size_t j = 0; j < words.columns(); ++j) {
      double sum = 0;
      double magnitude = 0;
      for (std::size_t k = 0; k < words.rows(); ++k) {
        const double term = combinations[i][k] * static_cast<double>(static_cast<std::int64_t>(words(k, j)));
        sum += term;
        magnitude += std::abs(term);
      }
      if (std::abs(sum) + 0x1p-48 * magnitude > 0x1p62) return true;
    }
  }
  return false;
}

/// The combinations of rows whose residues cancel; false if all of them do.
bool kernel(const PrimeField& field, const std::array<Residue, kMost>& residues, std::size_t size, Square& result) {
  std::size_t pivot = 0;
  while (pivot < size && residues[pivot] == 0) ++pivot;
  if (pivot == size) return false;
  const Residue inverse = field.inverse(residues[pivot]);
  result = {};
  for (std::size_t i = 0; i < size; ++i) {
    result[i][i] = 1;
    result[i][pivot] = i == pivot ? field.modulus().p : -field.lane(field.multiply(residues[i], inverse));
  }
  return true;
}

}  // namespace

DenominatorLattice::DenominatorLattice(std::size_t probes)
    : size_(probes + 1), rows_(Matrix<Integer>::identity(size_)) {}

Matrix<Integer>& DenominatorLattice::quotients_for(std::uint64_t p) {
  const auto [at, is_new] = quotients_.try_emplace(p);
  if (is_new) at->second = rows_.block(0, 1, size_, size_ - 1).map([](const Integer& n) { return Integer(-n); });
  return at->second;
}

std::size_t DenominatorLattice::height() const {
  std::size_t most = 0;
  for (std::size_t j = 0; j < size_; ++j) most = std::max(most, bits(rows_(0, j)));
  return most;
}

DenominatorLattice::State DenominatorLattice::push(std::uint64_t p, const std::vector<Integer>& digits, int threads) {
  const PrimeField field(p);
  Matrix<Integer>& quotients = quotients_for(p);
  if (height() < kLeastBitsForThreads) threads = 1;
  Square basis = rounded(rows_, height());
  Matrix<Residue> residues(size_, digits.size());
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j < digits.size(); ++j) {
      mpz_addmul(quotients(i, j).get_mpz_t(), rows_(i, 0).get_mpz_t(), digits[j].get_mpz_t());
      residues(i, j) = field.residue(quotients(i, j));
    }
  }

  for (std::size_t i = 0; i < size_; ++i) {
    const Residue* own = &residues(i, 0);
    if (rows_(i, 0) == 0 || std::any_of(own, own + digits.size(), [](Residue r) { return r != 0; })) continue;
    for (std::size_t j = 0; j < size_ && i > 0; ++j) std::swap(rows_(0, j), rows_(i, j));
    return State::settled;
  }
  if (!reduced_) return State::degenerate;

  // The product of the steps is accumulated modulo 2^64, and applied early if it is about to outgrow that.
  auto total = Matrix<std::uint64_t>::identity(size_);
  for (std::size_t j = 0; j < digits.size(); ++j) {
    std::array<Residue, kMost> column{};
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t k = 0; k < size_; ++k) {
        const Residue weight = field.from_lane(field.reduced_lane(static_cast<std::int64_t>(total(i, k))));
        column[i] = field.add(column[i], field.multiply(weight, residues(k, j)));
      }
    }
    Square combinations;
    if (!kernel(field, column, size_, combinations)) continue;
    // Doubles have only a few bits to spare over p, and none once a short vector appears. A basis that is only partly
    // reduced still holds that vector, and the next digit will show it.
    reduced_ =
        (reduce_in_doubles(combinations, basis, size_) || reduce<long double>(combinations, basis, size_)) && reduced_;
    Square moved{};
    for (std::size_t i = 0; i < size_; ++i) moved[i] = times<double>(combinations[i], basis, size_);
    basis = moved;
    if (product_overflows(combinations, total)) {
      apply(std::exchange(total, Matrix<std::uint64_t>::identity(size_)), std::nullopt, threads);
      residues = quotients.map([&](const Integer& a) { return field.residue(a); });
    }
    total = as_words(combinations, size_) * total;
  }
  if (!apply(total, p, threads)) return State::degenerate;
  // Without the factor p to carry, the doubles have room to finish what they began.
  for (int round = 0; !reduced_ && round < kRepairs; ++round) {
    Square combinations{};
    for (std::size_t i = 0; i < size_; ++i) combinations[i][i] = 1;
    reduced_ = reduce<long double>(combinations, rounded(rows_, height()), size_);
    apply(as_words(combinations, size_), std::nullopt, threads);
  }
  return State::searching;
}

// False if the combinations, whose entries are signed words, do not cancel the newest digit of p, if p is given.
bool DenominatorLattice::apply(const Matrix<std::uint64_t>& combinations, std::optional<std::uint64_t> p, int threads) {
  std::vector<std::pair<Matrix<Integer>*, std::size_t>> columns;
  for (std::size_t j = 0; j < size_; ++j) columns.emplace_back(&rows_, j);
  for (auto& [prime, quotients] : quotients_) {
    for (std::size_t j = 0; j + 1 < size_; ++j) columns.emplace_back(&quotients, j);
  }
  if (scratch_.rows() < columns.size()) scratch_ = Matrix<Integer>(columns.size(), size_);
  const Matrix<Integer>* divided = p ? &quotients_.at(*p) : nullptr;
  std::atomic<bool> exact = true;
  parallel_for(columns.size(), threads, [&](std::size_t c) {
    const auto [matrix, j] = columns[c];
    for (std::size_t i = 0; i < size_; ++i) {
      mpz_ptr entry = scratch_(c, i).get_mpz_t();
      mpz_set_ui(entry, 0);
      for (std::size_t k = 0; k < size_; ++k) {
        const bool negative = static_cast<std::int64_t>(combinations(i, k)) < 0;
        (negative ? mpz_submul_ui : mpz_addmul_ui)(entry, (*matrix)(k, j).get_mpz_t(),
                                                   negative ? -combinations(i, k) : combinations(i, k));
      }
      if (matrix == divided && mpz_tdiv_q_ui(entry, entry, p.value_or(1)) != 0) exact = false;
    }
    for (std::size_t i = 0; i < size_; ++i) std::swap((*matrix)(i, j), scratch_(c, i));
  });
  return exact;
}

}  // namespace polarlift
