#include "polarlift/algebra/chinese_remainder.hpp"

#include "polarlift/algebra/word_polynomial.hpp"

namespace polarlift {
namespace {

/// A guess must be this many bits shorter than the modulus, which a random residue rarely is.
constexpr std::size_t kSlackBits = 24;
/// The modulus grows by one part in this many between guesses.
constexpr std::size_t kGrowthDivisor = 8;

}  // namespace

std::optional<ChineseRemainder::Guess> ChineseRemainder::add(const std::vector<std::uint64_t>& image, std::uint64_t p) {
  nmod_t field;
  nmod_init(&field, p);
  const ulong unit = n_invmod(word_residue(modulus_, p), p);
  residues_.resize(image.size());
  for (std::size_t i = 0; i < image.size(); ++i) {
    const ulong step = nmod_mul(nmod_sub(image[i], word_residue(residues_[i], p), field), unit, field);
    mpz_addmul_ui(residues_[i].get_mpz_t(), modulus_.get_mpz_t(), step);
  }
  modulus_ *= static_cast<ulong>(p);
  const std::size_t length = bits(modulus_);
  if (length <= kSlackBits || length < next_guess_bits_) return std::nullopt;
  next_guess_bits_ = length + length / kGrowthDivisor;
  return guess();
}

std::optional<ChineseRemainder::Guess> ChineseRemainder::guess() const {
  const std::size_t room = bits(modulus_) - kSlackBits;
  const FlintInteger modulus(modulus_);
  const FlintInteger bound(Integer(1) << (room / 2));
  Guess result{{}, 1};
  for (const Integer& residue : residues_) {
    // Most entries are integers once scaled by the denominator so far, and need no continued fraction.
    const Integer scaled = residue * result.denominator % modulus_;
    Integer entry = 2 * scaled > modulus_ ? Integer(scaled - modulus_) : scaled;
    if (bits(entry) > room) {
      FlintInteger numerator;
      FlintInteger denominator;
      if (_fmpq_reconstruct_fmpz_2(numerator, denominator, FlintInteger(scaled), modulus, bound, bound) == 0) {
        return std::nullopt;
      }
      const Integer extra = to_integer(denominator);
      for (Integer& earlier : result.numerators) earlier *= extra;
      result.denominator *= extra;
      entry = to_integer(numerator);
    }
    result.numerators.push_back(std::move(entry));
  }
  return result;
}

}  // namespace polarlift
