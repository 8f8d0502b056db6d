#pragma once

#include <string>
#include <vector>

#include "polarlift/formats/problems/problem_size.hpp"
#include "polarlift/formats/problems/reading.hpp"

namespace polarlift {

/// Follows the name of a file that was given a value for a parameter.
inline constexpr const char* kNoParameter = ": the problem has no parameter to give a value to";

/// `parameter` is as in `ReadOptions`.
Reading read_lmi_entries(const Source& source, Storage storage, std::vector<std::string>& notes,
                         const std::optional<Rational>& parameter = {});

}  // namespace polarlift
