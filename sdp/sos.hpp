#pragma once

#include "polarlift/sdp/gram.hpp"
#include "polarlift/sdp/solve.hpp"
#include "polarlift/sdp/squares.hpp"

namespace polarlift {

/// The answer of `solve` on the Gram problem, with the basis and the identity in `Answer::sos`. The status is
/// `feasible`, or `optimal` for a lower bound, or `infeasible`. The identity has passed `identity_holds`.
/// `Options::any_rank` and `Options::all` play no part. Errors are as for `solve`.
Answer sum_of_squares(const NamedPolynomial& f, const SosGoal& goal = {}, const Options& options = {});

/// Whether there is an identity, its weights are positive, and its two sides expand to the same polynomial, exactly.
/// The field's polynomial must be irreducible, and its interval must isolate a root.
bool identity_holds(const SumOfSquares& sos, Context& context);

}  // namespace polarlift
