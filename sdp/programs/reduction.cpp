#include "polarlift/sdp/programs/reduction.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/sparse/eigenvalue_bounds.hpp"

namespace polarlift {
namespace {

/// For each block, the rows of [A_0 A_1 ... A_n].
std::vector<std::vector<SparseVector>> joined_rows(const SparseProgram& program) {
  const Layout& layout = program.layout;
  std::vector<std::vector<std::vector<std::pair<std::size_t, const Algebraic*>>>> entries;
  for (const std::size_t size : layout.sizes()) entries.emplace_back(size);
  for (std::size_t k = 0; k < program.a.size(); ++k) {
    for (const auto& [index, value] : program.a[k]) {
      const auto [b, row, column] = layout.place(index);
      entries[b][row].emplace_back(k * layout.sizes()[b] + column, &value);
      if (row != column) entries[b][column].emplace_back(k * layout.sizes()[b] + row, &value);
    }
  }
  std::vector<std::vector<SparseVector>> rows(layout.blocks());
  for (std::size_t b = 0; b < rows.size(); ++b) {
    for (const auto& own : entries[b]) {
      SparseVector& row = rows[b].emplace_back();
      row.reserve(own.size());
      for (const auto& [index, value] : own) row.push_back({index, *value});
    }
  }
  return rows;
}

}  // namespace

Reduction::Reduction(const SparseProgram& whole, const Nullspace& space)
    : program(whole.substituted(space.columns)),
      origins(whole_blocks(whole.layout)),
      outer(space.columns),
      free(space.free) {}

void Reduction::split_blocks(Context& context) {
  std::vector<std::vector<SparseVector>> blocks = joined_rows(program);
  std::vector<Subspace> parts;
  bool is_changed = false;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    std::vector<SparseVector>& rows = blocks[b];
    const std::vector<std::size_t> kept = relations(rows, context).bound(rows.size());
    std::vector<bool> is_kept(rows.size());
    for (const std::size_t i : kept) is_kept[i] = true;
    // Only the pattern counts from here: that of all the A_k laid over one another, on the rows that are kept.
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (SparseTerm& term : rows[i]) term.index %= rows.size();
      std::erase_if(rows[i], [&](const SparseTerm& term) { return !is_kept[i] || !is_kept[term.index]; });
    }
    for (const std::vector<std::size_t>& linked : linked_rows(rows)) {
      if (!is_kept[linked[0]]) continue;
      parts.push_back({b, {}});
      for (const std::size_t i : linked) parts.back().basis.push_back({{i, 1}});
    }
    is_changed = is_changed || kept.empty() || parts.back().basis.size() != rows.size();
  }
  if (is_changed) restrict_to(parts, context);
}

void Reduction::drop_lineality(Context& context) {
  SparseVector constant = std::exchange(program.a[0], {});
  const Nullspace found = relations(program.a, context);
  program.a[0] = std::move(constant);
  // The first relation only says that A_0 was set aside.
  for (std::size_t k = 1; k < found.free.size(); ++k) {
    lineality.push_back(combined(outer, found.columns[k]));
    idle.push_back(free[found.free[k]]);
  }
  std::size_t next = 1;
  for (const std::size_t k : found.bound(program.a.size())) {
    std::swap(program.a[next], program.a[k]);
    std::swap(program.cost[next], program.cost[k]);
    std::swap(outer[next], outer[k]);
    free[next++] = free[k];
  }
  program.a.resize(next);
  program.cost.resize(next);
  outer.resize(next);
  free.resize(next);
}

void Reduction::restrict_to(const std::vector<Subspace>& subspaces, const Context& context) {
  program = on_subspaces(program, subspaces, context);
  std::vector<Subspace> moved;
  moved.reserve(subspaces.size());
  for (const Subspace& subspace : subspaces) moved.push_back(outer_subspace(subspace));
  origins = std::move(moved);
}

Vector Reduction::coordinates(SparseVector point) const {
  const auto entry = [&](std::size_t index) {
    const auto at = std::ranges::lower_bound(point, index, {}, &SparseTerm::index);
    return at != point.end() && at->index == index ? at->value : Algebraic();
  };
  for (std::size_t k = 0; k < lineality.size(); ++k) {
    const Algebraic amount = entry(idle[k]);
    point = plus_multiple(std::move(point), -amount, lineality[k]);
  }
  Vector y;
  for (std::size_t k = 1; k < free.size(); ++k) y.push_back(entry(free[k]));
  return y;
}

Subspace Reduction::outer_subspace(const Subspace& inner) const {
  Subspace result{origins[inner.block].block, {}};
  for (const SparseVector& column : inner.basis) result.basis.push_back(combined(origins[inner.block].basis, column));
  return result;
}

}  // namespace polarlift
