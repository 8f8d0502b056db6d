#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/problems/problem_size.hpp"
#include "polarlift/formats/problems/reading.hpp"

namespace polarlift {

/// Collects real affine constraints, and counts them in a `ProblemSize`. They are numbered only at the end, since any
/// statement can bring a new variable. Each `offset` is that of the statement.
class FormBuilder {
 public:
  explicit FormBuilder(ProblemSize& size) : size_(size) {}

  std::size_t auxiliary() const { return auxiliary_; }
  bool has_inequalities() const { return !blocks_.empty() || !inequalities_.empty(); }

  /// Whoever adds an auxiliary variable, or a block whose role is not `real`, says why.
  void note_construct(std::size_t offset, std::string_view what);
  Quantity new_auxiliary();
  /// The one that is `StandardForm::margin`.
  Quantity new_margin();
  /// Only the lower triangle is read.
  void add_block(Quantity matrix, RankRole role, std::size_t offset);
  void add_definite_rank(std::size_t rank) { reading_.form.definite_rank += rank; }
  void add_inequality(Quantity scalar, std::size_t offset);
  /// One for each entry, row by row.
  void add_equalities(Quantity value, std::size_t offset);
  void set_objective(Quantity scalar, Sense sense, std::size_t offset);

  Reading finish(const std::vector<std::string>& unknowns) &&;

 private:
  void count_terms(const Quantity& value, std::size_t offset);
  std::size_t index_of(const Slot& slot) const;
  void append(const Slot& slot, std::size_t block, const Algebraic& value);
  void append_scalars(const Quantity& value, std::size_t& count);

  ProblemSize& size_;
  Reading reading_;
  std::size_t auxiliary_ = 0;
  std::optional<Quantity> objective_;
  std::vector<Quantity> blocks_;
  std::vector<Quantity> inequalities_;
  std::vector<Quantity> equalities_;
};

}  // namespace polarlift
