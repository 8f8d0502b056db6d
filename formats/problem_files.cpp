#include "polarlift/formats/problem_files.hpp"

#include "polarlift/formats/table_readers.hpp"

namespace polarlift {

Problem read_problem(const Source& source, const ReadOptions& options) {
  switch (options.format) {
    case ProblemFormat::automatic:
      if (is_cbf(source)) return read_cbf(source, options);
      return is_sdpa(source) ? read_sdpa(source, options) : read_lmi(source);
    case ProblemFormat::lmi:
      return read_lmi(source);
    case ProblemFormat::cbf:
      return read_cbf(source, options);
    default:
      return read_sdpa(source, options);
  }
}

}  // namespace polarlift
