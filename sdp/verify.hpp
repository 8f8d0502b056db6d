#pragma once

#include <optional>
#include <string>
#include <vector>

#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// What `verify` found, one sentence for each claim.
struct Verification {
  std::vector<std::string> proved;
  /// Claims that have no certificate, such as least rank or completeness.
  std::vector<std::string> unproved;
  /// The first claim that is false, or that needs a certificate and has none.
  std::optional<std::string> refuted;
  /// Whether the status and the value are among the proved claims.
  bool status_proved = false;
};

/// Checks an answer of `solve`, `critical` or `low_rank` against the problem alone, in exact and ball arithmetic. It
/// calls no solver, and no random choice can make it accept a false claim. Throws `Undecided` at a limit of `options`.
/// An answer for another rank bound than the problem's is refuted unless it has a proof that holds for both.
Verification verify(const Problem& problem, const Answer& answer, const RunOptions& options = {});

}  // namespace polarlift
