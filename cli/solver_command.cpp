#include "polarlift/cli/solver_command.hpp"

#include <csignal>
#include <filesystem>
#include <iostream>
#include <system_error>

#include "polarlift/cli/output.hpp"
#include "polarlift/formats/answer_writers.hpp"

namespace polarlift::cli {
namespace {

constexpr int kMostDigits = 1'000'000;
constexpr int kMostThreads = 1024;
constexpr std::size_t kMostMegabytes = std::size_t{1} << 30;

volatile std::sig_atomic_t interrupted = 0;

/// The first Ctrl-C asks the solver to stop and say what it knows; a second one ends the process.
void catch_interrupt() {
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  if (action.sa_handler == SIG_IGN) return;  // A background job is not meant to hear it.
  action.sa_handler = [](int) { interrupted = 1; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
}

}  // namespace

void SolverCommand::declare(Arguments& arguments) {
  arguments.text(input_argument(), input_);
  declare_own(arguments);
  arguments.flag("--json", "Write the whole exact answer as JSON", json_);
  arguments.text({"-o,--output", "FILE", "Write the answer to FILE, whole or not at all"}, output_);
  arguments.integer({"--digits", "D", "Significant digits of the decimals (20)"}, options_.digits, 1, kMostDigits);
  arguments.integer({"--seed", "S", "Seed of the random choices (1)"}, options_.seed, std::uint64_t{0});
  arguments.integer({"--threads", "N", "Threads to use (1)"}, options_.threads, 1, kMostThreads);
  arguments.choice({"--engine", "NAME", "auto, ladder or multilinear (auto)"}, options_.engine,
                   {{"auto", Engine::automatic}, {"ladder", Engine::ladder}, {"multilinear", Engine::multilinear}});
  arguments.choice({"--instruction-set", "NAME", "best, avx512, avx2, neon or portable (best)"},
                   options_.instruction_set,
                   {{"best", InstructionSet::best},
                    {"avx512", InstructionSet::avx512},
                    {"avx2", InstructionSet::avx2},
                    {"neon", InstructionSet::neon},
                    {"portable", InstructionSet::portable}});
  arguments.positive_real({"--time-limit", "SECONDS", "Stop after this time, as undecided"}, options_.time_limit);
  arguments.integer({"--memory-limit", "MB", "Stop, as undecided, before a step that needs more"}, megabytes_,
                    std::size_t{1}, kMostMegabytes);
  arguments.flag("-v,--verbose", "Print times and counts on standard error", verbose_);
}

Source SolverCommand::read(const std::string& given) const {
  return given == "-" ? Source::from_stream("<stdin>", std::cin) : Source::from_file(given);
}

void SolverCommand::require_unused(const std::string& path) const {
  namespace fs = std::filesystem;
  std::error_code missing;
  const auto place = [&](const std::string& file) { return fs::weakly_canonical(fs::absolute(file), missing); };
  if (fs::equivalent(path, input_, missing)) throw InvalidInput(path + ": it would replace the problem");
  if (place(path) == place(output_)) throw InvalidInput(path + ": the answer goes there");
}

ExitCode SolverCommand::run() {
  std::error_code missing;
  if (input_ != "-" && output_ != "-" && std::filesystem::equivalent(input_, output_, missing)) {
    throw InvalidInput(output_ + ": the answer would replace the problem");
  }
  const Output output(output_);
  const Source source = read(input_);

  catch_interrupt();
  options_.cancelled = [] { return interrupted != 0; };
  options_.memory_limit = megabytes_ << 20;
  const Answer result = answer(source, options_);

  output.write(
      [&](std::ostream& out) { json_ ? write_json(out, result, name_, options_.threads) : write_text(out, result); });
  if (verbose_) write_text(std::cerr, result.statistics);
  return result.status == Status::undecided ? ExitCode::undecided : ExitCode::decided;
}

}  // namespace polarlift::cli
