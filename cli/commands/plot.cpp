#include <filesystem>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/gnuplot.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/cli/supervisor.hpp"
#include "polarlift/formats/experiments/plane_picture.hpp"
#include "polarlift/formats/experiments/sweep_picture.hpp"
#include "polarlift/formats/experiments/value_picture.hpp"
#include "polarlift/formats/models/matrices.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift::cli {
namespace {

PlaneWindow window_from(const std::string& given) {
  std::vector<Rational> ends;
  for (const Matrix<Rational>& part : read_matrices(Source("--window", given))) {
    ends.insert(ends.end(), part.begin(), part.end());
  }
  if (ends.size() != 4) throw InvalidInput("--window: expected four numbers, as in -1,1,0,5/2");
  return {{ends[0], ends[1]}, {ends[2], ends[3]}};
}

/// No problem starts with a brace and a quotation mark.
bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos || text[first] != '{') return false;
  const std::size_t second = text.find_first_not_of(" \t\r\n", first + 1);
  return second != std::string_view::npos && text[second] == '"';
}

bool has_free_parameter(const Source& source, const ReadOptions& reading) {
  try {
    std::vector<std::string> notes;
    return read_model(source, reading, notes).standard_form().parameter.has_value();
  } catch (const InvalidInput&) {
    return false;  // The reader of plain problems says what is wrong, in the terms of that picture.
  }
}

class PlotCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text(
        {"FILE", "", "A problem, an answer of parametric, or a sweep's JSON Lines; - is standard input", true}, input_);
    arguments.choice({"--kind", "NAME", "spectrahedron, or for a sweep degrees or cost (spectrahedron)"}, kind_,
                     {{"spectrahedron", Kind::spectrahedron}, {"degrees", Kind::degrees}, {"cost", Kind::cost}});
    arguments.text({"-o,--output", "FILE", "Write the picture to FILE, whole or not at all"}, output_);
    declare_reading(arguments, reading_);
    arguments.flag("--script", "Write the gnuplot script instead of the SVG", script_);
    arguments.text({"--title", "TEXT", "The start of the heading (the file's name)"}, title_);
    arguments.text({"--window", "X0,X1,Y0,Y1", "The part of the plane to show (around the set)"}, window_);
    declare_rational(arguments, {"--from", "A", "The least value of the parameter (no limit)"}, range_.from);
    declare_rational(arguments, {"--to", "B", "The largest value of the parameter (no limit)"}, range_.to);
    arguments.text({"--perturbation", "B", "The matrix B, or a file that holds it (random, positive definite)"},
                   perturbation_);
    arguments.flag("--no-curves", "Leave out the critical curves, which cost the most", no_curves_);
    arguments.integer({"--seed", "S", "Seed of the random choices (1)"}, options_.seed, std::uint64_t{0});
    arguments.positive_real({"--time-limit", "SECONDS", "Stop after this time, as undecided"}, options_.time_limit);
    arguments.choice({"--cost", "NAME", "seconds or operations (seconds)"}, cost_,
                     {{"seconds", CostMeasure::seconds}, {"operations", CostMeasure::operations}});
  }

  ExitCode run() override {
    if (cost_ && kind_ != Kind::cost) throw InvalidInput("--cost needs --kind cost");
    if (kind_ != Kind::spectrahedron && (!window_.empty() || !perturbation_.empty() || no_curves_)) {
      throw InvalidInput("--window, --perturbation and --no-curves are for a spectrahedron");
    }
    if (kind_ != Kind::spectrahedron) refuse_range();
    for (const std::string& read : {input_, perturbation_}) {
      require_distinct(read, output_, "the picture would replace its input");
    }
    const Output output(output_);
    try {
      const std::string script = draw(read_source(input_));
      const std::string result = script_ ? script : run_gnuplot(script);
      output.write([&](std::ostream& out) { out << result; });
      if (open_reason_) give_up(*open_reason_);
      return open_reason_ ? ExitCode::undecided : ExitCode::decided;
    } catch (const Undecided& limit) {
      give_up(limit.what());
      return ExitCode::undecided;
    }
  }

 private:
  enum class Kind { spectrahedron, degrees, cost };

  static void give_up(const std::string& reason) { std::cerr << "polarlift: undecided: " << reason << '\n'; }

  void refuse_range() const {
    if (range_.from || range_.to) throw InvalidInput("--from and --to are for a problem with a parameter");
  }

  std::string draw_value(const Source& source, const std::string& title) {
    if (!perturbation_.empty() || no_curves_) {
      throw InvalidInput("--perturbation and --no-curves are for a spectrahedron: give the parameter a value");
    }
    Options options;
    static_cast<RunOptions&>(options) = options_;
    std::optional<Model> model;
    Answer answer;
    if (looks_like_json(source.text())) {
      refuse_range();
      const SavedAnswer saved = read_answer(source);
      if (saved.contradiction) throw InvalidInput("the answer contradicts itself: " + *saved.contradiction);
      if (!saved.answer.value_function) throw InvalidInput("only an answer of parametric can be drawn");
      answer = saved.answer;
    } else {
      model = read_model_with_warnings(source, reading_);
      answer = parametric(*model, range_, options);
      if (!answer.value_function) throw Undecided(answer.reason);
    }
    if (answer.status == Status::undecided) open_reason_ = answer.reason;
    const ValueFunction& function = *answer.value_function;
    return value_script(value_figure(function, model, options_.window, options), function.parameter, title);
  }

  std::string draw(const Source& source) {
    const std::filesystem::path file = source.name();
    const std::string title = title_.empty() ? file.filename().string() : title_;
    if (kind_ == Kind::degrees) return degrees_script(source, title);
    if (kind_ == Kind::cost) return cost_script(source, cost_.value_or(CostMeasure::seconds), title);
    if (file.extension() == ".jsonl") throw InvalidInput("a sweep needs --kind degrees or --kind cost");
    if (!window_.empty()) options_.window = window_from(window_);
    if (!perturbation_.empty()) options_.perturbation = read_matrices(matrices_or_file(perturbation_));
    options_.curves = !no_curves_;
    const Supervisor supervisor(options_, give_up);
    if (looks_like_json(source.text()) || has_free_parameter(source, reading_)) return draw_value(source, title);
    refuse_range();
    const Problem problem = read_problem_with_warnings(source, reading_);
    return plane_script(problem, plane_figure(problem, options_), title);
  }

  std::string input_;
  std::string output_ = "-";
  std::string title_;
  std::string window_;
  std::string perturbation_;
  Kind kind_ = Kind::spectrahedron;
  std::optional<CostMeasure> cost_;
  bool script_ = false;
  bool no_curves_ = false;
  ReadOptions reading_;
  ParameterRange range_;
  FigureOptions options_;
  std::optional<std::string> open_reason_;  ///< Why a piece of the picture is undecided.
};

const Registration<PlotCommand> plot_registration("plot", "A picture of a spectrahedron, a value function or a sweep",
                                                  "polarlift plot examples/disc.lmi -o disc.svg");

}  // namespace
}  // namespace polarlift::cli
