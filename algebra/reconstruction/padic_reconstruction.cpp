#include "polarlift/algebra/reconstruction/padic_reconstruction.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#include "polarlift/algebra/base/parallel.hpp"

namespace polarlift {
namespace {

/// Room above the probes' height for the numbers themselves, and for a small factor that the probes missed.
constexpr std::size_t kHeightMargin = 96;
constexpr long kProbeWeight = 100;

/// More probes lower the precision, but their lattice costs more at each digit than a small lift does.
std::size_t probes_for(std::size_t count) { return count < 64 ? 1 : count < 1200 ? 7 : 11; }

Integer weighted_sum(const std::vector<std::int8_t>& weights, const Lanes& digits) {
  // Each product is below 2^54, so a few hundred of them fit a word.
  constexpr std::size_t kRun = 256;
  Integer total;
  for (std::size_t start = 0; start < digits.size(); start += kRun) {
    long sum = 0;
    for (std::size_t i = start; i < std::min(start + kRun, digits.size()); ++i) {
      sum += weights[i] * static_cast<long>(digits[i]);
    }
    total += sum;
  }
  return total;
}

/// The number whose digits are one column of `rows`. `powers` holds p, p^2, p^4 and so on.
Integer from_digits(std::span<const Lanes> rows, std::size_t column, const std::vector<Integer>& powers) {
  constexpr std::size_t kByHorner = 32;
  Integer result;
  if (rows.size() <= kByHorner) {
    mpz_realloc2(result.get_mpz_t(), 64 * (rows.size() + 1));
    for (std::size_t j = rows.size(); j-- > 0;) {
      result *= powers[0].get_ui();
      result += static_cast<long>(rows[j][column]);
    }
    return result;
  }
  const std::size_t low = std::bit_floor(rows.size() - 1);
  result = from_digits(rows.subspan(low), column, powers) * powers[std::countr_zero(low)];
  return result += from_digits(rows.first(low), column, powers);
}

/// Chinese remaindering by a tree of products, times a factor, which costs nothing more.
class ScaledRemainders {
 public:
  ScaledRemainders(std::vector<Integer> moduli, const Integer& factor) : levels_{std::move(moduli)} {
    while (levels_.back().size() > 1) {
      std::vector<Integer> next((levels_.back().size() + 1) / 2, 1);
      for (std::size_t k = 0; k < levels_.back().size(); ++k) next[k / 2] *= levels_.back()[k];
      levels_.push_back(std::move(next));
    }
    for (const Integer& own : levels_[0]) {
      Integer inverse = modulus() / own % own;
      mpz_invert(inverse.get_mpz_t(), inverse.get_mpz_t(), own.get_mpz_t());
      scales_.emplace_back(factor % own * inverse % own);
    }
  }

  const Integer& modulus() const { return levels_.back()[0]; }

  /// The result may exceed the modulus a few times.
  Integer operator()(std::vector<Integer> values) const {
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = values[k] * scales_[k] % levels_[0][k];
    for (const std::vector<Integer>& moduli : levels_) {
      for (std::size_t k = 0; k < moduli.size(); k += 2) {
        if (k + 1 < moduli.size()) values[k] = values[k] * moduli[k + 1] + values[k + 1] * moduli[k];
        std::swap(values[k / 2], values[k]);
      }
    }
    return std::move(values[0]);
  }

