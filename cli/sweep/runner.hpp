#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "polarlift/algebra/run.hpp"
#include "polarlift/cli/sweep/descriptor.hpp"

namespace polarlift::cli {

/// Runs cells one at a time, each in a process of its own that is ended if it overruns the limits.
///
/// The cells are forked from one small process, which the constructor starts. Construct this before anything else: a
/// cell then shares neither the sweep's memory, which would count in its peak, nor its lock, nor its place in MPI.
/// However the sweep ends, that process and its cell follow.
class CellRunner {
 public:
  explicit CellRunner(const RunOptions& limits);
  ~CellRunner();
  CellRunner(const CellRunner&) = delete;
  CellRunner& operator=(const CellRunner&) = delete;

  /// `task` is the `cell_line` of a record that has only its cell.
  void start(const std::string& task);
  /// The `cell_line` of the result, if it comes within this time. A negative time waits for it.
  std::optional<std::string> result(int milliseconds);

 private:
  pid_t process_ = -1;
  Descriptor tasks_;
  Descriptor results_;
};

}  // namespace polarlift::cli
