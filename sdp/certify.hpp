#pragma once

#include "polarlift/sdp/solve.hpp"

namespace polarlift {

/// A proved enclosure of the optimum and of an optimiser, with its rank, in `Answer::enclosure`; without an objective,
/// of a feasible point. The cost is polynomial in the size, whatever the algebraic degree. The status is `optimal`,
/// `feasible`, `infeasible` or `unbounded`, always proved, or `undecided` if the problem is too degenerate for
/// numerical proofs. Errors are as for `solve`.
Answer certify(const Problem& problem, const Options& options = {});

}  // namespace polarlift
