#include "polarlift/algebra/denominator_lattice.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <utility>

#include "polarlift/algebra/parallel.hpp"

namespace polarlift {
namespace {

constexpr std::size_t kMost = DenominatorLattice::kMostProbes + 1;
constexpr double kLovasz = 0.75;
/// Combinations stay exact in doubles and in machine words below this.
constexpr double kLargestCombination = 0x1p52;
/// Far more than a well-conditioned basis needs.
constexpr int kMostSteps = 5000;
constexpr std::size_t kLeastBitsForThreads = 2000;

template <class Real>
using RowOf = std::array<Real, kMost>;
using Square = std::array<RowOf<double>, kMost>;

template <class Real>
Real dot(const RowOf<Real>& a, const RowOf<Real>& b) {
  Real sum = 0;
  for (std::size_t i = 0; i < kMost; ++i) sum += a[i] * b[i];
  return sum;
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
      const double factor = std::rint(static_cast<double>(mu[k][j]));
      if (factor == 0) continue;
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

DenominatorLattice::DenominatorLattice(std::uint64_t p, std::size_t probes, int threads)
    : field_(p), threads_(threads), size_(probes + 1), rows_(size_, size_ + probes), next_(rows_) {
  for (std::size_t i = 0; i < size_; ++i) rows_(i, i) = 1;
  for (std::size_t i = 1; i < size_; ++i) rows_(i, probes + i) = -1;
}

std::size_t DenominatorLattice::height() const {
  std::size_t most = 0;
  for (std::size_t j = 0; j < size_; ++j) most = std::max(most, bits(rows_(0, j)));
  return most;
}

DenominatorLattice::State DenominatorLattice::push(const std::vector<Integer>& digits) {
  const auto scale = static_cast<long>(height());
  Square basis{};
  Matrix<Residue> residues(size_, digits.size());
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j < size_; ++j) {
      long exponent = 0;
      const double mantissa = mpz_get_d_2exp(&exponent, rows_(i, j).get_mpz_t());
      basis[i][j] = std::ldexp(mantissa, static_cast<int>(exponent - scale));
    }
    for (std::size_t j = 0; j < digits.size(); ++j) {
      mpz_addmul(rows_(i, size_ + j).get_mpz_t(), rows_(i, 0).get_mpz_t(), digits[j].get_mpz_t());
      residues(i, j) = field_.residue(rows_(i, size_ + j));
    }
  }

  for (std::size_t i = 0; i < size_; ++i) {
    const Residue* own = &residues(i, 0);
    if (rows_(i, 0) == 0 || std::any_of(own, own + digits.size(), [](Residue r) { return r != 0; })) continue;
    for (std::size_t j = 0; j < size_ && i > 0; ++j) std::swap(rows_(0, j), rows_(i, j));
    return State::settled;
  }
  if (!reduced_) return State::degenerate;

  // The product of the steps is small, so it can be accumulated modulo 2^64.
  auto total = Matrix<std::uint64_t>::identity(size_);
  for (std::size_t j = 0; j < digits.size(); ++j) {
    std::array<Residue, kMost> column{};
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t k = 0; k < size_; ++k) {
        const Residue weight = field_.from_lane(field_.reduced_lane(static_cast<std::int64_t>(total(i, k))));
        column[i] = field_.add(column[i], field_.multiply(weight, residues(k, j)));
      }
    }
    Square combinations;
    if (!kernel(field_, column, size_, combinations)) continue;
    // Doubles have only a few bits to spare over p, and none once a short vector appears. A basis that is only partly
    // reduced still holds that vector, and the next digit will show it.
    reduced_ =
        (reduce<double>(combinations, basis, size_) || reduce<long double>(combinations, basis, size_)) && reduced_;
    Square moved{};
    Matrix<std::uint64_t> step(size_, size_);
    for (std::size_t i = 0; i < size_; ++i) {
      moved[i] = times<double>(combinations[i], basis, size_);
      for (std::size_t k = 0; k < size_; ++k) {
        step(i, k) = static_cast<std::uint64_t>(static_cast<std::int64_t>(combinations[i][k]));
      }
    }
    basis = moved;
    total = step * total;
  }

  std::atomic<bool> exact = true;
  parallel_for(rows_.columns(), static_cast<std::size_t>(scale) < kLeastBitsForThreads ? 1 : threads_,
               [&](std::size_t j) {
                 for (std::size_t i = 0; i < size_; ++i) {
                   mpz_ptr entry = next_(i, j).get_mpz_t();
                   mpz_set_ui(entry, 0);
                   for (std::size_t k = 0; k < size_; ++k) {
                     const bool negative = static_cast<std::int64_t>(total(i, k)) < 0;
                     (negative ? mpz_submul_ui : mpz_addmul_ui)(entry, rows_(k, j).get_mpz_t(),
                                                                negative ? -total(i, k) : total(i, k));
                   }
                   if (j >= size_ && mpz_tdiv_q_ui(entry, entry, field_.p()) != 0) exact = false;
                 }
               });
  if (!exact) return State::degenerate;
  std::swap(rows_, next_);
  return State::searching;
}

}  // namespace polarlift
