#pragma once

#include <string>
#include <vector>

#include "polarlift/sdp/convex/convex.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/sparse_problem.hpp"

namespace polarlift {

/// Whether any feasible point will do for a problem without an objective. With irrational data none of least rank is
/// sought.
bool takes_any_rank(const ProblemView& problem, const Options& options);

/// Decides a valid problem by the methods of docs/decision.md. Throws `Undecided` at a limit, with what is established
/// in `known`. `rounding` is as for `guided_pair`.
Verdict verdict_of(const ProblemView& problem, double rounding, const Options& options, Context& context,
                   std::vector<std::string>& known);

/// In the user's terms.
Answer answer_of(const ProblemView& problem, Verdict verdict, const Options& options, Context& context);

/// Runs the checker on the answer, so that `proved` means what it says. Throws `Unlucky` if it is refuted.
void prove_answer(const ProblemView& problem, Answer& answer, Context& context);

}  // namespace polarlift
