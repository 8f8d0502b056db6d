#pragma once

#include <memory>

#include "polarlift/cli/command.hpp"

namespace polarlift::cli {

/// The command that the arguments name, ready to run; or null, after printing the help or the version they ask for.
/// Throws `InvalidInput` for bad usage.
std::unique_ptr<Command> parse_command_line(int argc, const char* const* argv);

}  // namespace polarlift::cli
