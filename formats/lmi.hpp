#pragma once

#include <iosfwd>

#include "polarlift/formats/source.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// Reads the .lmi format of docs/formats.md, in time linear in the text and in the dense problem.
/// Throws `ParseError` at the first thing that is wrong, ambiguous, or over a limit of limits.hpp.
Problem read_lmi(const Source& source);

/// Writes the plain form of the format, which `read_lmi` reads back as the same problem.
/// Throws `InvalidInput`, before writing, if a variable's name is not a name in the format or is repeated.
void write_lmi(std::ostream& out, const Problem& problem);

}  // namespace polarlift
