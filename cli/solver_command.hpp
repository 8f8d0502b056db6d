#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/cli/command.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/model.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift::cli {

class Team;

/// A command that turns one input file into an `Answer`. It has the FILE argument and the common flags, and sees to
/// reading, progress, Ctrl-C, writing and the exit code.
class SolverCommand : public Command {
 public:
  /// `name` goes into the JSON.
  explicit SolverCommand(std::string name) : name_(std::move(name)) {}

  void declare(Arguments& arguments) final;
  ExitCode run() final;

 protected:
  /// The text that the positional argument stands for.
  virtual Source read(const std::string& given) const;
  /// Throws `InvalidInput` if a further output would go where the problem or the answer is.
  void require_unused(const std::string& path) const;
  /// For the answer of a run that has to be cut off.
  void name_variables(const std::vector<std::string>& variables);
  /// The reader's notes, which come first in any answer.
  void keep_notes(std::vector<std::string> notes);

 private:
  virtual Arguments::Option input_argument() const { return {"FILE", "", "The problem; - is standard input", true}; }
  /// What to try after an undecided answer, if anything.
  virtual std::string next_step(const Answer& /*undecided*/) const { return ""; }
  /// Whether it takes --checkpoint, and is one run under mpirun.
  virtual bool may_run_long() const { return false; }
  virtual void declare_own(Arguments& arguments) = 0;
  virtual Answer answer(const Source& source, Options options) = 0;

  /// Null if this process works alone. It may read the source.
  std::unique_ptr<Team> join_team(std::optional<Source>& source) const;

  std::string name_;
  std::string input_;
  std::string output_ = "-";
  bool json_ = false;
  std::optional<AnswerFormat> format_;
  bool verbose_ = false;
  std::size_t megabytes_ = 0;
  Options options_;
  std::mutex cut_off_mutex_;
  Answer cut_off_;  ///< What to write, but for the reason, if the run has to be cut off now.
};

/// One whose input is a problem, in any format. `Stored` is `Problem` or `Model`.
template <class Stored>
class ReadingCommand : public SolverCommand {
 public:
  using SolverCommand::SolverCommand;

 private:
  void declare_own(Arguments& arguments) final;
  Answer answer(const Source& source, Options options) final;

  virtual void declare_more(Arguments& /*arguments*/) {}
  virtual Answer answer_to(Stored problem, Options options) = 0;

  ReadOptions reading_;
};

extern template class ReadingCommand<Problem>;
extern template class ReadingCommand<Model>;

using ProblemCommand = ReadingCommand<Problem>;
/// It takes far larger problems and all of the modelling syntax, and refuses a bare matrix.
using ModelCommand = ReadingCommand<Model>;

}  // namespace polarlift::cli
