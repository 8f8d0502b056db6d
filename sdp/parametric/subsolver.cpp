#include "polarlift/sdp/parametric/subsolver.hpp"

#include <utility>

#include "polarlift/sdp/solvers/view_solvers.hpp"

namespace polarlift {

Subsolver::Subsolver(Options options, Context& context) : options_(std::move(options)), context_(context) {
  options_.any_rank = true;
  options_.all = false;
  options_.interim = {};
  options_.progress = {};
  options_.cancelled = [&context] {
    try {
      context.checkpoint();
      return false;
    } catch (const Undecided&) {
      return true;
    }
  };
}

Answer Subsolver::operator()(const StandardForm& form, double seconds) const {
  const Context::Phase phase(context_, "single programs");
  Options options = options_;
  options.time_limit = seconds;
  Answer answer = solve_view(form, options);
  context_.count("single_programs");
  context_.checkpoint();
  if (answer.status == Status::undecided) throw Undecided(answer.reason);
  answer.matrices = form.matrices;
  answer.statistics = {};
  return answer;
}

RealPoint whole_point(const Answer& answer) {
  const std::vector<PointSet>& sets = answer.standard_form ? answer.standard_form->sets : answer.sets;
  const Point& point = (answer.standard_form ? answer.standard_form->points : answer.points).at(0);
  return {sets[point.set].parametrization, point.root};
}

RealAlgebraic exact_number(const Value& value) { return {value.polynomial, value.interval}; }

Value written_number(const RealAlgebraic& number, int digits) {
  return {number.decimal(digits), number.polynomial(), number.interval()};
}

}  // namespace polarlift
