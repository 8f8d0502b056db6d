#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

/// What a name may have been meant as, if not as a variable. Case is ignored unless a comment says otherwise.
namespace polarlift::words {

std::string lower_case(std::string_view name);
/// x[1, 2] and x[1,2] are one variable.
std::string without_spaces(std::string_view name);
/// The same for x1, x_1, x[1], x_{1} and x₁, and for the italic and Cyrillic letters that look like x.
std::string plain_spelling(std::string_view name);

/// alpha, beta, ...
bool is_greek_letter(std::string_view name);
/// Whether a name has several letters, its subscript apart, and is no Greek letter spelt out.
bool is_word(std::string_view name);
/// sqrt, log, sin, ...
bool is_function(std::string_view name);
/// where, with, integer, ...
bool is_prose(std::string_view name);
/// E, I, eps, GoldenRatio, ..., in the case that their systems use.
bool is_foreign_constant(std::string_view name);
/// m, s, V, k, ..., in their usual case.
bool is_unit_letter(std::string_view name);

/// Two or more known names that spell `name` in a row, as x and y spell xy; empty if there are none.
std::vector<std::string_view> joined_names(std::string_view name,
                                           const std::function<bool(std::string_view)>& is_known);

}  // namespace polarlift::words
