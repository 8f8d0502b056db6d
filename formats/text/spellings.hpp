#pragma once

#include <cstddef>
#include <string_view>

#include "polarlift/formats/text/token.hpp"

/// How tokens are spelt, whatever stands around them.
namespace polarlift::spellings {

using enum TokenKind;

struct Spelling {
  std::string_view text;
  TokenKind kind = end;
};

/// The end of the run of characters from `at` that pass the test.
std::size_t skip(std::string_view text, std::size_t at, bool (*test)(char32_t));
bool one_of(std::string_view text, std::size_t at, std::string_view characters);
/// The length of the name that starts a nonempty text, or 0.
std::size_t name_length(std::string_view text);
/// The token at the start of a nonempty text; an empty one if there is none.
Spelling match(std::string_view text, Dialect dialect);
/// The same for the marks that follow a matrix: A', A.T, A^H.
Spelling match_postfix(std::string_view text);
bool is_keyword(TokenKind kind);
/// Whether a relation or a matrix comes before the statement ends.
bool may_be_constraint(std::string_view text);

}  // namespace polarlift::spellings
