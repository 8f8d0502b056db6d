#include "polarlift/sdp/parametric/subsolver.hpp"

#include "polarlift/sdp/solvers/view_solvers.hpp"

namespace polarlift {

Answer Subsolver::operator()(const StandardForm& form, double seconds) const {
  const Context::Phase phase(context_, "single programs");
  Options options = options_;
  options.time_limit = seconds;
  options.any_rank = true;
  options.all = false;
  options.interim = {};
  options.checkpoint.clear();
  options.progress = {};
  options.cancelled = [this] {
    try {
      context_.checkpoint();
      return false;
    } catch (const Undecided&) {
      return true;
    }
  };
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

}  // namespace polarlift
