#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "polarlift/cli/reproduce/figures.hpp"
#include "polarlift/sdp/bounds.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift::cli {

/// Our side of one row.
struct Recomputed {
  FigureCells cells;
  std::string bound = "-";
  double seconds = 0;
  /// Follows the verdict.
  std::string remark;
};

/// Recomputes rows from their inputs alone. What several rows share is solved once, and its time counts for each.
class Experiments {
 public:
  /// Rows on random pencils are skipped over these generic degrees.
  struct Limits {
    std::size_t table_degree;
    std::size_t conjecture_degree;
  };

  struct Kind {
    std::vector<std::string> inputs;
    std::vector<std::string> results;
    std::optional<Recomputed> (Experiments::*run)(const std::string& paper, const FigureCells& inputs);
  };

  Experiments(const PaperFiles& files, Options options, Limits limits);

  /// Throws `InvalidInput` if the experiment is unknown, or the table's columns are not its own.
  static const Kind& kind_of(const FigureTable& table);
  /// For each size in the table, a row for each n and r > 0 in Pataki's range, with the degree that is conjectured.
  static FigureTable conjectured(FigureTable sizes);

  /// Nothing if the row is skipped. Throws `InvalidInput` if it is malformed.
  std::optional<Recomputed> recompute(const FigureTable& table, const FigureRow& row);

 private:
  struct Slice {
    std::optional<std::size_t> degree;  ///< Absent if the solver was undecided.
    double seconds;
  };
  struct Climb {
    std::vector<std::size_t> counts;  ///< By number of variables; empty if the solver was undecided.
    double seconds = 0;
  };
  struct TimedAnswer {
    Answer answer;
    double seconds;
  };

  std::optional<Recomputed> one_slice(const std::string& paper, const FigureCells& inputs);
  std::optional<Recomputed> symmetric_slices(const std::string& paper, const FigureCells& inputs);
  std::optional<Recomputed> general_slices(const std::string& paper, const FigureCells& inputs);
  std::optional<Recomputed> conjecture(const std::string& paper, const FigureCells& inputs);
  std::optional<Recomputed> example(const std::string& paper, const FigureCells& inputs);

  std::optional<Recomputed> all_slices(const GenericLocus& locus);
  const Slice& slice(const GenericLocus& locus);

  const PaperFiles& files_;
  Options options_;
  Limits limits_;
  std::map<std::tuple<std::size_t, std::size_t, std::size_t, bool>, Slice> slices_;
  std::map<std::pair<std::size_t, std::size_t>, Climb> climbs_;  // By m and r.
  std::map<std::string, TimedAnswer> answers_;
};

}  // namespace polarlift::cli
