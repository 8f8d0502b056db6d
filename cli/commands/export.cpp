#include <filesystem>
#include <iostream>
#include <optional>
#include <string>
#include <system_error>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/formats/lmi.hpp"
#include "polarlift/formats/msolve_writer.hpp"

namespace polarlift::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"FILE", "", "The problem; - is standard input", true}, input_);
    arguments.choice({"--format", "NAME", "msolve: the equations of critical", true}, format_,
                     {{"msolve", &ExportCommand::as_msolve}});
    arguments.integer({"--rank", "R", "The rank of the matrix at the points; msolve needs it"}, rank_, std::size_t{0});
    arguments.choice({"--formulation", "NAME", "auto, minors, both-minors or primal-minors (auto)"}, formulation_,
                     {{"auto", Formulation::automatic},
                      {"minors", Formulation::minors},
                      {"both-minors", Formulation::both_minors},
                      {"primal-minors", Formulation::primal_minors}});
    arguments.flag("--general", "Treat a symmetric matrix as a general one", general_);
    arguments.text({"-o,--output", "FILE", "Write to FILE, whole or not at all"}, output_);
  }

  ExitCode run() override {
    std::error_code missing;
    if (input_ != "-" && output_ != "-" && std::filesystem::equivalent(input_, output_, missing)) {
      throw InvalidInput(output_ + ": the export would replace the problem");
    }
    const Output output(output_);
    const Source source = input_ == "-" ? Source::from_stream("<stdin>", std::cin) : Source::from_file(input_);
    (this->*format_)(read_lmi(source), output);
    return ExitCode::decided;
  }

 private:
  /// A format is one such function, and its entry under --format.
  using Format = void (ExportCommand::*)(const Problem&, const Output&) const;

  void as_msolve(const Problem& problem, const Output& output) const {
    if (!rank_) throw InvalidInput("--format msolve needs --rank");
    const ExpandedEquations system = critical_equations(problem, *rank_, formulation_, general_);
    output.write([&](std::ostream& out) { write_msolve(out, system); });
  }

  std::string input_;
  std::string output_ = "-";
  Format format_ = nullptr;
  std::optional<std::size_t> rank_;
  Formulation formulation_ = Formulation::automatic;
  bool general_ = false;
};

const Registration<ExportCommand> registration("export", "The problem in the input format of another solver",
                                               "polarlift export examples/dense.lmi --format msolve --rank 2");

}  // namespace
}  // namespace polarlift::cli
