#include "polarlift/formats/problems/form_builder.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace polarlift {
namespace {

/// Until the model's own unknowns are all known, the auxiliary ones count from here.
constexpr std::size_t kFirstAuxiliary = std::size_t{1} << 31;

/// Appends aux1, aux2, ..., and skips the names that are taken.
void append_auxiliary_names(std::vector<std::string>& names, std::size_t count) {
  if (count == 0) return;
  const std::unordered_set<std::string> taken(names.begin(), names.end());
  const std::size_t total = names.size() + count;
  for (std::size_t k = 1; names.size() < total; ++k) {
    if (std::string name = "aux" + std::to_string(k); !taken.contains(name)) names.push_back(std::move(name));
  }
}

}  // namespace

void FormBuilder::note_construct(std::size_t offset, std::string_view what) {
  if (!reading_.construct) reading_.construct = {offset, std::string(what)};
}

Quantity FormBuilder::new_auxiliary() { return Quantity::unknown(kFirstAuxiliary + auxiliary_++); }

Quantity FormBuilder::new_margin() {
  reading_.form.margin = auxiliary_;
  return new_auxiliary();
}

void FormBuilder::count_terms(const Quantity& value, std::size_t offset) {
  size_.add_nonzeros(value.terms.size());
  for (const auto& [slot, coefficient] : value.terms) {
    if (coefficient.is_rational()) continue;
    reading_.form.field = coefficient.field();
    note_construct(offset, "an irrational coefficient");
  }
}

void FormBuilder::add_block(Quantity matrix, RankRole role, std::size_t offset) {
  size_.add_matrix(matrix.rows, matrix.columns);
  count_terms(matrix, offset);
  blocks_.push_back(std::move(matrix));
  reading_.form.roles.push_back(role);
}

void FormBuilder::add_inequality(Quantity scalar, std::size_t offset) {
  size_.add_scalars(1);
  count_terms(scalar, offset);
  inequalities_.push_back(std::move(scalar));
}

void FormBuilder::add_equalities(Quantity value, std::size_t offset) {
  size_.add_scalars(value.rows * value.columns);
  count_terms(value, offset);
  equalities_.push_back(std::move(value));
}

void FormBuilder::set_objective(Quantity scalar, Sense sense, std::size_t offset) {
  count_terms(scalar, offset);
  objective_ = std::move(scalar);
  reading_.form.problem.sense = sense;
}

std::size_t FormBuilder::index_of(const Slot& slot) const {
  const std::size_t k = slot.factors.high;
  return k < kFirstAuxiliary ? k : reading_.form.problem.variables.size() - auxiliary_ + 1 + (k - kFirstAuxiliary);
}

void FormBuilder::append(const Slot& slot, std::size_t block, const Algebraic& value) {
  StandardForm& form = reading_.form;
  if (value.is_rational() && slot.factors.power == 0) {
    form.problem.coefficients[index_of(slot)].push_back({block, slot.row, slot.column, value.rational()});
  } else {
    form.entries.push_back({index_of(slot), block, slot.row, slot.column, value, slot.factors.power});
  }
}

/// Appends one block for each entry, and counts them in `count`, a member of the problem.
void FormBuilder::append_scalars(const Quantity& value, std::size_t& count) {
  const SparseProblem& problem = reading_.form.problem;
  const std::size_t first = problem.sizes.size() + problem.inequalities + problem.equalities;
  for (const auto& [slot, coefficient] : value.terms) {
    append(slot.at(0, 0), first + slot.row * value.columns + slot.column, coefficient);
  }
  count += value.rows * value.columns;
}

Reading FormBuilder::finish(const std::vector<std::string>& unknowns) && {
  StandardForm& form = reading_.form;
  SparseProblem& problem = form.problem;
  problem.variables = unknowns;
  if (form.margin) *form.margin += form.problem.variables.size() + 1;
  append_auxiliary_names(problem.variables, auxiliary_);
  form.auxiliary = auxiliary_;
  problem.coefficients.resize(problem.variables.size() + 1);
  for (Quantity& block : blocks_) {
    for (const auto& [slot, coefficient] : std::exchange(block.terms, {})) {
      if (slot.column <= slot.row) append(slot, problem.sizes.size(), coefficient);
    }
    problem.sizes.push_back(block.rows);
  }
  for (const Quantity& value : inequalities_) append_scalars(value, problem.inequalities);
  for (const Quantity& value : equalities_) append_scalars(value, problem.equalities);
  if (objective_) {
    AffineForm& objective = problem.objective.emplace(problem.coefficients.size());
    for (const auto& [slot, coefficient] : objective_->terms) {
      if (coefficient.is_rational() && slot.factors.power == 0) {
        objective[index_of(slot)] = coefficient.rational();
      } else {
        form.objective.push_back({.k = index_of(slot), .value = coefficient, .power = slot.factors.power});
      }
    }
  }
  if (std::ranges::all_of(form.roles, [](RankRole role) { return role == RankRole::real; })) form.roles.clear();
  return std::move(reading_);
}

}  // namespace polarlift
