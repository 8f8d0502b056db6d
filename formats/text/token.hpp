#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace polarlift {

/// A kind stands for all its spellings: `at_least` for >=, ≥ and ⪰, `minimize` for min and MINIMISE.
enum class TokenKind {
  end,
  number,  ///< Unsigned: 12, 0.5, .5, 2.5e-1.
  name,    ///< x, x_1, x[1], x[1,2], α.
  plus,
  minus,
  times,
  divide,
  power,
  open_parenthesis,  ///< Also the first bar of |x| and ‖x‖.
  close_parenthesis,
  open_bracket,  ///< Also the start of a LaTeX matrix, in which & is a comma.
  close_bracket,
  open_brace,
  close_brace,
  comma,
  semicolon,
  colon,
  conjunction,  ///< &&, ∧, and the word `and` where it stands between statements.
  disjunction,  ///< ||, ∨, and likewise `or`.
  at_least,
  at_most,
  equals,
  above,       ///< >, ≻.
  below,       ///< <, ≺.
  definition,  ///< :=.
  variables,
  minimize,
  maximize,
  subject_to,
  rank,
  matrix,
  // The rest occur only in `Dialect::lmi`.
  adjoint,    ///< ', †, ^H, .conj().T.
  transpose,  ///< .', .T, ^T, ᵀ.
  conjugate,  ///< .conj().
  kronecker,  ///< ⊗.
  radical,    ///< √, ∛, and LaTeX's sqrt.
  frac,       ///< LaTeX's.
  quoted,     ///< 'fro', with its quotes.
  star,       ///< ⋆, LaTeX's, and a * in a list where it cannot be a product.
};

/// What the contents of a bracket make it.
enum class ListShape {
  entries,  ///< [a, b; c, d].
  rows,     ///< [[a, b], [c, d]].
  doubtful  ///< [2 x] or [x -1]: one entry here, and two in MATLAB.
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string_view text;   ///< As written.
  std::size_t offset = 0;  ///< Into the source's text.
  bool starts_line = false;
  bool after_blank = false;
  ListShape shape = ListShape::entries;  ///< Of an opening bracket or brace, in `Dialect::lmi`.

  std::size_t end() const { return offset + text.size(); }
};

constexpr bool is_sign(TokenKind kind) { return kind == TokenKind::plus || kind == TokenKind::minus; }
constexpr bool is_relation(TokenKind kind) {
  using enum TokenKind;
  return kind == at_least || kind == at_most || kind == equals || kind == above || kind == below;
}
/// Of statements.
constexpr bool is_separator(TokenKind kind) {
  using enum TokenKind;
  return kind == semicolon || kind == comma || kind == colon || kind == subject_to || kind == conjunction;
}
constexpr bool is_opening(TokenKind kind) {
  using enum TokenKind;
  return kind == open_parenthesis || kind == open_bracket || kind == open_brace;
}
constexpr bool is_closing(TokenKind kind) {
  using enum TokenKind;
  return kind == close_parenthesis || kind == close_bracket || kind == close_brace;
}
constexpr bool opens_list(TokenKind kind) { return kind == TokenKind::open_bracket || kind == TokenKind::open_brace; }
constexpr bool is_postfix(TokenKind kind) {
  using enum TokenKind;
  return kind == adjoint || kind == transpose || kind == conjugate;
}
constexpr bool ends_operand(TokenKind kind) {
  return kind == TokenKind::number || kind == TokenKind::name || kind == TokenKind::star || is_closing(kind) ||
         is_postfix(kind);
}
/// Whether a factor that starts so needs no '*' before it.
constexpr bool starts_factor(TokenKind kind) {
  using enum TokenKind;
  return kind == name || kind == matrix || kind == radical || kind == frac || kind == star || is_opening(kind);
}
/// Whether two tokens in a row make a product, as in 2x.
constexpr bool is_adjacent_factor(const Token& before, const Token& token) {
  return ends_operand(before.kind) && starts_factor(token.kind) && !token.starts_line;
}

/// In `polynomials` no word is a keyword, and the end of a line does not end a sum. `equations` is the same, except
/// that `and` is a conjunction.
enum class Dialect { lmi, polynomials, equations };

/// A piece of the input in quotes, for a message; shortened if it is long.
std::string excerpt(std::string_view text);

}  // namespace polarlift
