#include "polarlift/sdp/verify.hpp"

#include <algorithm>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/cli/supervisor.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/certificate_writers.hpp"
#include "polarlift/formats/answers/sos_writers.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/formats/problems/table_readers.hpp"
#include "polarlift/formats/text/plural.hpp"
#include "polarlift/sdp/gram/sos_problem.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift::cli {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"FILE", "", "The problem, the system or the polynomial; - is standard input", true}, problem_);
    arguments.text({"ANSWER", "", "The answer that --json saved; - is standard input", true}, answer_);
    arguments.integer({"--rank", "R", "The bound that solve was given, in place of the file's"}, rank_, std::size_t{0});
    arguments.texts({"--where", "RELATION", "The constraints that an answer of sos must have; may repeat"}, where_);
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
    const SavedAnswer saved = read_answer(read_source(answer_, Source::kAnswerBytes));
    const auto is_open = [](const Piece& piece) { return piece.status == Status::undecided; };
    if (saved.answer.value_function && std::ranges::all_of(saved.answer.value_function->pieces, is_open)) {
      throw InvalidInput(answer_ + ": every piece is undecided, so the answer claims nothing");
    }
    Findings found{.status = saved.answer.status,
                   .needs_proved_status = saved.command == "certify" ||
                                          (saved.answer.status == Status::undecided && !saved.answer.value_function)};
    try {
      check(saved, found);
    } catch (const Undecided& limit) {
      supervisor.reset();
      give_up(limit.what());
      return ExitCode::undecided;
    }
    supervisor.reset();
    std::vector<std::string>& unchecked = found.verification.unchecked;
    unchecked.insert(unchecked.end(), saved.unread.begin(), saved.unread.end());
    output.write([&](std::ostream& out) { json_ ? write_json(out, found) : write_text(out, found); });
    if (found.verification.refuted) return ExitCode::failure;
    return found.accepted() ? ExitCode::decided : ExitCode::undecided;
  }

 private:
  /// The answer's command says what the first argument is.
  void check(const SavedAnswer& saved, Findings& found) const {
    const Answer& answer = saved.answer;
    const auto unless_contradicted = [&](const auto& checker) {
      found.verification = saved.contradiction ? Verification{.refuted = saved.contradiction} : checker();
    };
    const bool is_system = saved.command == "system";
    const bool is_sos = saved.command == "sos";
    const Source source = is_system ? system_or_file(problem_)
                          : is_sos  ? polynomial_or_file(problem_)
                                    : problem_or_file(problem_);
    std::optional<SosProblem> f = is_sos ? function_in(source) : std::nullopt;
    if (!where_.empty() && !f) throw InvalidInput("--where is only for an answer of sos, with its polynomial");
    if (rank_ && (f || is_system || answer.status == Status::solved)) {
      throw InvalidInput("--rank is only for answers of solve, and for a Gram problem");
    }
    if (is_system) {
      const NamedSystem named = read_msolve(source);
      unless_contradicted([&] { return verify_system(named.system, named.variables, answer, options_); });
    } else if (f) {
      if (answer.rank_bound) found.note = "this is about sums of at most " + counted(*answer.rank_bound, "square");
      if (answer.sos && !answer.sos->constraints.empty()) {
        if (where_.empty()) adopt_constraints(*f, *answer.sos);
        std::string set;
        for (const std::string& text : constraint_texts(*answer.sos)) set += (set.empty() ? "" : ", ") + text;
        found.note += (found.note.empty() ? "this is ONLY about the set where " : ", ONLY on the set where ") + set;
      }
      unless_contradicted([&] { return verify_squares_on(*f, answer, options_); });
    } else if (saved.command == "solve" || saved.command == "certify" || answer.value_function) {
      Model model = read_model_with_warnings(source, reading_);
      if (model.standard_form().parameter && !answer.value_function) {
        throw InvalidInput("the problem has a parameter, and an answer of " + saved.command +
                           " is for one value of it: give that with --parameter");
      }
      found.note = note_on_bound(model.standard_form(), answer);
      if (rank_) model = model.with_rank_bound(*rank_);
      // Release 1.0.0 saved the answers of certify with no proof, which is no fault of theirs.
      Context context(options_);
      unless_contradicted([&] {
        return saved.command == "certify" ? verify_witness(model.standard_form(), answer, context)
                                          : verify_model(model, answer, options_);
      });
    } else {
      Problem problem = read_problem_with_warnings(source, reading_);
      const SparseProblem shape{.rank_bound = problem.rank_bound, .sizes = {matrix_size(problem)}};
      found.note = note_on_bound(shape, answer);
      if (rank_) problem.rank_bound = rank_;
      unless_contradicted([&] { return verify(problem, answer, options_); });
    }
  }

  /// Nothing if the text is a matrix problem. A mistyped polynomial is reported as one.
  std::optional<SosProblem> function_in(const Source& source) const {
    if (reading_.format != ProblemFormat::automatic) return std::nullopt;
    try {
      std::vector<std::string> notes;
      return read_sos_problem(source, constraint_sources(where_), notes);
    } catch (const ParseError&) {
      if (!where_.empty()) throw;
      if (source.text().find_first_of("=[{") != std::string_view::npos || is_sdpa(source) || is_cbf(source))
        return std::nullopt;
      throw;
    }
  }

  static void give_up(const std::string& reason) {
    std::cerr << "polarlift: the answer is neither accepted nor rejected: " << reason << '\n';
  }

  /// Empty if the file, the answer and --rank speak of the same problem.
  std::string note_on_bound(const ProblemView& file, const Answer& answer) const {
    const std::size_t checked = file.rank_bound(rank_);
    if (answer.rank_bound && file.rank_bound(answer.rank_bound) != checked) {
      const std::string bound = std::to_string(*answer.rank_bound);
      return "the answer is for rank <= " + bound + ", which is another problem; --rank " + bound + " checks that one";
    }
    if (checked == file.rank_bound()) return "";
    return "this is about rank <= " + std::to_string(checked) + ", NOT about the file's own problem";
  }

  std::string problem_;
  std::string answer_;
  std::string output_ = "-";
  std::vector<std::string> where_;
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
