#include "polarlift/algebra/reconstruction.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "polarlift/algebra/flint.hpp"
#include "polarlift/algebra/parallel.hpp"

namespace polarlift {
namespace {

/// A fraction is believed when it is this many bits smaller than the modulus allows.
constexpr std::size_t kSpareBits = 20;
/// Room above the probes' height for the numbers themselves, and for a small factor that the probes missed.
constexpr std::size_t kHeightMargin = 96;
constexpr long kProbeWeight = 100;

/// More probes lower the precision, but their lattice costs more at each digit than a small lift does.
std::size_t probes_for(std::size_t count) { return count < 64 ? 1 : count < 256 ? 2 : count < 700 ? 4 : 7; }

std::optional<Rational> reconstruct_within(const Integer& residue, const Integer& modulus, std::size_t numerator_bits,
                                           std::size_t denominator_bits) {
  const Integer reduced = (residue % modulus + modulus) % modulus;
  const std::array<Integer, 4> inputs{reduced, modulus, Integer(1) << numerator_bits, Integer(1) << denominator_bits};
  fmpz* in = _fmpz_vec_init(4);
  for (std::size_t i = 0; i < 4; ++i) fmpz_set_mpz(in + i, inputs[i].get_mpz_t());
  fmpq_t found;
  fmpq_init(found);
  std::optional<Rational> result;
  if (fmpq_reconstruct_fmpz_2(found, in, in + 1, in + 2, in + 3) != 0)
    fmpq_get_mpq(result.emplace().get_mpq_t(), found);
  fmpq_clear(found);
  _fmpz_vec_clear(in, 4);
  return result;
}

void balance(Integer& a, const Integer& modulus, const Integer& half) {
  mpz_mod(a.get_mpz_t(), a.get_mpz_t(), modulus.get_mpz_t());
  if (a > half) a -= modulus;
}

}  // namespace

std::optional<Rational> reconstruct(const Integer& residue, const Integer& modulus) {
  if (bits(modulus) < kSpareBits + 4) return std::nullopt;
  const std::size_t each = (bits(modulus) - kSpareBits) / 2;
  return reconstruct_within(residue, modulus, each, each);
}

std::optional<Fractions> reconstruct(std::vector<Integer> residues, const Integer& modulus, const Integer& denominator,
                                     int threads) {
  if (bits(modulus) < 2 * kSpareBits) return std::nullopt;
  const std::size_t room = bits(modulus) - kSpareBits;
  const Integer half = modulus / 2;
  if (denominator != 1) {
    parallel_for(residues.size(), threads, [&](std::size_t i) { balance(residues[i] *= denominator, modulus, half); });
  }
  Integer missing = 1;
  for (std::size_t i = 0; i < residues.size(); ++i) {
    Integer& a = residues[i];
    if (missing != 1 || bits(a) > room) balance(a *= missing, modulus, half);
    if (bits(a) <= room) continue;
    std::optional<Rational> rest = reconstruct_within(a, modulus, room - kSpareBits, kSpareBits);
    if (!rest) rest = reconstruct(a, modulus);
    if (!rest) return std::nullopt;
    a = rest->get_num();
    missing *= rest->get_den();
    for (std::size_t j = 0; j < i; ++j) residues[j] *= rest->get_den();
  }
  return Fractions{std::move(residues), denominator * missing};
}

PadicReconstruction::PadicReconstruction(std::uint64_t p, std::size_t count, Context& context)
    : p_(p), threads_(context.threads()), weights_(probes_for(count), std::vector<std::int8_t>(count)) {
  for (std::vector<std::int8_t>& probe : weights_) {
    for (std::int8_t& weight : probe) weight = static_cast<std::int8_t>(context.within(kProbeWeight) | 1);
  }
  if (weights_.size() > 1) lattice_.emplace(p, weights_.size(), threads_);
}

bool PadicReconstruction::push(Lanes digits) {
  std::vector<Integer> probes;
  for (const std::vector<std::int8_t>& weights : weights_) {
    // Each product is below 2^54, so a few hundred of them fit a word.
    constexpr std::size_t kRun = 256;
    Integer& probe = probes.emplace_back();
    for (std::size_t start = 0; start < digits.size(); start += kRun) {
      long sum = 0;
      for (std::size_t i = start; i < std::min(start + kRun, digits.size()); ++i) {
        sum += weights[i] * static_cast<long>(digits[i]);
      }
      probe += sum;
    }
  }
  digits_.push_back(std::move(digits));
  first_probe_ += probes[0] * modulus_;
  modulus_ *= p_;

  if (lattice_) {
    const DenominatorLattice::State state = lattice_->push(probes);
    if (state == DenominatorLattice::State::searching) return false;
    denominator_ = lattice_->denominator();
    height_ = lattice_->height();
    // Should that come to nothing, one probe alone gets there later.
    lattice_.reset();
    if (state == DenominatorLattice::State::settled) return true;
  }
  if (digits_.size() < next_single_try_) return false;
  next_single_try_ = digits_.size() + digits_.size() / 8 + 1;
  const std::optional<Rational> probe = reconstruct(first_probe_, modulus_);
  if (probe) {
    denominator_ = probe->get_den();
    height_ = bits(modulus_);
  }
  return probe.has_value();
}

Integer PadicReconstruction::value(std::size_t number, std::size_t first, std::size_t count,
                                   const std::vector<Integer>& powers) const {
  constexpr std::size_t kByHorner = 32;
  Integer result;
  if (count <= kByHorner) {
    mpz_realloc2(result.get_mpz_t(), 64 * (count + 1));
    for (std::size_t j = first + count; j-- > first;) {
      result *= p_;
      result += static_cast<long>(digits_[j][number]);
    }
    return result;
  }
  const std::size_t low = std::bit_floor(count - 1);
  result = value(number, first + low, count - low, powers) * powers[std::countr_zero(low)];
  return result += value(number, first, low, powers);
}

std::optional<Fractions> PadicReconstruction::fractions() const {
  // The later digits were only needed to find the denominator.
  const double digit_bits = std::log2(static_cast<double>(p_));
  const auto needed = static_cast<std::size_t>(static_cast<double>(height_ + kHeightMargin) / digit_bits) + 1;
  std::vector<Integer> powers{Integer(p_)};
  while ((std::size_t{1} << powers.size()) < digits_.size()) powers.emplace_back(powers.back() * powers.back());
  for (std::size_t length = std::min(needed, digits_.size());; length = digits_.size()) {
    Integer modulus;
    mpz_ui_pow_ui(modulus.get_mpz_t(), p_, length);
    std::vector<Integer> residues(digits_[0].size());
    parallel_for(residues.size(), threads_, [&](std::size_t i) { residues[i] = value(i, 0, length, powers); });
    std::optional<Fractions> result = reconstruct(std::move(residues), modulus, denominator_, threads_);
    if (result || length == digits_.size()) return result;
  }
}

}  // namespace polarlift
