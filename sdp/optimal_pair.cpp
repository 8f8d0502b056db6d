#include "polarlift/sdp/optimal_pair.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/sdp/regular_points.hpp"
#include "polarlift/sdp/strata.hpp"

namespace polarlift {
namespace {

/// A point of the set, whose coordinates are those of a pair, at which A(x) and Z are both semidefinite.
std::optional<OptimalPair> semidefinite_pair(const Stratum& stratum, const Parametrization& set, Context& context) {
  const GeneratorCoordinate generator{stratum.pencil.field, stratum.pencil.variables};
  OptimalPair pair{{}, {}, stratum.pencil.variables, generator.field != nullptr};
  Pencil both = dual_pencil(stratum.pencil, pair.dual_offset());
  both.blocks.insert(both.blocks.begin(), stratum.pencil.blocks.begin(), stratum.pencil.blocks.end());
  Ranks bounds = stratum.ranks;
  for (std::size_t b = 0; b < stratum.ranks.size(); ++b) bounds.push_back(both.blocks[b].rows() - stratum.ranks[b]);
  std::vector<FeasiblePoint> found = feasible_points(both, bounds, set, generator, context);
  if (found.empty()) return std::nullopt;
  pair.unique = found[0].ranks == bounds;
  pair.point = std::move(found[0].point);
  pair.ranks = std::move(found[0].ranks);
  pair.ranks.resize(stratum.ranks.size());
  return pair;
}

}  // namespace

Pencil dual_pencil(const Pencil& pencil, std::size_t offset) {
  Pencil result{offset, {}};
  for (const Block& block : pencil.blocks) result.variables += block.dimension();
  for (const Block& block : pencil.blocks) {
    Block& dual = result.blocks.emplace_back();
    dual.a.assign(result.variables + 1, Dense(block.rows(), block.rows()));
    for (std::size_t i = 0; i < block.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        Dense& unit = dual.a[++offset];
        unit(i, j) = unit(j, i) = 1;
      }
    }
  }
  return result;
}

ExactPair exact(const OptimalPair& pair, const Pencil& pencil, Context& context) {
  ExactPair result{to_algebraic(pair.point, context), {}, {}};
  result.z = dual_pencil(pencil, pair.dual_offset()).at(result.x);
  result.extension.field = common_field(result.x);
  if (pair.has_generator) result.extension.generator = result.x[pair.variables];
  result.x.resize(pair.variables);
  return result;
}

std::optional<OptimalPair> regular_optimal_pair(const Pencil& pencil, const Vector& objective, const Options& options,
                                                Context& context) {
  for (Ranks& ranks : pataki_rank_vectors(pencil, context)) {
    const Stratum stratum{pencil, std::move(ranks), objective};
    const Fibre fibre = regular_fibre(stratum, PrimeField(context.prime()), options.engine, context);
    if (fibre.empty()) continue;
    const Parametrization set = lift_regular(stratum, fibre, Coordinates::primal_and_dual, context);
    if (std::optional<OptimalPair> pair = semidefinite_pair(stratum, set, context)) return pair;
  }
  return std::nullopt;
}

OptimalPair optimal_pair(const Pencil& pencil, const Vector& objective, const Options& options, Context& context) {
  if (std::optional<OptimalPair> pair = regular_optimal_pair(pencil, objective, options, context)) return *pair;
  throw Undecided("the problem is degenerate: no regular critical point is optimal");
}

}  // namespace polarlift
