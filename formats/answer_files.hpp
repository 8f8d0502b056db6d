#pragma once

/// @file
/// Answers in the formats of docs/answers.md. The writers do not check for a failed write: test the stream afterwards.

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/source.hpp"
#include "polarlift/sdp/answer.hpp"

namespace polarlift {

/// The version of the JSON format, which is written in its member "format".
inline constexpr std::uint64_t kAnswerFormat = 1;

/// The word for a status in every output format, such as "optimal".
std::string_view to_string(Status status);
/// "proved" or "probabilistic".
std::string_view to_string(Guarantee guarantee);

/// Writes the whole answer as JSON. Only its last member, "statistics", can differ between runs with the same input and
/// seed. `command` names the answer's solver: "solve", "certify", "critical", "lowrank", "curve", "system", "sos" or
/// "parametric". Throws `InvalidInput` for any other.
void write_json(std::ostream& out, const Answer& answer, std::string_view command, int threads = 1);

/// Writes the answer for a person: a long polynomial is shown only by its degree and the length of its coefficients.
void write_text(std::ostream& out, const Answer& answer);

/// Writes the time of each phase and the counts in `figures`, one to a line.
void write_text(std::ostream& out, const Statistics& statistics);

/// `latex` has the same content as `text`. The formats of computer algebra systems have the members of `json`, without
/// the witness, the standard form and the statistics.
enum class AnswerFormat { text, json, latex, maple, mathematica, sage, gp };
/// Writes the answer in any format. `command` is as for `write_json`.
void write_answer(std::ostream& out, const Answer& answer, AnswerFormat format, std::string_view command,
                  int threads = 1);

/// What `read_answer` finds in a file.
struct SavedAnswer {
  std::string command;  ///< As given to `write_json`.
  /// Without its statistics. Nothing in it has been checked against a problem: see `verify`.
  Answer answer;
  /// The first member that contradicts the others, such as a "degree" that is not that of q. If there is one,
  /// treat the file as refuted, whatever `verify` says of `answer`.
  std::optional<std::string> contradiction;
  /// The JSON members that were not read into `answer`, such as "curve" and unknown ones, by their paths. `verify`
  /// never sees them, so they are unchecked. The statistics are not listed.
  std::vector<std::string> unread;
};

/// Reads the JSON of a decided answer, other than one of `count_critical`, or of an undecided one that has bounds or
/// pieces. Members that it does not know, and "curve", are left unread. The polynomial of `Answer::sos` has no terms,
/// since the file omits it. Throws `InvalidInput`, with the cause, for anything else.
SavedAnswer read_answer(const Source& source);

}  // namespace polarlift
