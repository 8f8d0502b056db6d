#include "polarlift/cli/solver_command.hpp"

namespace polarlift::cli {
namespace {

/// A command on the rank of one matrix.
class RankCommand : public ProblemCommand {
 public:
  using Solver = Answer (*)(const Problem&, std::size_t, const Options&);
  RankCommand(const char* name, const char* rank_help, Solver solver, Solver counter = nullptr)
      : ProblemCommand(name), rank_help_(rank_help), solver_(solver), counter_(counter) {}

 private:
  bool may_run_long() const override { return true; }

  void declare_more(Arguments& arguments) override {
    arguments.integer({"--rank", "R", rank_help_, true}, rank_, std::size_t{0});
    arguments.flag("--general", "Treat a symmetric matrix as a general one", general_);
    if (counter_ != nullptr)
      arguments.flag("--prime", "Stop at the fibre modulo a prime, and give only its degree", prime_);
  }

  Answer answer_to(Problem problem, Options options) override {
    options.general = general_;
    return (prime_ ? counter_ : solver_)(problem, rank_, options);
  }

  const char* rank_help_;
  Solver solver_;
  Solver counter_;
  bool prime_ = false;
  std::size_t rank_ = 0;
  bool general_ = false;
};

struct Critical final : RankCommand {
  Critical() : RankCommand("critical", "The rank of the matrix at the points", critical, count_critical) {}
};

struct LowRank final : RankCommand {
  LowRank() : RankCommand("lowrank", "The largest rank of the matrix on the set", low_rank) {}
};

const Registration<Critical> critical_entry("critical", "The complex critical points of the objective at one rank",
                                            "polarlift critical examples/dense.lmi --rank 2 --json -o points.json");
const Registration<LowRank> low_rank_entry("lowrank", "A point on each connected component of a real low-rank set",
                                           "polarlift lowrank examples/dense.lmi --rank 3");

}  // namespace
}  // namespace polarlift::cli
