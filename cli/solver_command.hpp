#pragma once

#include <string>

#include "polarlift/cli/command.hpp"
#include "polarlift/formats/source.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift::cli {

/// A command that turns one input file into an `Answer`. It has the FILE argument and the common flags, and sees to
/// reading, Ctrl-C, writing and the exit code.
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

 private:
  virtual Arguments::Option input_argument() const { return {"FILE", "", "The problem; - is standard input", true}; }
  virtual void declare_own(Arguments& arguments) = 0;
  virtual Answer answer(const Source& source, Options options) = 0;

  std::string name_;
  std::string input_;
  std::string output_ = "-";
  bool json_ = false;
  bool verbose_ = false;
  std::size_t megabytes_ = 0;
  Options options_;
};

}  // namespace polarlift::cli
