#pragma once

// Polynomials in Z[t][v], as lists of the coefficients of the powers of v.

#include <vector>

#include "polarlift/algebra/polynomials/polynomial.hpp"

namespace polarlift {

/// A positive multiple of f(t, v) at a value of t.
Polynomial at_parameter(const std::vector<Polynomial>& f, const Rational& t);

/// Whether, for each t in the first interval, f has exactly one root in the second, and that root is simple. It is
/// sufficient, and holds for small boxes around a simple root if they are steep enough.
bool has_one_branch_in(const std::vector<Polynomial>& f, const Interval& t, const Interval& v);

/// For f = a v^2 + b v + c, the discriminant as square^2 times a `radicand` that has no multiple root.
struct QuadraticRoots {
  explicit QuadraticRoots(const std::vector<Polynomial>& f);

  Polynomial square;
  Polynomial radicand;
};

}  // namespace polarlift
