#pragma once

#include <optional>
#include <string>

#include "polarlift/formats/source.hpp"
#include "polarlift/sdp/answer.hpp"

namespace polarlift {

struct SavedAnswer {
  std::string command;
  /// Without its statistics. Nothing in it has been checked against a problem: see `verify`.
  Answer answer;
  /// The first member that contradicts the others, such as a "degree" that is not that of q. It is a false claim.
  std::optional<std::string> contradiction;
};

/// Reads the JSON of a decided answer of `solve`, `critical` or `lowrank`, and ignores members that it does not know.
/// Throws `InvalidInput`, with the cause, for anything else.
SavedAnswer read_answer(const Source& source);

}  // namespace polarlift
