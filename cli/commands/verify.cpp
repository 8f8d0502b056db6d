#include "polarlift/sdp/verify.hpp"

#include <iostream>
#include <optional>
#include <string>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/cli/supervisor.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/certificate_writers.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/problem_data.hpp"

namespace polarlift::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"FILE", "", "The problem; - is standard input", true}, problem_);
    arguments.text({"ANSWER", "", "The JSON of solve, sos, critical or lowrank; - is standard input", true}, answer_);
    arguments.integer({"--rank", "R", "The bound that solve was given, in place of the file's"}, rank_, std::size_t{0});
    declare_reading(arguments, reading_);
    arguments.flag("--json", "Write the findings as JSON", json_);
    arguments.text({"-o,--output", "FILE", "Write the findings to FILE, whole or not at all"}, output_);
    declare_threads(arguments, options_);
    arguments.positive_real({"--time-limit", "SECONDS", "Stop after this time, with exit code 3"}, options_.time_limit);
  }

  ExitCode run() override {
    if (problem_ == "-" && answer_ == "-") throw InvalidInput("only one of the two files can be standard input");
    for (const std::string& input : {problem_, answer_}) {
      require_distinct(input, output_, "the findings would replace an input");
    }
    const Output output(output_);
    std::optional<Supervisor> supervisor(std::in_place, options_, give_up);
    Problem problem = read_problem(read_source(problem_), reading_);
    const SavedAnswer saved = read_answer(read_source(answer_, Source::kAnswerBytes));
    const Status status = saved.answer.status;
    if (rank_ && status == Status::solved) throw InvalidInput("--rank is only for answers of solve");
    const std::string note = note_on_bound(problem, saved.answer);
    if (rank_) problem.rank_bound = rank_;

    Verification found{.refuted = saved.contradiction};
    try {
      if (!found.refuted) found = verify(problem, saved.answer, options_);
    } catch (const Undecided& limit) {
      supervisor.reset();
      give_up(limit.what());
      return ExitCode::undecided;
    }
    supervisor.reset();
    output.write([&](std::ostream& out) {
      json_ ? write_json(out, found, status, note) : write_text(out, found, status, note);
    });
    return found.refuted ? ExitCode::failure : ExitCode::decided;
  }

 private:
  static void give_up(const std::string& reason) {
    std::cerr << "polarlift: the answer is neither accepted nor rejected: " << reason << '\n';
  }

  /// Empty if the file, the answer and --rank speak of the same problem.
  std::string note_on_bound(const Problem& file, const Answer& answer) const {
    const std::size_t checked = rank_bound_of(file, rank_);
    if (answer.rank_bound && rank_bound_of(file, answer.rank_bound) != checked) {
      const std::string bound = std::to_string(*answer.rank_bound);
      return "the answer is for rank <= " + bound + ", which is another problem; --rank " + bound + " checks that one";
    }
    if (checked == rank_bound_of(file)) return "";
    return "this is about rank <= " + std::to_string(checked) + ", NOT about the file's own problem";
  }

  std::string problem_;
  std::string answer_;
  std::string output_ = "-";
  std::optional<std::size_t> rank_;
  bool json_ = false;
  ReadOptions reading_;
  RunOptions options_;
};

const Registration<VerifyCommand> registration(
    "verify", "Prove a saved answer's claims, or name the false one",
    "polarlift solve examples/disc.lmi --json | polarlift verify examples/disc.lmi -");

}  // namespace
}  // namespace polarlift::cli
