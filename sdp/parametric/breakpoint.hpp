#pragma once

#include <optional>

#include "polarlift/sdp/parametric/span.hpp"
#include "polarlift/sdp/value_function.hpp"

namespace polarlift {

/// The piece at the common end of two spans; nothing if they are one piece with it. At an end of the range, one is
/// null.
std::optional<Piece> breakpoint(const StandardForm& form, const RealAlgebraic& t, const Span* left, const Span* right,
                                const Subsolver& solve);

}  // namespace polarlift
