#include "polarlift/cli/solver_command.hpp"

#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <iostream>
#include <new>
#include <system_error>
#include <type_traits>

#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/engine_names.hpp"
#include "polarlift/cli/heap.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/mpi/team.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/cli/supervisor.hpp"
#include "polarlift/sdp/critical/peer_work.hpp"
#include "polarlift/sdp/run_solver.hpp"

namespace polarlift::cli {
namespace {

constexpr int kMostDigits = 1'000'000;
constexpr std::size_t kMostMegabytes = std::size_t{1} << 30;

}  // namespace

void SolverCommand::declare(Arguments& arguments) {
  arguments.text(input_argument(), input_);
  declare_own(arguments);
  arguments.flag("--json", "Write the whole exact answer as JSON", json_);
  arguments.choice({"--output-format", "NAME", "text, json, latex, maple, mathematica, sage or gp (text)"}, format_,
                   answer_formats());
  arguments.text({"-o,--output", "FILE", "Write the answer to FILE, whole or not at all"}, output_);
  arguments.integer({"--digits", "D", "Significant digits of the decimals (20)"}, options_.digits, 1, kMostDigits);
  arguments.integer({"--seed", "S", "Seed of the random choices (1)"}, options_.seed, std::uint64_t{0});
  declare_threads(arguments, options_);
  arguments.choice({"--engine", "NAME", "One of " + engine_names() + " (auto)"}, options_.fibre_engine,
                   named_engines());
  arguments.choice({"--instruction-set", "NAME", "best, avx512, avx2, neon or portable (best)"},
                   options_.instruction_set,
                   {{"best", InstructionSet::best},
                    {"avx512", InstructionSet::avx512},
                    {"avx2", InstructionSet::avx2},
                    {"neon", InstructionSet::neon},
                    {"portable", InstructionSet::portable}});
  arguments.positive_real({"--time-limit", "SECONDS", "Stop after this time, as undecided"}, options_.time_limit);
  arguments.integer({"--memory-limit", "MB", "Stop, as undecided, rather than use more"}, megabytes_, std::size_t{1},
                    kMostMegabytes);
  if (may_run_long()) {
    arguments.text({"--checkpoint", "FOLDER", "Keep finished work in FOLDER, and resume from what is there"},
                   options_.checkpoint);
  }
  arguments.flag("-v,--verbose", "Print times and counts on standard error", verbose_);
}

Source SolverCommand::read(const std::string& given) const { return problem_or_file(given); }

void SolverCommand::require_unused(const std::string& path) const {
  namespace fs = std::filesystem;
  std::error_code missing;
  const auto place = [&](const std::string& file) { return fs::weakly_canonical(fs::absolute(file), missing); };
  require_distinct(input_, path, "it would replace the problem");
  if (place(path) == place(output_)) throw InvalidInput(path + ": the answer goes there");
}

void SolverCommand::name_variables(const std::vector<std::string>& variables) {
  const std::scoped_lock lock(cut_off_mutex_);
  cut_off_.variables = variables;
}

void SolverCommand::keep_notes(std::vector<std::string> notes) {
  const std::scoped_lock lock(cut_off_mutex_);
  cut_off_.notes = std::move(notes);
}

std::unique_ptr<Team> SolverCommand::join_team(std::optional<Source>& source) const {
  if (!may_run_long()) return nullptr;
  return Team::join([&]() -> std::optional<std::string_view> {
    // A launcher gives its standard input to rank 0 alone.
    try {
      if (!source) source = read(input_);
      if (input_ != "-" || !source->text().empty()) return source->text();
    } catch (const InvalidInput&) {  // NOLINT(bugprone-empty-catch): it comes again, if this rank has to read.
    }
    return std::nullopt;
  });
}

ExitCode SolverCommand::run() {
  if (json_ && format_.value_or(AnswerFormat::json) != AnswerFormat::json) {
    throw InvalidInput("--json and --output-format disagree");
  }
  require_distinct(input_, output_, "the answer would replace the problem");
  options_.memory_limit = megabytes_ << 20;
  std::optional<Source> source;
  std::unique_ptr<Team> team = join_team(source);
  if (team && team->rank() != 0) {
    // Rank 0 hears it too, and then dismisses the others.
    std::signal(SIGINT, SIG_IGN);
    work_for_first_rank(*team, options_);
    return ExitCode::decided;
  }
  options_.peers = team.get();
  const Output output(output_);
  // The time that a person takes to type is not the run's.
  if (!source && input_ == "-" && isatty(STDIN_FILENO) != 0) source = read(input_);

  const AnswerFormat format = json_ ? AnswerFormat::json : format_.value_or(AnswerFormat::text);
  const auto write = [&](Answer& found) {
    if (std::string step = found.status == Status::undecided ? next_step(found) : ""; !step.empty())
      found.notes.push_back(std::move(step));
    const auto writer = [&](std::ostream& out) { write_answer(out, found, format, name_, options_.threads); };
    found.status == Status::undecided ? output.write_undecided(writer) : output.write(writer);
  };
  options_.interim = [this](const Answer& interim) {
    // Copied outside the lock, so that a large witness does not hold up the stop.
    Answer copy{.known = interim.known, .sos = interim.sos, .bounds = interim.bounds, .witness = interim.witness};
    const std::scoped_lock lock(cut_off_mutex_);
    if (copy.sos) {
      cut_off_.variables = interim.variables;
      cut_off_.rank_bound = interim.rank_bound;
    }
    cut_off_.sos.swap(copy.sos);
    cut_off_.known.swap(copy.known);
    cut_off_.bounds.swap(copy.bounds);
    cut_off_.witness.swap(copy.witness);
    cut_off_.value_function = interim.value_function;
  };
  std::optional<Supervisor> supervisor(std::in_place, options_, [&](const std::string& reason) {
    const std::scoped_lock lock(cut_off_mutex_);
    cut_off_.seed = options_.seed;
    cut_off_.reason = reason;
    write(cut_off_);
    if (team) team->disband();
  });
  if (!source) source = read(input_);
  tune_thread_heaps(options_.threads);
  Answer result = answer(*source, options_);
  supervisor.reset();
  // Eigen throws when malloc fails, without asking the handler of `new`.
  if (result.reason == kMemoryRanOut) throw std::bad_alloc();
  result.notes.insert(result.notes.begin(), cut_off_.notes.begin(), cut_off_.notes.end());

  write(result);
  if (verbose_) write_text(std::cerr, result.statistics);
  return result.status == Status::undecided ? ExitCode::undecided : ExitCode::decided;
}

template <class Stored>
void ReadingCommand<Stored>::declare_own(Arguments& arguments) {
  declare_more(arguments);
  declare_reading(arguments, reading_);
}

template <class Stored>
Answer ReadingCommand<Stored>::answer(const Source& source, Options options) {
  std::vector<std::string> notes;
  Stored problem = [&] {
    if constexpr (std::is_same_v<Stored, Model>) {
      Model model = read_model(source, reading_, notes);
      name_variables(model.variables());
      return model;
    } else {
      Problem plain = read_problem_with_notes(source, reading_, notes);
      name_variables(plain.variables);
      return plain;
    }
  }();
  keep_notes(std::move(notes));
  Answer result = answer_to(std::move(problem), std::move(options));
  if (reading_.relax) result.notes.emplace_back("any integer and rank-one conditions of the file are left out");
  if (reading_.parameter) result.notes.push_back("the parameter has the value " + reading_.parameter->get_str());
  return result;
}

template class ReadingCommand<Problem>;
template class ReadingCommand<Model>;

}  // namespace polarlift::cli
