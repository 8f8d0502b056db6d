#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/geometric_resolution/system.hpp"

namespace polarlift {

struct LiftRequest {
  /// The parameter to free: digits are the coefficients of powers of its increment. Without one they are p-adic, every
  /// variable must be an unknown, and q must move.
  std::optional<Node> parameter;
  /// The unknown that equals T on the fibre. If given, q moves so that it stays equal to T.
  std::optional<Node> form;
  /// Nodes to expand besides the unknowns.
  std::vector<Node> outputs;
  /// A guess at the number of digits, which only affects the balance of time and memory.
  std::size_t expected_length = 0;
  /// With q moving: unknowns in which the equations and the outputs are jointly affine. They are lifted times q', which
  /// gives the numerators of the outputs that depend on them for nothing. Unknowns that do not qualify are ignored.
  std::vector<Node> affine;
  int threads = 1;
  /// If the digits would take more bytes than this in the transform domain, the old ones are archived.
  double resident_bytes = 1e9;

  /// Whether each output is also multiplied by one more series, whose digits the caller gives: see `Lift::weight`.
  bool weighted = false;
  /// Whether the lift will stop before its digit `expected_length` - 1. It then needs a third less memory.
  bool is_bounded = false;

  /// With the context's threads, and within its memory.
  LiftRequest within(const Context& context) && {
    threads = context.threads();
    resident_bytes = std::min(resident_bytes, context.memory_budget() / 3);
    return std::move(*this);
  }
};

}  // namespace polarlift
