#include <gmp.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>

#include "polarlift/algebra/errors.hpp"
#include "polarlift/cli/command_line.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/formats/source.hpp"

namespace polarlift::cli {
namespace {

/// GMP can neither throw nor go on without its memory, and would abort.
void* or_give_up(void* memory) {
  if (memory != nullptr) return memory;
  std::fputs("polarlift: out of memory\n", stderr);
  std::_Exit(static_cast<int>(ExitCode::failure));
}

ExitCode run(int argc, const char* const* argv) {
  try {
    const std::unique_ptr<Command> command = parse_command_line(argc, argv);
    return command ? command->run() : ExitCode::decided;
  } catch (const ParseError& error) {
    // With the place first, editors can jump to it.
    std::cerr << error.what() << '\n';
    return ExitCode::bad_input;
  } catch (const InvalidInput& error) {
    std::cerr << "polarlift: " << error.what() << '\n';
    return ExitCode::bad_input;
  } catch (const WriteError& error) {
    std::cerr << "polarlift: " << error.what() << '\n';
  } catch (const std::bad_alloc&) {
    std::cerr << "polarlift: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "polarlift: internal error: " << error.what() << '\n';
  }
  return ExitCode::failure;
}

}  // namespace
}  // namespace polarlift::cli

int main(int argc, char** argv) {
  // Unsynchronised streams are buffered, and report a failed read.
  std::ios::sync_with_stdio(false);
  // A file size limit should fail the write, which cleans up, rather than kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  mp_set_memory_functions([](std::size_t size) { return polarlift::cli::or_give_up(std::malloc(size)); },
                          [](void* old, std::size_t /*before*/, std::size_t size) {
                            return polarlift::cli::or_give_up(std::realloc(old, size));
                          },
                          nullptr);
  return static_cast<int>(polarlift::cli::run(argc, argv));
}
