#pragma once

// The encoding of checkpoint files and of messages between processes. It is the same on every platform.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

class ByteWriter {
 public:
  ByteWriter& word(std::uint64_t value);
  ByteWriter& text(std::string_view value);
  ByteWriter& integer(const Integer& value);
  ByteWriter& rational(const Rational& value) { return integer(value.get_num()).integer(value.get_den()); }
  template <class Range>
  ByteWriter& words(const Range& values) {
    word(values.size());
    for (const std::uint64_t value : values) word(value);
    return *this;
  }

  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

/// Reads in the order of writing. It refers to the bytes, and throws `std::out_of_range` past their end.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : left_(bytes) {}

  std::uint64_t word();
  /// A word that counts the items that follow.
  std::size_t count();
  std::string_view text() { return take(word()); }
  Integer integer();
  Rational rational();
  std::vector<unsigned long> words();

  bool empty() const { return left_.empty(); }

 private:
  std::string_view take(std::size_t length);

  std::string_view left_;
};

/// Detects accidents, not forgery. Any change within one word of eight bytes changes it.
std::uint64_t checksum(std::string_view bytes, std::uint64_t start = 0);
/// Sixteen digits.
std::string hexadecimal(std::uint64_t word);

}  // namespace polarlift
