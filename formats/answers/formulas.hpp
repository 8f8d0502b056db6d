#pragma once

// Closed forms of the algebraic numbers and functions of degree 1 and 2.

#include <optional>
#include <string>
#include <string_view>

#include "polarlift/sdp/value_function.hpp"

namespace polarlift {

/// How a language spells a formula. The patterns are fmt's. The defaults are plain text, which SymPy reads.
struct FormulaStyle {
  std::string variable = "t";
  std::string_view integer = "{}";
  std::string_view times = "*";
  std::string_view power = "{}^{}";
  std::string_view root = "sqrt({})";
  /// If it is empty, a quotient has a slash, and the parentheses that it needs.
  std::string_view quotient;
};

/// A sum of powers of the style's variable.
std::string expanded(const Polynomial& f, const FormulaStyle& style);
/// The same in two variables; `outer` names the second.
std::string expanded(const BivariatePolynomial& f, const std::string& outer, const FormulaStyle& style);

/// Nothing above degree 2. The polynomial must have a leading term.
std::optional<std::string> formula_of(const Value& number, const FormulaStyle& style = {});
/// The same for a branch. Where the leading coefficient of a quadratic vanishes, the formula holds as a limit.
std::optional<std::string> formula_of(const Piece::Branch& branch, const FormulaStyle& style);
/// Of the value on a piece, if it has one.
std::optional<std::string> formula_of(const Piece& piece, const FormulaStyle& style);

}  // namespace polarlift
