#pragma once

#include <string>
#include <vector>

#include "polarlift/formats/problems/problem_size.hpp"
#include "polarlift/formats/problems/reading.hpp"

namespace polarlift {

Reading read_lmi_entries(const Source& source, Storage storage, std::vector<std::string>& notes);

}  // namespace polarlift
