#pragma once

#include "polarlift/algebra/real/real_algebraic.hpp"
#include "polarlift/sdp/answer.hpp"

// Between a real algebraic number and the form in which an answer holds it.

namespace polarlift {

inline RealAlgebraic exact_number(const Value& value) { return {value.polynomial, value.interval}; }

inline Value written_number(const RealAlgebraic& number, int digits) {
  return {number.decimal(digits), number.polynomial(), number.interval()};
}

}  // namespace polarlift
