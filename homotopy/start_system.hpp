#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/geometric_resolution/system.hpp"

namespace polarlift {

/// A square system g with known rational solutions, from which t f + (1 - t) g leads to those of a target f.
///
/// The solutions must be regular, and as many as a generic member of the pencil of f and g has. The solver checks the
/// former. The latter is what makes the result complete, and is the start system's own theorem to prove: the solver
/// notices a missing solution only if it lies on the same irreducible curve as one that is given.
class StartSystem {
 public:
  virtual ~StartSystem() = default;

  /// One for each equation of the target, in its unknowns.
  virtual std::vector<Expression> equations(const std::vector<Expression>& unknowns) const = 0;
  /// The number of solutions.
  virtual std::size_t paths() const = 0;
  /// Solution number `path`, as a value for each unknown.
  virtual std::vector<Rational> solution(std::size_t path) const = 0;
  /// A bound on the degree of the homotopy's curve, or 0. It serves to plan time and memory, and may be wrong.
  virtual std::size_t curve_degree() const { return 0; }
};

}  // namespace polarlift
