#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "polarlift/sdp/models/standard_form.hpp"
#include "polarlift/sdp/pencils/pencil.hpp"
#include "polarlift/sdp/programs/program.hpp"

namespace polarlift {

/// A sparse problem or a standard form, as the solvers and the checker see either. What it views must outlive it.
class ProblemView {
 public:
  ProblemView(const SparseProblem& problem) : problem_(&problem) {}  // NOLINT(google-explicit-constructor)
  ProblemView(const StandardForm& form)
      : problem_(&form.problem), form_(&form) {}  // NOLINT(google-explicit-constructor)

  /// The shape, the sense and the names. It has all the coefficients only if `field` is null.
  const SparseProblem& shape() const { return *problem_; }
  bool is_plain() const { return form_ == nullptr || form_->is_plain(); }
  std::shared_ptr<const NumberField> field() const { return form_ != nullptr ? form_->field : nullptr; }
  /// The names of the variables that are the user's. The others come after them.
  std::vector<std::string> own_variables() const;
  std::size_t auxiliary() const { return form_ != nullptr ? form_->auxiliary : 0; }
  std::vector<MatrixVariable> matrices() const {
    return form_ != nullptr ? form_->matrices : std::vector<MatrixVariable>();
  }
  /// Whether a point has further coordinates in `Answer::standard_form`.
  bool has_standard_points() const { return auxiliary() > 0 || field(); }
  /// The standard form, if it has strict inequalities and rational data; else null.
  const StandardForm* closable() const { return form_ != nullptr && form_->margin && !form_->field ? form_ : nullptr; }
  Fingerprint fingerprint() const;

  /// As `program_of` and `equalities_of`.
  SparseProgram program() const;
  std::vector<SparseVector> equalities() const;
  /// The program's blocks with all their zeros, and with weights for which `rank_at_weight` holds.
  Pencil pencil() const;

  /// The user's rank at a feasible point where the blocks have these ranks. Those of scalars may be left out.
  std::size_t rank_of(const std::vector<std::size_t>& ranks) const;
  std::size_t full_rank() const { return rank_of(problem_->sizes); }
  /// The largest rank that the problem's bound, or its `replacement`, allows.
  std::size_t rank_bound(std::optional<std::size_t> replacement = {}) const;
  /// The user's rank, from the sum of the ranks of `pencil`'s blocks times their weights.
  std::size_t rank_at_weight(std::size_t weighted) const { return definite_rank() + weighted / unit(); }
  /// The bound on that sum; nothing if the strict inequalities alone exceed the bound.
  std::optional<std::size_t> weight_bound() const;
  /// Whether a model has the same rank at every feasible point by its form alone.
  bool has_one_rank() const { return !is_plain() && full_rank() == definite_rank(); }

 private:
  std::size_t definite_rank() const { return form_ != nullptr ? form_->definite_rank : 0; }
  RankRole role(std::size_t block) const { return form_ != nullptr ? form_->role(block) : RankRole::real; }
  /// The weight of a real block: 2 if there is a Hermitian one, whose weight is 1.
  std::size_t unit() const;
  std::size_t weight(std::size_t block, std::size_t unit) const;

  const SparseProblem* problem_;
  const StandardForm* form_ = nullptr;
};

/// Rewrites data whose field is Q(a) with `image` in place of a.
void embed(SparseProgram& program, std::vector<SparseVector>& equalities, const Algebraic& image);

/// The same program with all its zeros. Each block has the weight 1.
Pencil dense_pencil(const SparseProgram& program, std::shared_ptr<const NumberField> field);

}  // namespace polarlift
