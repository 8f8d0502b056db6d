#pragma once

#include <iosfwd>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/sdp/value_function.hpp"

namespace polarlift {

/// Defines a function of the parameter in the language of a computer algebra system: see docs/answers.md.
void write_piecewise(std::ostream& out, const ValueFunction& function, AnswerFormat language);

}  // namespace polarlift
