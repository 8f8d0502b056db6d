#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>

#include "polarlift/cli/arguments.hpp"

namespace polarlift::cli {

enum class ExitCode {
  decided = 0,
  failure = 1,  ///< A failed verification, a failed write or an internal error.
  bad_input = 2,
  undecided = 3,
};

/// One word of the command line. A new command is one file in commands/, with a subclass and its `Registration`.
class Command {
 public:
  virtual ~Command() = default;

  virtual void declare(Arguments& arguments) = 0;
  /// Runs once the arguments are stored. `InvalidInput` becomes `bad_input`, and any other exception `failure`.
  virtual ExitCode run() = 0;
};

struct CommandEntry {
  std::string summary;
  std::string example;  ///< A whole command line, shown at the end of the help.
  std::function<std::unique_ptr<Command>()> make;
};

/// By name. Complete before `main` starts.
inline std::map<std::string, CommandEntry>& commands() {
  static std::map<std::string, CommandEntry> table;
  return table;
}

/// Define one at namespace scope to add the command C to the program.
template <class C>
struct Registration {
  Registration(const std::string& name, std::string summary, std::string example) {
    commands()[name] = {std::move(summary), std::move(example), [] { return std::make_unique<C>(); }};
  }
};

}  // namespace polarlift::cli
