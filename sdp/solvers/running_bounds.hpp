#pragma once

#include <functional>

#include "polarlift/sdp/options.hpp"
#include "polarlift/sdp/proofs/proved_facts.hpp"

namespace polarlift {

/// The digits that doubles usually prove.
inline constexpr int kDigitsInDoubles = 7;
/// What an ill-posed program may spend on one path at high precision, in products of doubles: about a minute.
inline constexpr double kThoroughProducts = 1e11;

/// For a `Ledger`: keeps the bounds so far in the answer, where a limit finds them, and shows them to
/// `Options::interim`.
inline std::function<void(const ProvedFacts&)> running_bounds(const ProblemView& problem, const Options& options,
                                                              Answer& answer) {
  return [&, problem](const ProvedFacts& facts) {
    if (!problem.shape().objective) return;
    facts.report(problem, answer);
    if (options.interim) options.interim(answer);
  };
}

}  // namespace polarlift
