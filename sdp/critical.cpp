#include <algorithm>
#include <string>
#include <utility>

#include "polarlift/geometric_resolution/set_operations.hpp"
#include "polarlift/sdp/answering.hpp"
#include "polarlift/sdp/locus.hpp"
#include "polarlift/sdp/problem_data.hpp"
#include "polarlift/sdp/regular_points.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift {
namespace {

Parametrization critical_points(const Stratum& stratum, const Options& options, Context& context) {
  const PrimeField field(context.prime());
  const Fibre fibre = regular_fibre(stratum, field, options.engine, context);
  if (is_full(stratum, fibre)) return lift_regular(stratum, fibre, Coordinates::primal, context);
  const Locus locus = survey(stratum, field, context);
  if (locus.dimension == 0) return lift_finite_locus(stratum, locus.points, context);
  if (!locus.dimension || generic_degree(stratum.pencil, stratum.ranks, stratum.pencil.variables) == 0) return {};
  throw Undecided("the critical points fail the regularity test");
}

}  // namespace

Answer critical(const Problem& problem, std::size_t rank, const Options& options) {
  validate(problem);
  if (problem.blocks.size() != 1 || !problem.inequalities.empty()) {
    throw InvalidInput("critical takes one matrix, with equalities but no other inequality");
  }
  const Pencil whole = whole_pencil(problem);
  if (rank > whole.blocks[0].full_rank()) throw InvalidInput("the rank exceeds the size of the matrix");
  return answering(problem.variables, options, [&](Answer& answer, Context& context) {
    answer.status = Status::solved;
    const std::optional<AffineMap> space = equality_space(problem);
    if (!space) return;
    const Stratum stratum{whole.substituted(*space), {rank}, space->pull_back(minimized_form(problem))};
    Parametrization set = critical_points(stratum, options, context);
    if (!problem.equalities.empty() && set.degree() > 0) set = compose(set, space->rational_matrix());
    add_with_real_points(answer, std::move(set), rank, options.digits, context);
  });
}

}  // namespace polarlift
