#include <optional>
#include <string>

#include "polarlift/cli/input.hpp"
#include "polarlift/cli/solver_command.hpp"
#include "polarlift/formats/models/matrices.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "curve";

class CurveCommand final : public ProblemCommand {
 public:
  CurveCommand() : ProblemCommand(kName) {}

 private:
  void declare_more(Arguments& arguments) override {
    arguments.integer({"--rank", "R", "The rank of A + e B on the curve", true}, rank_, std::size_t{0});
    arguments.text({"--perturbation", "B", "The matrix B, or a file that holds it (random, positive definite)"},
                   perturbation_);
  }

  Answer answer_to(Problem problem, Options options) override {
    std::optional<PerturbationMatrices> b;
    if (!perturbation_.empty()) b = read_matrices(matrices_or_file(perturbation_));
    return curve(problem, rank_, b, options);
  }

  std::size_t rank_ = 0;
  std::string perturbation_;
};

const Registration<CurveCommand> registration(
    kName, "The critical curve of the perturbed problem at one rank, and its limit",
    "polarlift curve examples/point.lmi --rank 1 --perturbation '[[80, -68], [-68, 109]]'");

}  // namespace
}  // namespace polarlift::cli
