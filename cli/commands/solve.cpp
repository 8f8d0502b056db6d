#include <atomic>
#include <string>

#include "polarlift/cli/solver_command.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "solve";

class Solve final : public ModelCommand {
 public:
  Solve() : ModelCommand(kName) {}

 private:
  bool may_run_long() const override { return true; }

  void declare_more(Arguments& arguments) override {
    arguments.integer({"--rank", "R", "Bound the rank by R, in place of the file's bound"}, rank_, std::size_t{0});
    arguments.flag("--any-rank", "Without an objective, accept a point of any rank", any_rank_);
    arguments.flag("--all", "List every minimiser, or every point of least rank, if they are finitely many", all_);
    arguments.flag("--no-guide", "Use no floating point: no guesses, rounding, symmetry or bounds", no_guide_);
  }

  Answer answer_to(Model model, Options options) override {
    if (rank_) model = model.with_rank_bound(*rank_);
    has_objective_ = model.standard_form().problem.objective.has_value();
    has_time_limit_ = options.time_limit > 0;
    options.any_rank = any_rank_;
    options.all = all_;
    options.guided = !no_guide_;
    return solve_model(model, options);
  }

  std::string next_step(const Answer& undecided) const override {
    const bool is_limit = undecided.reason.find("limit") != std::string::npos;
    if (!has_objective_ && !any_rank_)
      return "next, try --any-rank, or `certify` for a proved enclosure of a feasible point";
    if (no_guide_) return "next, try without --no-guide, which also proves bounds";
    std::string step =
        std::string("next, try `certify --digits D` for ") + (undecided.bounds ? "more digits" : "proved bounds");
    if (is_limit) return step + ", or a higher limit and --threads";
    if (!has_time_limit_ && undecided.reason.starts_with("the expected algebraic degree")) {
      step += ", or set --time-limit to give the homotopy more than a few seconds";
    }
    return step;
  }

  // A run that is cut off reads these two on another thread.
  std::atomic<bool> has_objective_ = true;
  std::atomic<bool> has_time_limit_ = true;
  std::optional<std::size_t> rank_;
  bool any_rank_ = false;
  bool all_ = false;
  bool no_guide_ = false;
};

const Registration<Solve> registration(kName, "The optimum or, with no objective, a feasible point of least rank",
                                       "polarlift solve examples/dense.lmi --digits 50");

}  // namespace
}  // namespace polarlift::cli
