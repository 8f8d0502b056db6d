#include "polarlift/sdp/models/problem_view.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/sdp/pencils/problem_data.hpp"

namespace polarlift {

std::vector<std::string> ProblemView::own_variables() const {
  std::vector<std::string> names = problem_->variables;
  names.resize(names.size() - auxiliary());
  return names;
}

Fingerprint ProblemView::fingerprint() const {
  Fingerprint result = polarlift::fingerprint(*problem_);
  if (!field()) return result;
  result.add_all(field()->polynomial());
  for (const ExtraEntry& entry : form_->entries) result.add_all(entry.value.coefficients());
  for (const ExtraEntry& entry : form_->objective) result.add_all(entry.value.coefficients());
  return result;
}

SparseProgram ProblemView::program() const {
  SparseProgram program = program_of(*problem_);
  if (!field()) return program;
  for (const ExtraEntry& entry : form_->entries) {
    if (entry.block >= program.layout.blocks()) continue;
    program.a[entry.k].push_back({program.layout.index(entry.block, entry.row, entry.column), entry.value});
  }
  for (SparseVector& matrix : program.a) matrix = collected(std::move(matrix));
  for (const ExtraEntry& entry : form_->objective) {
    program.cost[entry.k] += problem_->sense == Sense::maximize ? -entry.value : entry.value;
  }
  return program;
}

std::vector<SparseVector> ProblemView::equalities() const {
  std::vector<SparseVector> forms = equalities_of(*problem_);
  if (!field()) return forms;
  const std::size_t first = problem_->sizes.size() + problem_->inequalities;
  for (const ExtraEntry& entry : form_->entries) {
    if (entry.block >= first) forms[entry.block - first].push_back({entry.k, entry.value});
  }
  for (SparseVector& form : forms) form = collected(std::move(form));
  return forms;
}

Pencil ProblemView::pencil() const {
  Pencil result = dense_pencil(program(), field());
  const std::size_t real = unit();
  for (std::size_t b = 0; b < result.blocks.size(); ++b) result.blocks[b].weight = weight(b, real);
  return result;
}

std::size_t ProblemView::unit() const {
  return form_ != nullptr && std::ranges::count(form_->roles, RankRole::hermitian) > 0 ? 2 : 1;
}

std::size_t ProblemView::weight(std::size_t block, std::size_t unit) const {
  if (block >= problem_->sizes.size() || role(block) == RankRole::none) return 0;
  return role(block) == RankRole::real ? unit : 1;
}

std::size_t ProblemView::rank_of(const std::vector<std::size_t>& ranks) const {
  const std::size_t real = unit();
  std::size_t weighted = 0;
  for (std::size_t b = 0; b < ranks.size(); ++b) weighted += weight(b, real) * ranks[b];
  return rank_at_weight(weighted);
}

std::size_t ProblemView::rank_bound(std::optional<std::size_t> replacement) const {
  const std::size_t full = full_rank();
  return std::min(full, replacement.value_or(problem_->rank_bound.value_or(full)));
}

std::optional<std::size_t> ProblemView::weight_bound() const {
  if (rank_bound() < definite_rank()) return std::nullopt;
  return (rank_bound() - definite_rank()) * unit();
}

void embed(SparseProgram& program, std::vector<SparseVector>& equalities, const Algebraic& image) {
  for (std::vector<SparseVector>* list : {&program.a, &equalities}) {
    for (SparseVector& vector : *list) {
      for (SparseTerm& term : vector) term.value = term.value.embedded(image);
    }
  }
  for (Algebraic& c : program.cost) c = c.embedded(image);
}

Pencil dense_pencil(const SparseProgram& program, std::shared_ptr<const NumberField> field) {
  Pencil pencil{program.variables(), {}, std::move(field)};
  for (const std::size_t size : program.layout.sizes()) {
    pencil.blocks.push_back({std::vector<Dense>(program.a.size(), Dense(size, size))});
  }
  for (std::size_t k = 0; k < program.a.size(); ++k) {
    for (const auto& [index, value] : program.a[k]) {
      const auto [b, i, j] = program.layout.place(index);
      pencil.blocks[b].a[k](i, j) = pencil.blocks[b].a[k](j, i) = value;
    }
  }
  return pencil;
}

}  // namespace polarlift
