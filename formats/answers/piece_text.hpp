#pragma once

// The pieces of a value function, for a person.

#include <iosfwd>
#include <string>
#include <vector>

#include "polarlift/formats/answers/answer_text.hpp"
#include "polarlift/sdp/value_function.hpp"

namespace polarlift {

/// A table with a row for each piece, and then the numbers and the branches that have no short formula.
void write_pieces(std::ostream& out, const ValueFunction& function, const std::vector<std::string>& variables,
                  const Notation& notation);

}  // namespace polarlift
