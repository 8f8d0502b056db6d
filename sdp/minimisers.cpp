#include "polarlift/sdp/minimisers.hpp"

#include "polarlift/geometric_resolution/set_operations.hpp"
#include "polarlift/sdp/locus.hpp"
#include "polarlift/sdp/regular_points.hpp"

namespace polarlift {

std::optional<Candidates> regular_candidates(const Stratum& stratum, const Options& options, Context& context) {
  const Vector& c = stratum.objective;
  if (stratum.pencil.variables == 0) return Candidates{single_point(std::vector<Rational>())};
  if (stratum.pencil.blocks.empty()) {
    return is_zero(Vector(c.begin() + 1, c.end())) ? std::nullopt : std::optional(Candidates());
  }
  const PrimeField field(context.prime());
  const Fibre fibre = regular_fibre(stratum, field, options.engine, context);
  if (is_full(stratum, fibre)) return Candidates{lift_regular(stratum, fibre, Coordinates::primal, context)};
  const Locus locus = survey(stratum, field, context);
  if (!locus.dimension) return Candidates();
  if (locus.dimension == 0) return Candidates{lift_finite_locus(stratum, locus.points, context)};
  return std::nullopt;
}

}  // namespace polarlift