 private:
  std::vector<std::vector<Integer>> levels_;
  std::vector<Integer> scales_;
};

}  // namespace

PadicReconstruction::PadicReconstruction(std::size_t count, Context& context)
    : weights_(probes_for(count), std::vector<std::int8_t>(count)) {
  for (std::vector<std::int8_t>& probe : weights_) {
    for (std::int8_t& weight : probe) weight = static_cast<std::int8_t>(context.within(kProbeWeight) | 1);
  }
  if (weights_.size() > 1) lattice_.emplace(weights_.size());
}

bool PadicReconstruction::push(unsigned long p, Lanes digits) {
  std::vector<Integer> probes;
  for (const std::vector<std::int8_t>& weights : weights_) probes.push_back(weighted_sum(weights, digits));
  const auto known = std::ranges::find(primes_, p, &Digits::p);
  Digits& own = known == primes_.end() ? primes_.emplace_back(Digits{p}) : *known;
  own.rows.push_back(std::move(digits));
  own.first_probe += probes[0] * own.modulus;
  own.modulus *= p;
  ++length_;

  if (lattice_) {
    history_.emplace_back(p, std::move(probes));
    if (advance_lattice()) return true;
  }
  return length_ >= next_single_try_ && try_first_probe();
}

bool PadicReconstruction::advance_lattice() {
  using enum DenominatorLattice::State;
  for (std::size_t next = history_.size() - 1; lattice_ && next < history_.size();) {
    const auto& [p, probes] = history_[next++];
    const DenominatorLattice::State state = lattice_->push(p, probes);
    if (state == searching) continue;
    denominator_ = state == settled ? lattice_->denominator() : 0;
    if (denominator_ != 0) {
      height_ = lattice_->height();
      // Should that come to nothing, one probe alone gets there later.
      lattice_.reset();
      return true;
    }
    // Fewer probes are less likely to have a short relation.
    const std::size_t fewer = lattice_->probes() / 2;
    lattice_.reset();
    if (fewer > 1) lattice_.emplace(fewer);
    next = 0;
  }
  return false;
}

void PadicReconstruction::close(unsigned long p) {
  if (lattice_) lattice_->forget(p);
}

bool PadicReconstruction::try_first_probe() {
  next_single_try_ = length_ + length_ / 8 + 1;
  std::vector<Integer> moduli;
  std::vector<Integer> residues;
  for (const Digits& own : primes_) {
    moduli.push_back(own.modulus);
    residues.push_back(own.first_probe);
  }
  const ScaledRemainders remainders(std::move(moduli), 1);
  const std::optional<Rational> probe = reconstruct(remainders(std::move(residues)), remainders.modulus());
  if (!probe) return false;
  denominator_ = probe->get_den();
  height_ = bits(remainders.modulus());
  return true;
}

std::optional<Fractions> PadicReconstruction::fractions(int threads) const {
  // The later digits were only needed to find the denominator.
  std::size_t all_bits = 0;
  for (const Digits& own : primes_) all_bits += bits(own.modulus) - 1;
  const std::size_t needed = std::min((height_ + kHeightMargin) * length_ / all_bits + 2, length_);
  std::optional<Fractions> result = fractions_from(needed, threads);
  return result || needed == length_ ? result : fractions_from(length_, threads);
}

std::optional<Fractions> PadicReconstruction::fractions_from(std::size_t length, int threads) const {
  std::vector<std::span<const Lanes>> rows;
  std::vector<std::vector<Integer>> powers;
  std::vector<Integer> moduli;
  for (auto own = primes_.begin(); length > 0; length -= rows.back().size(), ++own) {
    rows.emplace_back(own->rows.data(), std::min(length, own->rows.size()));
    std::vector<Integer>& squares = powers.emplace_back(1, own->p);
    while ((std::size_t{1} << squares.size()) < rows.back().size())
      squares.emplace_back(squares.back() * squares.back());
    mpz_ui_pow_ui(moduli.emplace_back().get_mpz_t(), own->p, rows.back().size());
  }
  const ScaledRemainders remainders(std::move(moduli), denominator_);
  std::vector<Integer> residues(weights_[0].size());
  parallel_for(residues.size(), threads, [&](std::size_t i) {
    std::vector<Integer> values;
    for (std::size_t k = 0; k < rows.size(); ++k) values.push_back(from_digits(rows[k], i, powers[k]));
    residues[i] = remainders(std::move(values));
  });
  std::optional<Fractions> result = reconstruct(std::move(residues), remainders.modulus());
  if (result) result->denominator *= denominator_;
  return result;
}

}  // namespace polarlift
