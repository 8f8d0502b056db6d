#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polarlift/algebra/online_products.hpp"
#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {

/// A system laid out for lifting: the identities in Z[T] that each digit must satisfy.
///
/// Values live in *slots*: first the program's nodes, then the extra values of a moving q. With q moving, a gate with
/// products is the identity "gate = value + q h", and its quotient h is one more series.
struct Circuit {
  struct Step {
    Node out;
    Gate gate;                     ///< Over slots, with the product (-q) h if q moves.
    std::optional<Node> quotient;  ///< The slot of h.
    /// Slots that are multiplied by the parameter, which only delays their digits.
    std::vector<Node> delayed;
    bool multiplies = false;
    bool is_equation = false;
    bool feeds_equation = false;
  };

  /// With `moving`, each output x also gets a slot for x q' mod q.
  Circuit(const System& system, const std::vector<Node>& outputs, bool moving, std::optional<Node> parameter);

  /// In waves: no step reads another of its own wave. Wave k ends before `wave_ends[k]`.
  std::vector<Step> steps;
  std::vector<std::size_t> wave_ends;
  std::size_t slots;
  std::vector<Node> variables;
  Node minus_q = 0;
  Node q_derivative = 0;
  std::vector<Node> numerators;

  std::vector<Node> factors;              ///< The slots that are multiplied.
  std::vector<OnlineProducts::Sum> sums;  ///< One for each step that multiplies, over indices into `factors`.
};

}  // namespace polarlift
