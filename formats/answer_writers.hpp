#pragma once

#include <cstdint>
#include <iosfwd>
#include <string_view>

#include "polarlift/sdp/answer.hpp"

namespace polarlift {

/// The number in "format".
inline constexpr std::uint64_t kAnswerFormat = 1;

/// The words that both forms of an answer use.
std::string_view to_string(Status status);
std::string_view to_string(Guarantee guarantee);

/// Writes the whole answer as the JSON of docs/formats.md. Only its last member, "statistics", can differ between runs
/// with the same input and seed.
void write_json(std::ostream& out, const Answer& answer, std::string_view command, int threads = 1);

/// Writes the answer for a person: long polynomials are replaced by their size, and are never converted to decimal.
void write_text(std::ostream& out, const Answer& answer);

/// Writes the time of each phase and the figures, one to a line.
void write_text(std::ostream& out, const Statistics& statistics);

}  // namespace polarlift
