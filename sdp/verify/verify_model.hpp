#pragma once

// The parts of the check that only the answer of a model needs. Each throws `Refuted` at a false claim.

#include <vector>

#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {

/// That the variables and the matrices are the problem's own. A plain problem does not know its matrices.
void check_names(const ProblemView& problem, const Answer& answer, Verification& result);

/// The answer with the points and the variables of `Answer::standard_form`, once its own points are shown to be their
/// first coordinates.
Answer in_standard_form(const ProblemView& problem, const Answer& answer, Context& context);

/// A problem's program and equalities in a field that holds `generator`, which is shown to be that of their own.
struct EmbeddedData {
  EmbeddedData(const ProblemView& problem, const Algebraic& generator);

  SparseProgram program;
  std::vector<SparseVector> equalities;
};

/// That there is a point, and that it is rational and feasible. The data are rational.
void check_rational_point(const ProblemView& problem, const std::optional<Certificate::Numbers>& point,
                          Context& context);

struct PointFacts {
  Ranks ranks;
  RealAlgebraic value;  ///< Of the minimized form.
};

/// That a point of a problem with irrational data is feasible. Its last coordinate is the data's generator.
PointFacts check_with_generator(const ProblemView& problem, const RealPoint& point, Context& context);

}  // namespace polarlift
