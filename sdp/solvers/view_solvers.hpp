#pragma once

#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/options.hpp"

namespace polarlift {

/// `solve` and `certify`, for a sparse problem and a model alike.
Answer solve_view(const ProblemView& problem, const Options& options);
Answer certify_view(const ProblemView& problem, const Options& options);

}  // namespace polarlift
