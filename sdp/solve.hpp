#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "polarlift/algebra/errors.hpp"
#include "polarlift/algebra/run.hpp"
#include "polarlift/homotopy/polynomial_system.hpp"
#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

struct Options : RunOptions {
  int digits = 20;  ///< Significant digits of the decimals.
  Engine engine = Engine::automatic;
  bool any_rank = false;  ///< Without an objective, accept any feasible point rather than one of least rank.
};

/// With an objective, the optimum; without one, a feasible point of least rank.
/// Throws `InvalidInput` for a malformed problem. A limit gives the status `undecided`, never an exception.
Answer solve(const Problem& problem, const Options& options = {});

/// The isolated complex critical points of the objective where the rank is exactly `rank`; all of that locus if it is
/// finite. The problem has one matrix. Errors are as for `solve`.
Answer critical(const Problem& problem, std::size_t rank, const Options& options = {});

/// `solve_system` as an answer, with the real points: `solved` or `positive_dimensional`. The unknowns have the names
/// `variables`. Errors are as for `solve`.
Answer solve(const System& system, const std::vector<std::string>& variables, const Groups& groups = {},
             const Options& options = {});

}  // namespace polarlift
