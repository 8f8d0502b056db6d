#pragma once

// The seeded property tests take a quick share of their problems unless the environment asks for more:
// POLARLIFT_PROPERTY_COUNT problems, from the seed POLARLIFT_PROPERTY_FIRST, each within POLARLIFT_PROPERTY_SECONDS.

#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

#include "polarlift/sdp/solve.hpp"

namespace polarlift {

inline std::uint64_t property_setting(const char* name, std::uint64_t fallback) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return text == nullptr ? fallback : std::stoull(text);
}

inline std::vector<std::uint64_t> property_seeds(std::uint64_t quick_count) {
  std::vector<std::uint64_t> seeds(property_setting("POLARLIFT_PROPERTY_COUNT", quick_count));
  std::iota(seeds.begin(), seeds.end(), property_setting("POLARLIFT_PROPERTY_FIRST", 1));
  return seeds;
}

/// There is no time limit by default.
inline Options property_options(std::uint64_t seed) {
  Options options;
  options.seed = seed;
  options.time_limit = static_cast<double>(property_setting("POLARLIFT_PROPERTY_SECONDS", 0));
  return options;
}

}  // namespace polarlift
