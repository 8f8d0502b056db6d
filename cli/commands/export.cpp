#include <iostream>
#include <map>
#include <optional>
#include <string>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/formats/answers/answer_shape.hpp"
#include "polarlift/formats/problems/msolve_writer.hpp"
#include "polarlift/formats/text/limits.hpp"
#include "polarlift/sdp/models/standard_form.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"

namespace polarlift::cli {
namespace {

class ExportCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    std::map<std::string, std::string> formats{{"sdpa", "sdpa"}, {"lmi", "lmi"}, {"msolve", "msolve"}};
    for (const auto& named : answer_formats()) formats.emplace(named.first, named.first);
    formats.erase("json");
    arguments.text({"FILE", "", "A problem, or a saved answer; - is standard input", true}, input_);
    arguments.choice({"--format", "NAME",
                      "For a problem: sdpa, lmi, or msolve for the equations of critical (sdpa).\n"
                      "For an answer: text, latex, maple, mathematica, sage or gp"},
                     format_, formats);
    declare_reading(arguments, reading_, "--input-format");
    arguments.integer({"--rank", "R", "The rank of the matrix at the points; msolve needs it"}, rank_, std::size_t{0});
    arguments.choice({"--formulation", "NAME", "auto, minors, both-minors or primal-minors (auto)"}, formulation_,
                     std::map<std::string, Formulation>{{"auto", Formulation::automatic},
                                                        {"minors", Formulation::minors},
                                                        {"both-minors", Formulation::both_minors},
                                                        {"primal-minors", Formulation::primal_minors}});
    arguments.flag("--general", "Treat a symmetric matrix as a general one", general_);
    arguments.text({"-o,--output", "FILE", "Write to FILE, whole or not at all"}, output_);
  }

  ExitCode run() override {
    if (format_ != "msolve" && (rank_ || formulation_ || general_)) {
      throw InvalidInput("--rank, --formulation and --general are for --format msolve");
    }
    if (format_ == "msolve" && !rank_) throw InvalidInput("--format msolve needs --rank");
    require_distinct(input_, output_, "the export would replace the problem");
    const Output output(output_);
    answer_formats().contains(format_) ? export_answer(output) : export_problem(output);
    return ExitCode::decided;
  }

 private:
  /// The problem in the file or, for a model with rational data, its standard form.
  Problem plain_problem() const {
    const Source source = read_source(input_);
    try {
      return read_problem_with_warnings(source, reading_);
    } catch (const ParseError&) {
      const std::optional<Model> model = model_in(source);
      if (!model) throw;
      const StandardForm& form = model->standard_form();
      if (form.is_plain() || form.parameter || format_ == "msolve" ||
          dense_coefficients(form.problem) > limits::kCoefficients)
        throw;
      if (form.field) throw InvalidInput(source.name() + ": irrational numbers cannot be exported");
      if (form.problem.rank_bound)
        throw InvalidInput(source.name() + ": the standard form has other ranks, so its bound cannot be exported");
      std::cerr << "polarlift: note: this is the standard form, with the same optimum and other ranks\n";
      return to_dense(form.problem);
    }
  }

  std::optional<Model> model_in(const Source& source) const {
    try {
      return read_model_with_warnings(source, reading_);
    } catch (const ParseError&) {
      return std::nullopt;
    }
  }

  void export_problem(const Output& output) const {
    const Problem problem = plain_problem();
    if (format_ != "msolve") {
      output.write([&](std::ostream& out) { (format_ == "sdpa" ? write_sdpa : write_lmi)(out, problem); });
      return;
    }
    const ExpandedEquations system =
        critical_equations(problem, rank_.value(), formulation_.value_or(Formulation::automatic), general_);
    output.write([&](std::ostream& out) { write_msolve(out, system); });
  }

  void export_answer(const Output& output) const {
    const Source source = read_source(input_, Source::kAnswerBytes);
    if (source.text().find("\"status\"") == std::string_view::npos) {
      throw InvalidInput(source.name() + ": --format " + format_ + " is for an answer that --json saved; to solve a " +
                         "problem, use solve --output-format " + format_);
    }
    const SavedAnswer saved = read_answer(source);
    if (const std::optional<std::string> fault = misfit(saved)) throw InvalidInput(source.name() + ": " + *fault);
    output.write(
        [&](std::ostream& out) { write_answer(out, saved.answer, answer_formats().at(format_), saved.command); });
  }

  std::string input_;
  std::string output_ = "-";
  std::string format_ = "sdpa";
  ReadOptions reading_;
  std::optional<std::size_t> rank_;
  std::optional<Formulation> formulation_;
  bool general_ = false;
};

const Registration<ExportCommand> registration("export", "A problem or a saved answer, for another program",
                                               "polarlift export examples/dense.lmi --format sdpa -o dense.dat-s");

}  // namespace
}  // namespace polarlift::cli
