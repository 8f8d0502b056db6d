#include "polarlift/formats/models/matrices.hpp"

#include <fmt/format.h>

#include <string>

#include "polarlift/formats/expressions/review.hpp"
#include "polarlift/formats/models/model_evaluator.hpp"
#include "polarlift/formats/text/limits.hpp"

namespace polarlift {
namespace {

std::vector<Matrix<Rational>> read_matrices_in(const Source& source, Radicals& radicals) {
  Lexer lexer(source);
  std::vector<std::string> doubts;
  Notes notes(source, doubts);
  ModelEvaluator evaluator(source, radicals, notes);
  const std::vector<std::string>& names = evaluator.variables().names();
  std::vector<Matrix<Rational>> matrices;
  std::size_t entries = 0;
  do {
    const std::size_t offset = lexer.peek().offset;
    const Quantity value = evaluator.evaluate(parse_expression(lexer));
    if (!names.empty()) source.fail(offset, "expected a matrix of numbers, found the name " + excerpt(names[0]));
    if (entries += value.rows * value.columns; entries > limits::kCoefficients) {
      source.fail(offset, fmt::format("the matrices are over the limit of {} coefficients", limits::kCoefficients));
    }
    Matrix<Rational>& matrix = matrices.emplace_back(value.rows, value.columns);
    for (const auto& [slot, coefficient] : value.terms) {
      if (!slot.factors.is_constant() || slot.factors.imaginary || !coefficient.is_rational()) {
        source.fail(offset, "expected a matrix of rational numbers");
      }
      matrix(slot.row, slot.column) = coefficient.rational();
    }
    const bool separated = lexer.accept(TokenKind::comma) || lexer.accept(TokenKind::semicolon);
    if (!separated && !lexer.peek().starts_line && !lexer.at(TokenKind::end)) lexer.fail_expecting("',' or ';'");
  } while (!lexer.at(TokenKind::end));
  review_products(source, Dialect::lmi, notes);
  if (!doubts.empty()) source.fail(0, "the matrices are ambiguous, in " + doubts.front());
  return matrices;
}

}  // namespace

std::vector<Matrix<Rational>> read_matrices(const Source& source) {
  return with_radicals(source, [&](Radicals& radicals) { return read_matrices_in(source, radicals); });
}

}  // namespace polarlift
