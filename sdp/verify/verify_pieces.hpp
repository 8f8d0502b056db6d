#pragma once

#include "polarlift/sdp/models/standard_form.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {

/// `verify` for an answer that has a value function. It proves the status and the value at each sample and at each
/// point that has a proof, but nothing between them.
Verification verify_pieces(const StandardForm& form, const Answer& answer, Context& context);

}  // namespace polarlift
