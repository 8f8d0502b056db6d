#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "polarlift/formats/text/lexer.hpp"

namespace polarlift {

/// A syntax tree, with no meaning attached: affine forms and polynomials are evaluations of it.
/// Sums and products are flat, so its depth is a small multiple of `limits::kNesting` and recursion over it is safe.
struct Syntax {
  enum class Kind {
    number,      ///< `text`, for `Arithmetic::decimal`.
    name,        ///< `text`.
    sum,         ///< Of the operands.
    product,     ///< Of the operands.
    negative,    ///< Of the operand.
    reciprocal,  ///< Of the operand: a divisor in a product.
    power,       ///< The base, then the exponent.
    matrix,      ///< The operands are its rows, nonempty and of equal length.
    row,         ///< The operands are its entries.
    // The rest occur only in `Dialect::lmi`.
    call,       ///< Of the function `text`, spelt as docs/modelling.md lists it, on the operands.
    word,       ///< `text`, without its quotes: the 'fro' of norm(A, 'fro').
    adjoint,    ///< Of the operand: A'.
    transpose,  ///< Of the operand, without conjugation: A.', A.T.
    star,       ///< An entry of a matrix that is the adjoint of its mirror image.
  };

  Kind kind;
  std::size_t offset;  ///< Where it starts in the source's text.
  std::string_view text{};
  std::vector<Syntax> operands{};
};

bool mentions_a_name(const Syntax& expression);

/// Parses the longest expression at the lexer, or throws `ParseError`.
///
///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed | power}
///     signed  = {"+" | "-"} power
///     power   = primary {postfix} ["^" signed]
///     primary = number | name | "(" sum ")" | matrix | name "(" sum {"," sum} ")" | "√" primary | "‖" sum "‖"
///     matrix  = [[a, b], [c, d]] | [a, b; c, d] | [a b; c d] | {{a, b}, {c, d}} | Matrix([rows, columns,] matrix)
///
/// Factors side by side, as in `2x`, are on one line, and only the first may be a number. Outside brackets, a sign at
/// the start of a line ends an expression of `Dialect::lmi`. Only that dialect has calls, postfix marks such as A', and
/// the spellings of MATLAB, NumPy and LaTeX.
Syntax parse_expression(Lexer& lexer);

}  // namespace polarlift
