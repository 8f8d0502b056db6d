#include <filesystem>
#include <iostream>
#include <optional>
#include <string>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/gnuplot.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/cli/supervisor.hpp"
#include "polarlift/formats/experiments/plane_picture.hpp"
#include "polarlift/formats/experiments/sweep_picture.hpp"
#include "polarlift/formats/models/matrices.hpp"
#include "polarlift/formats/problem_files.hpp"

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

class PlotCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.text({"FILE", "", "A problem in two variables, or a sweep's JSON Lines; - is standard input", true},
                   input_);
    arguments.choice({"--kind", "NAME", "spectrahedron, or for a sweep degrees or cost (spectrahedron)"}, kind_,
                     {{"spectrahedron", Kind::spectrahedron}, {"degrees", Kind::degrees}, {"cost", Kind::cost}});
    arguments.text({"-o,--output", "FILE", "Write the picture to FILE, whole or not at all"}, output_);
    declare_reading(arguments, reading_);
    arguments.flag("--script", "Write the gnuplot script instead of the SVG", script_);
    arguments.text({"--title", "TEXT", "The start of the heading (the file's name)"}, title_);
    arguments.text({"--window", "X0,X1,Y0,Y1", "The part of the plane to show (around the set)"}, window_);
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
    for (const std::string& read : {input_, perturbation_}) {
      require_distinct(read, output_, "the picture would replace its input");
    }
    const Output output(output_);
    try {
      const std::string script = draw(read_source(input_));
      const std::string result = script_ ? script : run_gnuplot(script);
      output.write([&](std::ostream& out) { out << result; });
      return ExitCode::decided;
    } catch (const Undecided& limit) {
      give_up(limit.what());
      return ExitCode::undecided;
    }
  }

 private:
  enum class Kind { spectrahedron, degrees, cost };

  static void give_up(const std::string& reason) { std::cerr << "polarlift: undecided: " << reason << '\n'; }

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
  FigureOptions options_;
};

const Registration<PlotCommand> plot_registration("plot", "A picture of a problem in two variables, or of a sweep",
                                                  "polarlift plot examples/disc.lmi -o disc.svg");

}  // namespace
}  // namespace polarlift::cli
