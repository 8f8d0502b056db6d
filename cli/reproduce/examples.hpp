#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "polarlift/formats/source.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift::cli {

/// One claim about a paper's example: a quantity of the answer of a command. papers/README.md lists both.
/// The functions throw `InvalidInput` for a claim that is malformed.
struct WorkedExample {
  Source source;
  std::string command;
  std::optional<std::size_t> rank;
  std::string quantity;
  std::string given;  ///< A perturbation, a parametrization or a point; "-" for none.

  /// `given`, if the answer depends on it.
  std::string given_to_solver() const { return command == "curve" || command == "substitute" ? given : "-"; }
  Answer answer(Options options) const;
  std::string measure(const Answer& found) const;
  /// The papers' bound on the quantity, or "-".
  std::string bound() const;
};

}  // namespace polarlift::cli
