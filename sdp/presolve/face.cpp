#include "polarlift/sdp/presolve/face.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/sdp/presolve/hidden_blocks.hpp"

namespace polarlift {
namespace {

/// The block's principal submatrices that are left once its common kernel is dropped and it is split.
std::vector<Dense> irreducible_parts(const Block& block) {
  const std::size_t size = block.rows();
  Dense stacked(block.a.size() * size, size);
  auto out = stacked.begin();
  for (const Dense& matrix : block.a) out = std::copy(matrix.begin(), matrix.end(), out);
  std::vector<std::size_t> left = echelon(std::move(stacked)).pivots;
  std::vector<Dense> parts;
  while (!left.empty()) {
    std::vector<std::size_t> part{left.back()};
    left.pop_back();
    for (std::size_t k = 0; k < part.size(); ++k) {
      const auto linked = std::stable_partition(left.begin(), left.end(),
                                                [&](std::size_t j) { return is_zero(entry(block, part[k], j)); });
      part.insert(part.end(), linked, left.end());
      left.erase(linked, left.end());
    }
    std::sort(part.begin(), part.end());
    parts.insert(parts.begin(), selection(size, part));
  }
  return parts;
}

/// A column v with v^T a v < 0, for a symmetric matrix that is not semidefinite.
Dense negative_direction(Dense a) {
  const std::size_t size = a.rows();
  Dense basis = Dense::identity(size);
  for (std::size_t k = 0;; ++k) {
    if (a(k, k).sign() < 0) return basis.block(0, k, size, 1);
    Dense step = Dense::identity(size);
    for (std::size_t j = k + 1; j < size; ++j) {
      if (a(k, j).is_zero()) continue;
      step(k, j) = a(k, k).is_zero() ? -(a(j, j) + 1) / (2 * a(k, j)) : -a(k, j) / a(k, k);
      if (a(k, k).is_zero()) return (basis * step).block(0, j, size, 1);
    }
    basis = basis * step;
    a = step.transposed() * a * step;
  }
}

}  // namespace

Face::Face(const Pencil& whole, AffineMap space) : pencil(whole.substituted(space)), outer(std::move(space)) {
  for (const Block& block : whole.blocks) {
    origins.push_back({sizes.size(), Dense::identity(block.rows())});
    sizes.push_back(block.rows());
  }
}

void Face::replace_blocks(const std::vector<std::vector<Dense>>& bases) {
  const std::vector<Block> old_blocks = std::exchange(pencil.blocks, {});
  const std::vector<Origin> old_origins = std::exchange(origins, {});
  for (std::size_t b = 0; b < bases.size(); ++b) {
    for (const Dense& basis : bases[b]) {
      if (basis.columns() == 0) continue;
      const bool same = basis == Dense::identity(basis.rows());
      pencil.blocks.push_back(same ? old_blocks[b] : transformed(old_blocks[b], basis, basis));
      origins.push_back({old_origins[b].source, old_origins[b].basis * basis});
    }
  }
}

std::optional<Blocks> Face::simplify() {
  std::vector<std::vector<Dense>> bases;
  for (const Block& block : pencil.blocks) bases.push_back(irreducible_parts(block));
  replace_blocks(bases);

  if (!pencil.field) {
    bases.clear();
    for (const Block& block : pencil.blocks) bases.push_back(hidden_blocks(block));
    replace_blocks(bases);
  }

  bases.assign(pencil.blocks.size(), {});
  for (std::size_t b = 0; b < bases.size(); ++b) {
    const Block& block = pencil.blocks[b];
    if (!is_constant(block)) {
      bases[b] = {Dense::identity(block.rows())};
    } else if (inertia(block.a[0]).negative == 0) {
      constant_rank += block.weight * block.rows();
    } else {
      Blocks z;
      for (const Block& other : pencil.blocks) z.emplace_back(other.rows(), other.rows());
      const Dense v = negative_direction(block.a[0]);
      z[b] = v * v.transposed();
      return outer_dual(z);
    }
  }
  replace_blocks(bases);
  drop_lineality();
  return std::nullopt;
}

void Face::drop_lineality() {
  const std::size_t n = pencil.variables;
  const Dense linear = linear_part(pencil);
  const std::vector<std::size_t> independent = echelon(linear).pivots;
  if (independent.size() == n) return;
  const Dense directions = outer.basis * (linear.rows() == 0 ? Dense::identity(n) : kernel(linear));
  for (std::size_t j = 0; j < directions.columns(); ++j) lineality.push_back(column(directions, j));
  substitute({Vector(n), selection(n, independent)});
}

void Face::substitute(const AffineMap& map) {
  pencil = pencil.substituted(map);
  outer = outer.after(map);
}

bool Face::annihilate(const Pencil& whole, const Blocks& z) {
  std::vector<Vector> forms = product_entries(whole, z);
  for (Vector& form : forms) form = outer.pull_back(form);
  const std::optional<AffineMap> space = solve_affine(forms, pencil.variables);
  if (space) substitute(*space);
  return space.has_value();
}

void Face::relax(const Blocks& x) {
  std::vector<std::vector<Dense>> bases;
  for (const Dense& block : x) bases.push_back({is_zero(block) ? Dense::identity(block.rows()) : kernel(block)});
  replace_blocks(bases);
}

void Face::embed(const Extension& extension) {
  polarlift::embed(pencil, extension);
  polarlift::embed(outer.origin, extension);
  polarlift::embed(outer.basis, extension);
  for (Origin& origin : origins) polarlift::embed(origin.basis, extension);
  for (Vector& direction : lineality) polarlift::embed(direction, extension);
}

Blocks Face::outer_dual(const Blocks& z) const {
  Blocks result;
  for (const std::size_t size : sizes) result.emplace_back(size, size);
  for (std::size_t b = 0; b < z.size(); ++b) {
    const auto& [source, basis] = origins[b];
    if (!is_zero(z[b])) result[source] = result[source] + basis * z[b] * basis.transposed();
  }
  return result;
}

std::size_t Face::rank_of(const std::vector<std::size_t>& ranks) const {
  std::size_t total = constant_rank;
  for (std::size_t b = 0; b < ranks.size(); ++b) total += pencil.blocks[b].weight * ranks[b];
  return total;
}

std::size_t Face::full_rank() const {
  std::vector<std::size_t> ranks;
  for (const Block& block : pencil.blocks) ranks.push_back(block.rows());
  return rank_of(ranks);
}

}  // namespace polarlift
