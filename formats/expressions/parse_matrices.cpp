// The part of `ExpressionParser` that reads matrices.

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "polarlift/formats/expressions/parser.hpp"
#include "polarlift/formats/text/limits.hpp"

namespace polarlift {
namespace {

TokenKind closer_of(const Token& opening) {
  return opening.kind == TokenKind::open_bracket ? TokenKind::close_bracket : TokenKind::close_brace;
}

bool is_plainly_integer(const Syntax& value) {
  using enum Syntax::Kind;
  if (value.kind == number) return value.text.find_first_not_of("0123456789") == std::string_view::npos;
  return (value.kind == matrix || value.kind == row || value.kind == negative) &&
         std::ranges::all_of(value.operands, is_plainly_integer);
}

/// Whether an entry of the row is written as only a block would be.
bool shows_a_block(const Syntax& row) {
  return std::ranges::any_of(row.operands, [](const Syntax& entry) {
    using Kind = Syntax::Kind;
    return entry.kind == Kind::matrix || entry.kind == Kind::adjoint || entry.kind == Kind::transpose ||
           (entry.kind == Kind::call && (entry.text == "eye" || entry.text == "zeros" || entry.text == "ones"));
  });
}

}  // namespace

/// Whether the next token opens a list of several rows.
bool ExpressionParser::opens_rows() const {
  const std::string_view rest = lexer_.source().text().substr(lexer_.peek().offset);
  // The rows of x[[1,2]], which is how Mathematica writes an index, end where the first does.
  const std::size_t stop = rest.find_first_of("]}");
  return stop != std::string_view::npos && rest[1] == rest[0] && stop + 1 < rest.size() && rest[stop + 1] != rest[stop];
}

Syntax ExpressionParser::matrix() {
  const Token opening = descend();
  Syntax result{Kind::matrix, opening.offset};
  const bool nested = in_lmi() ? opening.shape == ListShape::rows : at_list();
  const Token first = lexer_.peek();
  const std::size_t outer = std::exchange(row_depth_, nested ? SIZE_MAX : depth_);
  ++open_operands_;
  do {
    make_room(result, "rows");
    result.operands.push_back(nested ? bracketed_row() : row(closer_of(opening)));
  } while (another_row(nested, closer_of(opening)));
  --open_operands_;
  row_depth_ = outer;
  close(opening);
  refuse_if_doubtful(nested ? first : opening);
  square_up(result);
  // As in LaTeX's array between brackets.
  Syntax& entry = result.operands[0].operands[0];
  if (result.operands.size() == 1 && result.operands[0].operands.size() == 1 && entry.kind == Kind::matrix)
    return std::move(entry);
  return result;
}

/// [x -1] is one entry as a whole constraint, but where vectors are at home it is as likely two.
void ExpressionParser::refuse_if_doubtful(const Token& opening) const {
  if (opening.shape != ListShape::doubtful || (open_operands_ == 0 && !is_postfix(lexer_.peek().kind))) return;
  fail(opening.offset, "ambiguous matrix: separate entries with ',', or write one entry without blanks");
}

/// Refuses rows of different lengths, unless they are rows of blocks: then each becomes one block.
void ExpressionParser::square_up(Syntax& matrix) const {
  const std::size_t length = matrix.operands.front().operands.size();
  const auto odd =
      std::ranges::find_if(matrix.operands, [&](const Syntax& row) { return row.operands.size() != length; });
  if (odd == matrix.operands.end()) return;
  if (std::ranges::none_of(matrix.operands, shows_a_block)) {
    fail(odd->offset, fmt::format("ragged matrix: row {} has length {}, and row 1 has length {}",
                                  odd - matrix.operands.begin() + 1, odd->operands.size(), length));
  }
  for (Syntax& blocks : matrix.operands) blocks = wrap(Kind::row, wrap(Kind::matrix, std::move(blocks)));
}

Syntax ExpressionParser::maple_matrix(const Token& keyword) {
  if (lexer_.peek().text != "(") lexer_.fail_expecting("'(' after 'Matrix'");
  const Token opening = descend();
  std::vector<std::string_view> shape;
  while (shape.size() < 2 && lexer_.at(TokenKind::number)) {
    shape.push_back(lexer_.take().text);
    lexer_.expect(TokenKind::comma, "','");
  }
  if (!at_list()) lexer_.fail_expecting("a list of rows");
  const Token list = lexer_.peek();
  Syntax result = matrix();
  if (list.shape != ListShape::rows && result.operands.size() == 1 && result.operands[0].operands.size() > 1) {
    fail(list.offset, "ambiguous matrix: a column in SymPy and a row in Maple; write [[a], [b]] or [[a, b]]");
  }
  close(opening);
  const std::string rows = std::to_string(result.operands.size());
  const std::string columns = std::to_string(result.operands.front().operands.size());
  if (!shape.empty() && (shape.front() != rows || shape.back() != columns)) {
    fail(keyword.offset, fmt::format("the matrix is {} by {}, which is not the size given", rows, columns));
  }
  return result;
}

/// The arguments of array, matrix or block.
Syntax ExpressionParser::numpy_array() {
  const Token opening = descend();
  if (!at_list()) lexer_.fail_expecting("a list of rows");
  ++open_operands_;
  Syntax result = matrix();
  --open_operands_;
  if (lexer_.accept(TokenKind::comma) && !lexer_.at(TokenKind::close_parenthesis)) {
    if (lexer_.peek().text == "dtype") {
      lexer_.take();
      lexer_.expect(TokenKind::equals, "'='");
    }
    const Token type = lexer_.at(TokenKind::quoted) ? lexer_.take() : lexer_.expect(TokenKind::name, "a dtype");
    const auto says = [&](std::string_view part) { return type.text.find(part) != std::string_view::npos; };
    const bool keeps_integers = says("int") && !says("uint") && is_plainly_integer(result);
    if (!says("float") && !says("double") && !says("complex") && !says("object") && !keeps_integers) {
      fail(type.offset, "the dtype " + excerpt(type.text) + " could change the entries: leave it out");
    }
  }
  close(opening);
  return result;
}

bool ExpressionParser::another_row(bool nested, TokenKind closing) {
  const bool separated = lexer_.accept(TokenKind::semicolon) || (nested && lexer_.accept(TokenKind::comma));
  if (lexer_.at(closing) || lexer_.at(TokenKind::end)) return false;
  return separated || (lexer_.peek().starts_line && (!nested || at_list()));
}

Syntax ExpressionParser::bracketed_row() {
  if (!at_list()) lexer_.fail_expecting("a row in brackets");
  const Token opening = descend();
  Syntax result = row(closer_of(opening));
  result.offset = opening.offset;
  close(opening);
  return result;
}

Syntax ExpressionParser::row(TokenKind closing) {
  Syntax result{Kind::row, lexer_.peek().offset};
  do {
    make_room(result, "columns");
    result.operands.push_back(lexer_.at(TokenKind::star) ? Syntax{Kind::star, lexer_.take().offset} : sum());
  } while (lexer_.accept(TokenKind::comma) && !lexer_.at(closing));
  return result;
}

void ExpressionParser::make_room(const Syntax& list, std::string_view what) const {
  if (list.operands.size() < limits::kMatrixSize) return;
  fail(list.offset, fmt::format("the matrix is over the size limit of {} {}", limits::kMatrixSize, what));
}

}  // namespace polarlift
