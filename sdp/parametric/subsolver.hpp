#pragma once

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/geometric_resolution/points/real_point.hpp"
#include "polarlift/sdp/models/standard_form.hpp"
#include "polarlift/sdp/options.hpp"

#include <utility>

namespace polarlift {

/// Solves the programs that arise at single values of the parameter, within the limits of the whole run.
class Subsolver {
 public:
  Subsolver(Options options, Context& context) : options_(std::move(options)), context_(context) {}

  Context& context() const { return context_; }
  /// Those of the whole run.
  const Options& options() const { return options_; }
  int digits() const { return options_.digits; }

  /// A decided answer, with a point of any rank. Throws `Undecided` otherwise, also after `seconds` unless that is 0.
  Answer operator()(const StandardForm& form, double seconds = 0) const;

 private:
  Options options_;
  Context& context_;
};

/// An answer's point, with the auxiliary variables and, for irrational data, the generator of their field.
RealPoint whole_point(const Answer& answer);

}  // namespace polarlift
