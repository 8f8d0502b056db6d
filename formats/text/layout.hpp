#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/formats/text/scanner.hpp"

namespace polarlift {

/// What blanks, line ends and inner brackets mean inside one bracket. That depends on all of its contents: a blank
/// separates the entries of [x -1; 0 1], and not those of [x -1, 0; 0, 1].
struct ListLayout {
  struct Mark {
    std::size_t offset;                    ///< Of a token.
    TokenKind separator = TokenKind::end;  ///< The comma or semicolon that is implied before it, if any.
    ListShape shape = ListShape::entries;  ///< Else, the shape of the list that it opens.
  };
  std::vector<Mark> marks;  ///< By offset, a separator first.
  std::size_t end = 0;      ///< The offset of the closing bracket.
};

/// Reads ahead from `opening`, the scanner's last token, to its partner. Throws `ParseError` if a matrix has two
/// readings. Before an inequality, a matrix that is not a later factor of a product must be square.
ListLayout find_layout(const Source& source, const Scanner& scanner, const Token& opening, bool is_later_factor);

}  // namespace polarlift
