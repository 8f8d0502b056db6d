#include "polarlift/geometric_resolution/padic/digit_pool.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace polarlift {
namespace {

struct ScriptedPeers final : Peers {
  int rank() const override { return 0; }
  int size() const override { return 2; }
  void send(int /*receiver*/, const std::string& /*text*/) override {}
  std::optional<Message> receive() override {
    if (waiting.empty()) return std::nullopt;
    const Message message{1, waiting.front()};
    waiting.pop_front();
    return message;
  }

  std::deque<std::string> waiting;
};

/// The messages of a lift of one number.
std::vector<std::string> messages_of_lift(std::uint64_t key, std::uint64_t p, const std::vector<double>& digits) {
  DigitHasher hasher;
  std::vector<std::string> messages;
  for (const double value : digits) {
    PadicDigit digit{p, Lanes(1)};
    digit.values[0] = value;
    hasher.stamp(digit);
    ByteWriter out;
    encode(out.word(key), digit);
    messages.push_back(out.bytes());
  }
  return messages;
}

TEST(DigitPool, TakesADigitOnlyAfterThoseOfItsOwnLift) {
  Context context;
  const std::uint64_t p = context.prime();
  const auto own = messages_of_lift(1, p, {5, 0});
  const auto rival = messages_of_lift(1, p, {6, 7, 8});
  const auto other_points = messages_of_lift(2, context.prime(), {9});
  ScriptedPeers peers;
  peers.waiting = {own[1], other_points[0], own[0], own[0], rival[0], rival[1], own[1], rival[2]};
  DigitPool pool({.key = 1, .plausible = 100, .peers = &peers}, context);
  PadicReconstruction reconstruction(1, context);
  while (!peers.waiting.empty()) pool.take(std::nullopt, reconstruction);
  EXPECT_EQ(reconstruction.length(), 2);
  EXPECT_EQ(pool.primes(), std::vector{p});
}

}  // namespace
}  // namespace polarlift
