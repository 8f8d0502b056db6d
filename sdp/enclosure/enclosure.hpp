#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/pencils/stratum.hpp"
#include "polarlift/sdp/programs/reduction.hpp"
#include "polarlift/sdp/sparse_problem.hpp"

namespace polarlift {

/// Up to so many coefficients, zeros included, an enclosure is sought whatever it costs, even if few digits are asked
/// for.
inline constexpr double kAlwaysEnclosedCoefficients = 2e7;

/// Splits the small blocks of a rational, already split reduction that are direct sums in another basis. True if any
/// was split.
bool split_hidden_blocks(Reduction& reduction, Context& context);

struct EnclosedMinimiser {
  Enclosure enclosure;
  /// The user's x, to at least 128 bits. `enclosure_fault` repeats the proof from it.
  std::vector<Rational> centre;
};

/// Decimal intervals of `digits` digits that are proved to hold a minimiser and the optimal value, and the rank there.
/// The minimiser is the only one, but for the reduction's lineality.
///
/// `reduction` stands for `program_of(problem)` on its equalities after `split_blocks`, `split_hidden_blocks` and
/// `drop_lineality`. `near`, in its variables, should be good to about 26 bits, and `ranks` are the likely ranks of its
/// blocks. Neither is trusted. Nothing unless the optimal pair has these ranks, is strictly complementary and
/// nondegenerate, and is conditioned well enough for doubles; nor for a very large program on which the test would cost
/// more than an interior-point method.
std::optional<EnclosedMinimiser> enclose_minimiser(const SparseProblem& problem, const Reduction& reduction,
                                                   const std::vector<Rational>& near, const Ranks& ranks, int digits,
                                                   Context& context);

/// Outward decimal intervals around an exact point and its value.
Enclosure enclose_point(const SparseProblem& problem, const std::vector<Rational>& x, std::size_t rank, int digits);

/// Proves that `claimed` holds a minimiser, with that rank, and the optimal value, starting from `centre` alone.
/// Returns the first claim that it cannot prove, or nothing. The problem's rank bound is ignored.
std::optional<std::string> enclosure_fault(const SparseProblem& problem, const Enclosure& claimed,
                                           const std::vector<Rational>& centre, Context& context);

}  // namespace polarlift
