#pragma once

#include "polarlift/formats/source.hpp"

namespace polarlift {

/// The refusal of a .lmi text, with a better cause if its line has a form from another system: a displayed matrix,
/// `complex X(2, 2)`, or an imaginary number such as 1j with no `imaginary j`. It sees only text that is refused
/// anyway, so a wrong guess here cannot change an answer.
ParseError with_advice(const Source& source, const ParseError& error);

}  // namespace polarlift
