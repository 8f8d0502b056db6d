#include "polarlift/formats/problem_files.hpp"

#include <memory>
#include <string>
#include <utility>

#include "polarlift/formats/problems/lmi_reader.hpp"
#include "polarlift/formats/problems/table_readers.hpp"

namespace polarlift {
namespace {

Reading read_as_last_resort(const Source& source, const ReadOptions& options, Storage storage,
                            std::vector<std::string>& notes) {
  try {
    return read_lmi_entries(source, storage, notes, options.parameter);
  } catch (const ParseError& error) {
    std::string cause = error.cause();
    if (source.text().starts_with("{\"format\"")) {
      cause = "this is a saved answer, not a problem";
    } else if (source.name().ends_with(".dat-s") || source.name().ends_with(".dat") ||
               source.name().ends_with(".cbf")) {
      cause += "; it was read as .lmi, since it starts like neither SDPA nor CBF, and --format overrides that";
    }
    throw ParseError(error.file(), error.line(), error.column(), std::move(cause));
  }
}

Reading plain_reading(SparseProblem problem) { return {.form = {.problem = std::move(problem)}}; }

Reading read_entries(const Source& source, const ReadOptions& options, Storage storage,
                     std::vector<std::string>& notes) {
  const bool is_lmi = options.format == ProblemFormat::lmi;
  if (options.parameter && !is_lmi &&
      (options.format != ProblemFormat::automatic || is_cbf(source) || is_sdpa(source))) {
    throw InvalidInput(source.name() + kNoParameter);
  }
  switch (options.format) {
    case ProblemFormat::automatic:
      if (is_cbf(source)) return read_cbf(source, options, storage);
      if (is_sdpa(source)) return plain_reading(read_sdpa(source, options, storage, notes));
      return read_as_last_resort(source, options, storage, notes);
    case ProblemFormat::lmi:
      return read_lmi_entries(source, storage, notes, options.parameter);
    case ProblemFormat::cbf:
      return read_cbf(source, options, storage);
    default:
      return plain_reading(read_sdpa(source, options, storage, notes));
  }
}

void require_plain(const Source& source, const Reading& reading) {
  if (!reading.construct) return;
  if (reading.form.parameter) source.fail(reading.construct->offset, parameter_advice(*reading.form.parameter));
  source.fail(
      reading.construct->offset,
      reading.construct->what + " needs a model, which only solve, certify and verify take (read_model in C++)");
}

void require_relation(const Source& source, const Reading& reading) {
  if (reading.bare_matrix) throw InvalidInput(source.name() + ": the matrix has no relation: add '>= 0'");
}

LinearMatrix dense_matrix(const Quantity& value, std::size_t variables) {
  LinearMatrix result(variables + 1, Matrix<Rational>(value.rows, value.columns));
  for (const auto& [slot, coefficient] : value.terms) {
    result[slot.factors.high](slot.row, slot.column) = coefficient.rational();
  }
  return result;
}

}  // namespace

Model read_model(const Source& source, const ReadOptions& options, std::vector<std::string>& notes) {
  Reading reading = read_entries(source, options, Storage::sparse, notes);
  require_relation(source, reading);
  return Model(std::make_shared<const StandardForm>(std::move(reading.form)));
}

SparseProblem read_sparse_problem(const Source& source, const ReadOptions& options, std::vector<std::string>& notes) {
  Reading reading = read_entries(source, options, Storage::sparse, notes);
  require_plain(source, reading);
  require_relation(source, reading);
  return std::move(reading.form.problem);
}

Problem read_problem_with_notes(const Source& source, const ReadOptions& options, std::vector<std::string>& notes) {
  const Reading reading = read_entries(source, options, Storage::dense, notes);
  require_plain(source, reading);
  Problem problem = to_dense(reading.form.problem);
  if (reading.bare_matrix) {
    problem.blocks.push_back(dense_matrix(*reading.bare_matrix, problem.variables.size()));
    problem.semidefinite = false;
  }
  return problem;
}

Problem read_lmi_with_notes(const Source& source, std::vector<std::string>& notes) {
  return read_problem_with_notes(source, {ProblemFormat::lmi}, notes);
}

Problem read_problem(const Source& source, const ReadOptions& options) {
  std::vector<std::string> notes;
  return read_problem_with_notes(source, options, notes);
}

Problem read_lmi(const Source& source) {
  std::vector<std::string> notes;
  return read_lmi_with_notes(source, notes);
}

NamedPolynomial read_polynomial(const Source& source) {
  std::vector<std::string> notes;
  return read_polynomial_with_notes(source, notes);
}

NamedSystem read_msolve(const Source& source) {
  std::vector<std::string> notes;
  return read_msolve_with_notes(source, notes);
}

}  // namespace polarlift
