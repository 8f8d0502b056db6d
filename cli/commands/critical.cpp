#include "polarlift/cli/solver_command.hpp"
#include "polarlift/formats/lmi.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "critical";

class Critical final : public SolverCommand {
 public:
  Critical() : SolverCommand(kName) {}

 private:
  void declare_own(Arguments& arguments) override {
    arguments.integer({"--rank", "R", "The rank of the matrix at the points", true}, rank_, std::size_t{0});
  }

  Answer answer(const Source& source, Options options) override { return critical(read_lmi(source), rank_, options); }

  std::size_t rank_ = 0;
};

const Registration<Critical> registration(kName, "The complex critical points of the objective at one rank",
                                          "polarlift critical examples/dense.lmi --rank 2 --json -o points.json");

}  // namespace
}  // namespace polarlift::cli
