#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>

#include "polarlift/geometric_resolution/padic/padic_digit.hpp"

namespace polarlift {

/// The digits of one set of points in the context's checkpoint folder, which must exist, a few seconds' worth to a
/// file.
class KeptDigits {
 public:
  /// `expected` is the number of digits in all.
  KeptDigits(std::uint64_t key, std::size_t expected, Context& context);
  /// Writes what is left, so a run that is interrupted or reaches a limit loses no digit.
  ~KeptDigits();
  KeptDigits(const KeptDigits&) = delete;
  KeptDigits& operator=(const KeptDigits&) = delete;

  /// Of earlier runs, prime after prime. Where a file is missing, a prime's digits end before it.
  std::deque<PadicDigit> load();
  void add(const PadicDigit& digit);
  void flush();

  /// What the names of the files start with.
  static std::string prefix(std::uint64_t key) { return "digits-" + hexadecimal(key) + "-"; }

 private:
  using Clock = std::chrono::steady_clock;

  std::string prefix_;
  std::size_t most_in_file_;
  Context& context_;
  ByteWriter unwritten_;
  std::size_t count_ = 0;  // Since the last try to write.
  Clock::time_point start_ = Clock::now();
  Clock::time_point flushed_ = start_;
};

}  // namespace polarlift
