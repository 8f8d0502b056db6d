#include "polarlift/algebra/base/bytes.hpp"

#include <array>
#include <stdexcept>

#include "polarlift/algebra/base/fingerprint.hpp"

namespace polarlift {
namespace {

constexpr std::size_t kBytesInWord = 8;

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) value |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << 8 * i;
  return value;
}

}  // namespace

ByteWriter& ByteWriter::word(std::uint64_t value) {
  std::array<char, kBytesInWord> bytes{};
  for (std::size_t i = 0; i < kBytesInWord; ++i) bytes[i] = static_cast<char>(value >> 8 * i);
  bytes_.append(bytes.data(), kBytesInWord);
  return *this;
}

ByteWriter& ByteWriter::text(std::string_view value) {
  word(value.size());
  bytes_ += value;
  return *this;
}

ByteWriter& ByteWriter::integer(const Integer& value) {
  const std::size_t length = value == 0 ? 0 : (mpz_sizeinbase(value.get_mpz_t(), 2) + 63) / 64;
  word(2 * length + (value < 0 ? 1 : 0));
  const std::size_t start = bytes_.size();
  bytes_.resize(start + kBytesInWord * length);
  mpz_export(bytes_.data() + start, nullptr, -1, kBytesInWord, -1, 0, value.get_mpz_t());
  return *this;
}

std::string_view ByteReader::take(std::size_t length) {
  const std::string_view taken = left_.substr(0, length);
  left_ = left_.substr(length);
  return taken;
}

std::uint64_t ByteReader::word() { return little_endian(take(kBytesInWord)); }

std::size_t ByteReader::count() {
  const std::uint64_t items = word();
  if (items > left_.size()) throw std::out_of_range("a record is cut short");
  return items;
}

Integer ByteReader::integer() {
  const std::size_t head = count();
  Integer value;
  mpz_import(value.get_mpz_t(), head / 2, -1, kBytesInWord, -1, 0, take(head / 2 * kBytesInWord).data());
  if (head % 2 == 1) value = -value;
  return value;
}

Rational ByteReader::rational() {
  const Integer numerator = integer();
  return {numerator, integer()};
}

std::vector<unsigned long> ByteReader::words() {
  std::vector<unsigned long> values(count());
  for (unsigned long& value : values) value = word();
  return values;
}

std::uint64_t checksum(std::string_view bytes, std::uint64_t start) {
  Fingerprint sum;
  sum.add_word(start);
  sum.add_word(bytes.size());
  for (std::size_t i = 0; i < bytes.size(); i += kBytesInWord)
    sum.add_word(little_endian(bytes.substr(i, kBytesInWord)));
  return sum.hash();
}

std::string hexadecimal(std::uint64_t word) {
  std::string digits(2 * kBytesInWord, '0');
  for (std::size_t i = digits.size(); i-- > 0; word >>= 4U) digits[i] = "0123456789abcdef"[word & 15U];
  return digits;
}

}  // namespace polarlift
