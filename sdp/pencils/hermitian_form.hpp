#pragma once

// The real form of a Hermitian matrix X + iY is [[X, -Y], [Y, X]], of twice its rank. As a symmetric pencil it is never
// generic: its rank drops by two at once, and its dual solutions are not unique.

#include <optional>

#include "polarlift/sdp/pencils/stratum.hpp"

namespace polarlift {

/// Whether each of a symmetric block's matrices has that form.
bool is_hermitian_form(const Block& block);

/// The stratum with the general matrix X + `unit` Y in place of each real form, at half its rank. Modulo a prime at
/// which `unit` squares to -1, it has the same points. Nothing if there is no real form, or if one has an odd rank.
std::optional<Stratum> complex_stratum(const Stratum& stratum, const Integer& unit);

/// `generic_degree`, for pencils that are generic but for their real forms.
Integer expected_degree(const Stratum& stratum);

}  // namespace polarlift
