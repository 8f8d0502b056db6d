#include "polarlift/geometric_resolution/padic/padic_digit.hpp"

#include <utility>

#include "polarlift/algebra/base/fingerprint.hpp"

namespace polarlift {
namespace {

std::uint64_t word_of_digit(double value) { return static_cast<std::uint64_t>(static_cast<std::int64_t>(value)); }

}  // namespace

void DigitHasher::stamp(PadicDigit& digit) {
  Fingerprint hash;
  hash.add_word(latest_[digit.p]);
  for (const double value : digit.values) hash.add_word(word_of_digit(value));
  digit.after = hash.hash();
  digit.before = std::exchange(latest_[digit.p], digit.after);
}

void encode(ByteWriter& out, const PadicDigit& digit) {
  out.word(digit.p).word(digit.is_last ? 1 : 0).word(digit.before).word(digit.after).word(digit.values.size());
  for (const double value : digit.values) out.word(word_of_digit(value));
}

PadicDigit decode_digit(ByteReader& in) {
  PadicDigit digit{.p = in.word(), .is_last = in.word() == 1, .before = in.word(), .after = in.word()};
  digit.values.resize(in.count());
  for (double& value : digit.values) value = static_cast<double>(static_cast<std::int64_t>(in.word()));
  return digit;
}

}  // namespace polarlift
