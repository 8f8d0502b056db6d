#include "polarlift/sdp/convex/small_ranges.hpp"

#include <algorithm>
#include <optional>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/sdp/critical/locus.hpp"
#include "polarlift/sdp/pencils/strata.hpp"

namespace polarlift {
namespace {

constexpr std::size_t kLargestRank = 3;
/// Strata whose ladder would pass this degree cost about as much as the complete method.
constexpr long kLargestSampledDegree = 300;
constexpr long kSliceBound = 30;

/// Points of the locus on a rational slice, in the space's variables.
Parametrization sample(ReducedStratum reduced, const AffineMap& trace_one, Context& context) {
  Stratum& stratum = reduced.stratum;
  AffineMap map = trace_one.after(reduced.map);
  if (stratum.pencil.variables == 0 || stratum.pencil.blocks.empty()) return single_point(rationals(map.origin));
  if (generic_degree(stratum.pencil, stratum.ranks, stratum.codimension()) > kLargestSampledDegree) return {};
  Locus locus = locus_dimension(stratum, context);
  if (locus.dimension > 0) {
    std::vector<Vector> forms(*locus.dimension, Vector(stratum.pencil.variables + 1));
    for (Vector& form : forms) std::generate(form.begin(), form.end(), [&] { return context.within(kSliceBound); });
    const std::optional<AffineMap> slice = solve_affine(forms, stratum.pencil.variables);
    if (!slice) return {};
    stratum = {stratum.pencil.substituted(*slice), stratum.ranks, slice->pull_back(stratum.objective)};
    map = map.after(*slice);
    if (stratum.pencil.variables == 0) return single_point(rationals(map.origin));
    locus = locus_dimension(stratum, context);
  }
  return locus.dimension == 0 ? compose(lift_finite_locus(stratum, locus.points, context), map.rational_matrix())
                              : Parametrization();
}

/// The matrices of the space that vanish wherever all those of a set do, unless that is nowhere.
std::optional<Face> within_range_of(const Pencil& space, const Parametrization& set) {
  Blocks squares = space.at(Vector(space.variables));
  for (std::size_t k = 0; k < set.degree(); ++k) {
    Vector coefficients;
    for (const Polynomial& f : set.numerators) coefficients.push_back(k < f.size() ? Algebraic(f[k]) : Algebraic());
    const Blocks member = space.at(coefficients);
    for (std::size_t b = 0; b < member.size(); ++b) squares[b] = squares[b] + member[b] * member[b];
  }
  Blocks kernels;
  for (const Dense& square : squares) {
    const Dense basis = kernel(square);
    kernels.push_back(basis * basis.transposed());
  }
  if (std::all_of(kernels.begin(), kernels.end(), [](const Dense& z) { return is_zero(z); })) return std::nullopt;
  Face face(space, AffineMap::identity(space.variables));
  face.annihilate(space, kernels);
  face.simplify();
  return face;
}

}  // namespace

bool propose_small_ranges(const Pencil& space, const std::function<bool(const Face&)>& accept, Context& context) {
  Vector trace = space.paired_with(identity_like(space));
  trace[0] = -1;
  const std::optional<AffineMap> trace_one = solve_affine({trace}, space.variables);
  if (!trace_one) return false;
  Pencil slice = space.substituted(*trace_one);
  for (Block& block : slice.blocks) block.weight = 1;
  for (std::size_t rank = 1; rank <= kLargestRank; ++rank) {
    for (const ReducedStratum& stratum : strata_of_rank(slice, rank, Vector(slice.variables + 1), context)) {
      for (const Parametrization& part : irreducible_parts(sample(stratum, *trace_one, context), context)) {
        const std::optional<Face> face = within_range_of(space, part);
        if (face && accept(*face)) return true;
      }
    }
  }
  return false;
}

}  // namespace polarlift
