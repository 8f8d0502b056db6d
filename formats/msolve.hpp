#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/source.hpp"
#include "polarlift/homotopy/polynomial_system.hpp"

namespace polarlift {

struct NamedSystem {
  /// The name of each unknown.
  std::vector<std::string> variables;
  System system;
};

/// Reads a square system over Q in msolve's input format, as docs/formats.md describes it.
///
/// Like terms are collected, so `Program::degrees` is exact for expanded equations. Products and powers of sums are not
/// expanded. Equations share their monomials and their factors.
/// Throws `ParseError` at the first thing that is wrong, or over a limit of limits.hpp.
NamedSystem read_msolve(const Source& source);

/// Reads a partition such as "x,y|z". Throws `InvalidInput` unless it names each variable once.
Groups read_groups(std::string_view text, const std::vector<std::string>& variables);

}  // namespace polarlift
