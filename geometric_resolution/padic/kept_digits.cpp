#include "polarlift/geometric_resolution/padic/kept_digits.hpp"

#include <algorithm>
#include <exception>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "polarlift/algebra/base/checkpoint_folder.hpp"

namespace polarlift {
namespace {

/// A file is written after this time or this share of the time so far, whichever is longer, or this share of the
/// digits.
constexpr double kSecondsInDigitFile = 2;
constexpr double kShareOfTimeInDigitFile = 0.01;
constexpr std::size_t kLeastDigitFiles = 8;
constexpr std::size_t kLeastDigitsInFile = 32;

}  // namespace

KeptDigits::KeptDigits(std::uint64_t key, std::size_t expected, Context& context)
    : prefix_(prefix(key)),
      most_in_file_(std::max(expected / kLeastDigitFiles, kLeastDigitsInFile)),
      context_(context) {}

KeptDigits::~KeptDigits() {
  try {
    if (std::uncaught_exceptions() > 0) flush();
  } catch (
      const std::exception&) {  // NOLINT(bugprone-empty-catch): out of memory, and the first error is the one to tell.
  }
}

std::deque<PadicDigit> KeptDigits::load() {
  const Context::Phase phase(context_, "checkpoint");
  std::map<std::pair<std::uint64_t, std::uint64_t>, PadicDigit> following;
  std::set<std::uint64_t> primes;
  for (const std::string& name : context_.folder()->names_starting(prefix_)) {
    const std::string bytes = context_.folder()->read(name).value_or("");
    for (ByteReader in(bytes); !in.empty();) {
      PadicDigit digit = decode_digit(in);
      primes.insert(digit.p);
      const std::pair place(digit.p, digit.before);
      following.emplace(place, std::move(digit));
    }
  }
  std::deque<PadicDigit> digits;
  for (const std::uint64_t p : primes) {
    for (auto next = following.extract({p, 0}); next;) {
      PadicDigit& digit = digits.emplace_back(std::move(next.mapped()));
      next = following.extract({p, digit.after});
      digit.is_last = next.empty();
    }
  }
  return digits;
}

void KeptDigits::add(const PadicDigit& digit) {
  encode(unwritten_, digit);
  const Clock::time_point now = Clock::now();
  const double seconds = std::chrono::duration<double>(now - flushed_).count();
  const double in_all = std::chrono::duration<double>(now - start_).count();
  if (seconds >= std::max(kSecondsInDigitFile, kShareOfTimeInDigitFile * in_all) ||
      (++count_ >= most_in_file_ && context_.folder()->is_worth_a_file(seconds))) {
    flush();
  }
}

void KeptDigits::flush() {
  // After a failure the digits stay for the next try, since later ones are of no use without them.
  constexpr std::size_t kMostUnwrittenBytes = std::size_t{1} << 26;
  const std::string& bytes = unwritten_.bytes();
  if (bytes.empty()) return;
  const Context::Phase phase(context_, "checkpoint");
  if (context_.folder()->write(prefix_ + hexadecimal(checksum(bytes)), bytes) || bytes.size() > kMostUnwrittenBytes)
    unwritten_ = {};
  count_ = 0;
  flushed_ = Clock::now();
}

}  // namespace polarlift
