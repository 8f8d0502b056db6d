#include "polarlift/sdp/verify/feasibility_proofs.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/floating/definite.hpp"
#include "polarlift/algebra/sparse/eigenvalue_bounds.hpp"

namespace polarlift {
namespace {

/// The <V^T A_k V, W> as linear forms in the entries w on and below the diagonals, and their values at the centres.
struct Pairings {
  Pairings(const SparseProgram& program, const DualMatrix& z, const Context& context)
      : forms(congruent(program.layout, program.a, z.subspaces, context)), values(forms.size()) {
    const Layout layout = layout_of(z.subspaces);
    const Algebraic two = 2;
    for (std::size_t k = 0; k < forms.size(); ++k) {
      for (auto& [index, value] : forms[k]) {
        const auto [b, row, column] = layout.place(index);
        if (row != column) value *= two;
        values[k] += value * z.centres[b][index - layout.start(b)];
      }
    }
  }

  std::vector<SparseVector> forms;
  Vector values;
};

/// Whether definite W solve forms[k] = targets[k]. A change of at most radius / 2 in w is less than the radius in the
/// Frobenius norm, and so in each eigenvalue.
bool has_definite_solution(Pairings pairings, const Vector& targets, const DualMatrix& z, Context& context) {
  for (std::size_t b = 0; b < z.centres.size(); ++b) {
    if (!eigenvalues_exceed(z.centres[b], z.subspaces[b].basis.size(), z.radius, context)) return false;
  }
  const Nullspace dependent = relations(pairings.forms, context);
  for (const SparseVector& relation : dependent.columns) {
    Algebraic sum;
    for (const auto& [k, weight] : relation) sum += weight * targets[k];
    if (!sum.is_zero()) return false;
  }
  std::vector<SparseVector> rows;
  Vector residuals;
  for (const std::size_t k : dependent.bound(targets.size())) {
    rows.push_back(std::move(pairings.forms[k]));
    residuals.push_back(targets[k] - pairings.values[k]);
  }
  return has_solution_within(std::move(rows), residuals, fraction(z.radius, 2), context);
}

/// The rank of the last matrix plus large multiples of the others, which are one block each.
std::optional<std::size_t> proved_rank(std::size_t size, std::vector<SparseVector> matrices, Context& context) {
  const auto restrict_all = [&](std::vector<SparseVector> basis) {
    const std::size_t old_size = std::exchange(size, basis.size());
    if (size < old_size) matrices = congruent(Layout({old_size}), matrices, {{0, std::move(basis)}}, context);
  };
  std::vector<SparseVector> joined(size);
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    std::vector<SparseVector> rows = block_rows(Layout({size}), matrices[k], 0);
    for (std::size_t i = 0; i < size; ++i) {
      joined[i].reserve(joined[i].size() + rows[i].size());
      for (SparseTerm& term : rows[i]) joined[i].emplace_back(std::move(term)).index += k * size;
    }
  }
  restrict_all(unit_vectors(relations(joined, context).bound(size)));
  const std::size_t rank = size;
  while (matrices.size() > 1) {
    std::optional<Nullspace> kernel = semidefinite_kernel(block_rows(Layout({size}), matrices[0], 0), context);
    if (!kernel) return std::nullopt;
    matrices.erase(matrices.begin());
    restrict_all(std::move(kernel->columns));
  }
  if (!is_definite_on(block_rows(Layout({size}), matrices[0], 0), Nullspace().bound(size), context))
    return std::nullopt;
  return rank;
}

}  // namespace

// At a feasible x, c(x) = c_0 + <A(x), Z> - <A_0, Z> >= c_0 - <A_0, Z>.
std::optional<Algebraic> proved_lower_bound(const SparseProgram& program, const DualMatrix& z, Context& context) {
  Pairings pairings(program, z, context);
  Algebraic bound = program.cost[0] - pairings.values[0] - norm_bound(pairings.forms[0]) * fraction(z.radius, 2);
  pairings.forms[0].clear();
  Vector targets = program.cost;
  targets[0] = 0;
  if (!has_definite_solution(std::move(pairings), targets, z, context)) return std::nullopt;
  return bound;
}

bool proves_face(const SparseProgram& program, const DualMatrix& z, Context& context) {
  return has_definite_solution(Pairings(program, z, context), Vector(program.a.size()), z, context);
}

// A matrix that is definite on the kernel of a semidefinite one becomes definite with enough of that one added. So the
// directions repair the point in reverse order, once the kernel that all of them share is set aside.
std::optional<std::vector<std::size_t>> proved_ranks(const SparseProgram& program,
                                                     const std::vector<SparseVector>& moves, Context& context) {
  const Layout& layout = program.layout;
  std::vector<std::vector<SparseVector>> blocks(layout.blocks(), std::vector<SparseVector>(moves.size()));
  for (std::size_t k = 0; k < moves.size(); ++k) {
    for (SparseTerm& term : combined(program.a, moves[k])) {
      const std::size_t b = layout.place(term.index).block;
      blocks[b][k].emplace_back(std::move(term)).index -= layout.start(b);
    }
  }
  std::vector<std::size_t> ranks;
  for (std::size_t b = 0; b < layout.blocks(); ++b) {
    context.checkpoint();
    const std::optional<std::size_t> rank = proved_rank(layout.sizes()[b], std::move(blocks[b]), context);
    if (!rank) return std::nullopt;
    ranks.push_back(*rank);
  }
  return ranks;
}

}  // namespace polarlift
