#pragma once

#include "polarlift/geometric_resolution/system.hpp"

namespace polarlift {

/// f(x), by Horner's rule.
inline Expression horner(const Polynomial& f, const Expression& x) {
  Expression value;
  for (auto c = f.rbegin(); c != f.rend(); ++c) value = value * x + *c;
  return value;
}

}  // namespace polarlift
