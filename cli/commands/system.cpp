#include "polarlift/cli/input.hpp"
#include "polarlift/cli/solver_command.hpp"
#include "polarlift/formats/problem_files.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "system";

class SystemCommand final : public SolverCommand {
 public:
  SystemCommand() : SolverCommand(kName) {}

 private:
  Arguments::Option input_argument() const override {
    return {.names = "SYSTEM",
            .help = "The equations, or a file that holds them; - is standard input",
            .required = true,
            .may_be_negative = true};
  }

  Source read(const std::string& given) const override { return system_or_file(given); }

  bool may_run_long() const override { return true; }

  void declare_own(Arguments& arguments) override {
    arguments.text({"--groups", "GROUPS", "The multilinear homotopy's partition of the variables, as \"x,y|z\""},
                   groups_);
  }

  Answer answer(const Source& source, Options options) override {
    std::vector<std::string> notes;
    const auto [variables, system] = read_msolve_with_notes(source, notes);
    keep_notes(std::move(notes));
    name_variables(variables);
    return solve(system, variables, groups_.empty() ? Groups() : read_groups(groups_, variables), options);
  }

  std::string groups_;
};

const Registration<SystemCommand> registration(kName,
                                               "The isolated solutions of a polynomial system, and its dimension",
                                               "polarlift system examples/eigenvectors.ms --groups \"x,y,z|l\"");

}  // namespace
}  // namespace polarlift::cli
