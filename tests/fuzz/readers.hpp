#pragma once

// What must hold of each reader on any bytes: it throws nothing but `InvalidInput`, and what it reads can be written.

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/answer_shape.hpp"
#include "polarlift/formats/experiments/cell_record.hpp"
#include "polarlift/formats/models/matrices.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

inline void require_that(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

inline void exercise_form(const StandardForm& form) {
  const SparseProblem& problem = form.problem;
  const std::size_t blocks = problem.sizes.size() + problem.inequalities + problem.equalities;
  const auto fits = [&](const auto& entry) {
    const std::size_t size = entry.block < problem.sizes.size() ? problem.sizes[entry.block] : 1;
    return entry.block < blocks && entry.column <= entry.row && entry.row < size;
  };
  require_that(problem.coefficients.size() == problem.variables.size() + 1, "each variable has a matrix");
  for (const auto& entries : problem.coefficients) require_that(std::ranges::all_of(entries, fits), "entries fit");
  require_that(std::ranges::all_of(form.entries, fits), "irrational entries fit");
  require_that(form.roles.empty() || form.roles.size() == problem.sizes.size(), "each block has a role");
  const auto is_irrational = [](const ExtraEntry& entry) { return !entry.value.is_rational(); };
  const auto is_extra = [&](const ExtraEntry& entry) {
    return entry.power > 0 ? form.parameter.has_value() : is_irrational(entry);
  };
  require_that(std::ranges::all_of(form.entries, is_extra) && std::ranges::all_of(form.objective, is_extra),
               "a further entry is irrational, or has the parameter");
  require_that(!form.field == (std::ranges::none_of(form.entries, is_irrational) &&
                               std::ranges::none_of(form.objective, is_irrational)),
               "only irrational data has a field");
  const std::set<std::string> names(problem.variables.begin(), problem.variables.end());
  require_that(names.size() == problem.variables.size(), "the variables have distinct names");
}

inline void exercise_problem(const Source& source, ProblemFormat format) {
  std::vector<std::string> notes;
  std::optional<Model> model;
  try {
    model = read_model(source, {format}, notes);
  } catch (const InvalidInput&) {
    require_that(!read_problem(source, {format}).semidefinite, "only a bare matrix is no model");
  }
  std::optional<SparseProblem> sparse;
  if (model) {
    const StandardForm& form = model->standard_form();
    exercise_form(form);
    try {
      sparse = read_sparse_problem(source, {format}, notes);
    } catch (const ParseError&) {
      require_that(!form.is_plain(), "a plain model is a problem");
      return;
    }
    require_that(form.is_plain() && form.problem == *sparse, "a problem is a plain model");
  }
  const Problem problem = read_problem(source, {format});
  if (sparse) require_that(to_sparse(problem) == *sparse, "the sparse reading is the same problem");
  try {
    if (format == ProblemFormat::lmi) require_that(read_problem(source) == problem, ".lmi is taken for .lmi");
    if (!problem.objective && problem.blocks.empty() && problem.inequalities.empty() && problem.equalities.empty())
      return;
    std::ostringstream lmi;
    write_lmi(lmi, problem);
    require_that(read_problem(Source("lmi", lmi.str())) == problem, "the plain form is the same problem");
    if (!problem.semidefinite || problem.rank_bound) return;
    std::ostringstream sdpa;
    write_sdpa(sdpa, problem);
    require_that(read_problem(Source("sdpa.dat-s", sdpa.str())).blocks.size() == problem.blocks.size(),
                 "SDPA has each block");
  } catch (const ParseError& error) {
    // Written out in full, a problem can pass a limit that its own file kept.
    require_that(error.cause().find("limit") != std::string::npos, error.what());
  }
}

inline void exercise_answer(const Source& source) {
  const SavedAnswer saved = read_answer(source);
  if (misfit(saved)) return;
  using enum AnswerFormat;
  for (const AnswerFormat format : {text, json, latex, maple, mathematica, sage, gp}) {
    std::ostringstream out;
    write_answer(out, saved.answer, format, saved.command);
  }
}

struct FuzzedReader {
  std::string_view name;
  void (*exercise)(const Source&);
};

inline constexpr std::array<FuzzedReader, 8> kFuzzedReaders{
    {{"lmi", [](const Source& source) { exercise_problem(source, ProblemFormat::lmi); }},
     {"sdpa", [](const Source& source) { exercise_problem(source, ProblemFormat::sdpa); }},
     {"cbf", [](const Source& source) { exercise_problem(source, ProblemFormat::cbf); }},
     {"system", [](const Source& source) { read_msolve(source); }},
     {"polynomial", [](const Source& source) { read_polynomial(source); }},
     {"matrices", [](const Source& source) { read_matrices(source); }},
     {"answer", exercise_answer},
     {"record", [](const Source& source) { cell_line(read_cell_line(source.text())); }}}};

/// Whether the reader accepts the bytes.
inline bool accepts(const FuzzedReader& reader, std::string_view bytes) {
  try {
    reader.exercise(Source("fuzz", bytes));
    return true;
  } catch (const InvalidInput&) {
    return false;
  }
}

}  // namespace polarlift
