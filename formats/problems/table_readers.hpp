#pragma once

// The readers behind `read_problem` for the formats of numerical solvers.

#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/problem_files.hpp"
#include "polarlift/formats/problems/problem_size.hpp"
#include "polarlift/formats/problems/reading.hpp"

namespace polarlift {

/// Each is false for every valid .lmi file.
bool is_sdpa(const Source& source);
bool is_cbf(const Source& source);

SparseProblem read_sdpa(const Source& source, const ReadOptions& options, Storage storage,
                        std::vector<std::string>& notes);
Reading read_cbf(const Source& source, const ReadOptions& options, Storage storage);

/// The first line of what `write_sdpa` writes.
inline constexpr std::string_view kSparseTitle = "\" SDPA, sparse\n";

/// Completes a message about a condition that `ReadOptions::relax` would leave out.
inline constexpr const char* kRelaxAdvice = "are not supported; --relax solves the problem without them";

}  // namespace polarlift
