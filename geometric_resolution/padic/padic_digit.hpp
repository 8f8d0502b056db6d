#pragma once

#include <cstdint>
#include <map>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/algebra/modular/lanes.hpp"

namespace polarlift {

/// The next p-adic digit of each number that a lift expands.
struct PadicDigit {
  std::uint64_t p = 0;
  Lanes values;
  /// Whether its lift ends here.
  bool is_last = false;
  /// A hash of the digits that its lift gave before it, and one that includes it; 0 before the first.
  ///
  /// A number has many expansions in signed digits, so two lifts at one prime need not agree. A digit from a file or
  /// from another process is therefore used only after those very digits.
  std::uint64_t before = 0;
  std::uint64_t after = 0;
};

/// Sets the hashes of digits that come in order, from at most one lift for each prime.
class DigitHasher {
 public:
  void stamp(PadicDigit& digit);

 private:
  std::map<std::uint64_t, std::uint64_t> latest_;  // By prime.
};

void encode(ByteWriter& out, const PadicDigit& digit);
PadicDigit decode_digit(ByteReader& in);

}  // namespace polarlift
