#include "polarlift/sdp/pencils/strata.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/sdp/pencils/degree_limits.hpp"
#include "polarlift/sdp/pencils/hermitian_form.hpp"

namespace polarlift {
namespace {

/// More strata than this could not be visited in any reasonable time.
constexpr std::size_t kMostStrata = 1'000'000;

template <class T>
std::vector<T> by_increasing_cost(std::vector<std::pair<Integer, T>> priced) {
  std::stable_sort(priced.begin(), priced.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<T> result;
  for (auto& entry : priced) result.push_back(std::move(entry.second));
  return result;
}

void require_few(std::size_t strata) {
  if (strata > kMostStrata) throw Undecided("there are more than a million rank vectors to try");
}

void extend_pataki(const Pencil& pencil, const std::pair<Ranks, Ranks>& least, Ranks& ranks, std::size_t codimension,
                   std::size_t room, std::vector<std::pair<Integer, Ranks>>& found, Context& context) {
  if (codimension > pencil.variables || room < pencil.variables) return;
  if (ranks.size() == pencil.blocks.size()) {
    context.checkpoint();
    require_few(found.size());
    found.emplace_back(generic_degree(pencil, ranks, pencil.variables), ranks);
    return;
  }
  const Block& block = pencil.blocks[ranks.size()];
  const std::size_t b = ranks.size();
  for (std::size_t r = least.first[b]; r + least.second[b] <= block.rows(); ++r) {
    ranks.push_back(r);
    extend_pataki(pencil, least, ranks, codimension + block.codimension(r), room - r * (r + 1) / 2, found, context);
    ranks.pop_back();
  }
}

/// A depth-first walk over the blocks that substitutes each linear condition as it is chosen.
class Walk {
 public:
  Walk(const Vector& objective, Context& context) : objective_(objective), context_(context) {}

  void extend(const Pencil& pencil, const AffineMap& map, std::size_t left) {
    context_.checkpoint();
    if (ranks_.size() == pencil.blocks.size()) {
      if (left == 0) record(pencil, map);
      return;
    }
    const Block& block = pencil.blocks[ranks_.size()];
    const bool constant = is_constant(block);
    const Inertia fixed = constant ? inertia(block.a[0]) : Inertia();
    const std::size_t step = is_hermitian_form(block) ? 2 : 1;
    for (std::size_t r = 0; r <= block.rows() && fixed.negative == 0; r += step) {
      if (block.weight * r > left || (constant && r != fixed.positive)) continue;
      ranks_.push_back(r);
      if (r > 0 || constant) {
        extend(pencil, map, left - block.weight * r);
      } else if (const std::optional<AffineMap> space = solve_affine(entries(block), pencil.variables)) {
        extend(pencil.substituted(*space), map.after(*space), left);
      }
      ranks_.pop_back();
    }
  }

  std::vector<std::pair<Integer, ReducedStratum>> found;

 private:
  void record(const Pencil& pencil, const AffineMap& map) {
    Stratum stratum{{pencil.variables, {}, pencil.field}, {}, map.pull_back(objective_)};
    for (std::size_t b = 0; b < ranks_.size(); ++b) {
      if (ranks_[b] == 0 || ranks_[b] == pencil.blocks[b].rows()) continue;
      stratum.pencil.blocks.push_back(pencil.blocks[b]);
      stratum.ranks.push_back(ranks_[b]);
    }
    require_few(found.size());
    const Integer cost = generic_degree(stratum.pencil, stratum.ranks, pencil.variables);
    found.emplace_back(cost, ReducedStratum{std::move(stratum), map, ranks_});
  }

  const Vector& objective_;
  Context& context_;
  Ranks ranks_;
};

}  // namespace

std::vector<Ranks> pataki_rank_vectors(const Pencil& pencil, Context& context, Ranks least, Ranks least_dual) {
  require_not_huge(pencil);
  std::vector<std::pair<Integer, Ranks>> found;
  Ranks ranks;
  least.resize(pencil.blocks.size());
  least_dual.resize(pencil.blocks.size());
  extend_pataki(pencil, {least, least_dual}, ranks, 0, dual_dimension(pencil), found, context);
  return by_increasing_cost(std::move(found));
}

std::vector<ReducedStratum> strata_of_rank(const Pencil& pencil, std::size_t total, const Vector& objective,
                                           Context& context) {
  require_not_huge(pencil);
  Walk walk(objective, context);
  walk.extend(pencil, AffineMap::identity(pencil.variables), total);
  return by_increasing_cost(std::move(walk.found));
}

bool has_few_critical_points(const std::vector<std::size_t>& sizes, std::size_t variables, Context& context) {
  constexpr std::size_t kSmall = 6;
  constexpr long kFewPoints = 200;
  if (sizes.empty() || std::max({variables, sizes.size(), std::ranges::max(sizes)}) > kSmall) return false;
  Pencil shapes{variables, {}};
  for (const std::size_t size : sizes) shapes.blocks.push_back({{Dense(size, size)}});
  Integer total;
  for (const Ranks& ranks : pataki_rank_vectors(shapes, context)) total += generic_degree(shapes, ranks, variables);
  return total <= kFewPoints;
}

}  // namespace polarlift
