#pragma once

/// @file
/// Problems as people write them: see docs/modelling.md.

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/options.hpp"
#include "polarlift/sdp/value_function.hpp"
#include "polarlift/sdp/verify.hpp"

namespace polarlift {

struct StandardForm;

/// A problem from `read_model`. Unlike a `Problem`, it may have matrix variables, Hermitian matrices, real algebraic
/// data, strict inequalities, norms, convex quadratics, and one parameter. It never changes, and copies share their
/// data.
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

/// `solve`, `certify` and `verify` for a model. Points and ranks are in the model's own terms. The first two throw
/// `InvalidInput` if it has a parameter; `verify_model` then takes an answer of `parametric`.
Answer solve_model(const Model& model, const Options& options = {});
Answer certify_model(const Model& model, const Options& options = {});
Verification verify_model(const Model& model, const Answer& answer, const RunOptions& options = {});

/// The closed range of the parameter that `parametric` covers. An end that is absent is infinite.
struct ParameterRange {
  std::optional<Rational> from;
  std::optional<Rational> to;
};

/// The status and the value for each value of the model's parameter, in `Answer::value_function`. The status is
/// `solved`, or `undecided` if some piece is; the other pieces are given all the same. Throws `InvalidInput` for an
/// empty range, and for a model that has no parameter or has a rank bound. `Options::any_rank` and `Options::all` play
/// no part.
Answer parametric(const Model& model, const ParameterRange& range = {}, const Options& options = {});

}  // namespace polarlift
