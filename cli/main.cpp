#include <csignal>
#include <cstdlib>
#include <iostream>
#include <new>
#include <system_error>

#include "polarlift/algebra/errors.hpp"
#include "polarlift/cli/command_line.hpp"
#include "polarlift/cli/heap.hpp"
#include "polarlift/cli/mpi/team.hpp"
#include "polarlift/cli/out_of_memory.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/formats/source.hpp"

namespace polarlift::cli {
namespace {

/// Runs before the constructors of static objects, which already allocate.
[[gnu::constructor(101)]] void prepare_process() { end_when_memory_is_refused(); }

ExitCode run(int argc, const char* const* argv) {
  try {
    Team::remember_command(argc, argv);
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
    end_out_of_memory();
  } catch (const std::system_error& refusal) {
    std::cerr << "polarlift: " << refusal.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "polarlift: internal error: " << error.what() << '\n';
  }
  return ExitCode::failure;
}

}  // namespace
}  // namespace polarlift::cli

int main(int argc, char** argv) {
  // OpenBLAS would start a pool of threads as it is loaded, and the solver brings its own.
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  polarlift::cli::tune_heap();
  // Unsynchronised streams are buffered, and report a failed read.
  std::ios::sync_with_stdio(false);
  // A file size limit should fail the write, which cleans up, rather than kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(polarlift::cli::run(argc, argv));
}
