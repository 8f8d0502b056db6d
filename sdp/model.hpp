#pragma once

/// @file
/// Problems as people write them: see docs/modelling.md.

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/options.hpp"
#include "polarlift/sdp/verify.hpp"

namespace polarlift {

struct StandardForm;

/// A problem from `read_model`. Unlike a `Problem`, it may have matrix variables, Hermitian matrices, real algebraic
/// data, strict inequalities, norms and convex quadratics. It never changes, and copies share their data.
class Model {
 public:
  /// `StandardForm` is not installed: outside the source tree, a model comes from `read_model`.
  explicit Model(std::shared_ptr<const StandardForm> form) : form_(std::move(form)) {}
  const StandardForm& standard_form() const { return *form_; }

  /// The real unknowns, in the order of a point's coordinates. The entries of matrix variables are among them.
  std::vector<std::string> variables() const;
  /// The same model with this bound in place of its own.
  Model with_rank_bound(std::size_t bound) const;

 private:
  std::shared_ptr<const StandardForm> form_;
};

/// `solve`, `certify` and `verify` for a model. Points and ranks are in the model's own terms.
Answer solve_model(const Model& model, const Options& options = {});
Answer certify_model(const Model& model, const Options& options = {});
Verification verify_model(const Model& model, const Answer& answer, const RunOptions& options = {});

}  // namespace polarlift
