#pragma once

// Flags that several commands share.

#include <map>
#include <optional>
#include <string>

#include "polarlift/cli/arguments.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/problem_files.hpp"

namespace polarlift::cli {

inline void declare_threads(Arguments& arguments, RunOptions& options) {
  constexpr int kMostThreads = 1024;
  arguments.integer({"--threads", "N", "Threads to use (1)"}, options.threads, 1, kMostThreads);
}

/// An exact number: an integer, a fraction or a decimal.
void declare_rational(Arguments& arguments, const Arguments::Option& option, std::optional<Rational>& target);

/// For a command that reads a problem. `names` are those of the flag for its format.
inline void declare_reading(Arguments& arguments, ReadOptions& options,
                            const std::string& names = "--format,--input-format") {
  arguments.choice({names, "NAME", "The problem's: lmi, sdpa, sdpa-sparse, sdpa-dense or cbf (by its content)"},
                   options.format,
                   {{"auto", ProblemFormat::automatic},
                    {"lmi", ProblemFormat::lmi},
                    {"sdpa", ProblemFormat::sdpa},
                    {"sdpa-sparse", ProblemFormat::sdpa_sparse},
                    {"sdpa-dense", ProblemFormat::sdpa_dense},
                    {"cbf", ProblemFormat::cbf}});
  arguments.flag("--relax", "Leave out the integer and rank-one conditions of an SDPA or CBF file", options.relax);
  declare_rational(arguments, {"--parameter", "VALUE", "Read the file's parameter as this number"}, options.parameter);
}

inline std::map<std::string, AnswerFormat> answer_formats() {
  return {{"text", AnswerFormat::text},   {"json", AnswerFormat::json}, {"latex", AnswerFormat::latex},
          {"maple", AnswerFormat::maple}, {"sage", AnswerFormat::sage}, {"mathematica", AnswerFormat::mathematica},
          {"gp", AnswerFormat::gp}};
}

}  // namespace polarlift::cli
