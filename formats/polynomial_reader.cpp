#include "polarlift/formats/problem_files.hpp"

#include <fmt/format.h>

#include <utility>

#include "polarlift/formats/limits.hpp"
#include "polarlift/formats/polynomial_evaluator.hpp"

namespace polarlift {

NamedPolynomial read_polynomial(const Source& source) {
  Lexer lexer(source, Dialect::polynomials);
  Variables variables(source);
  const Syntax expression = parse_expression(lexer);
  lexer.expect(TokenKind::end, "an operator, or the end of the polynomial");
  SparsePolynomial terms =
      PolynomialEvaluator(source, variables, PolynomialEvaluator::Products::expanded).evaluate(expression);
  variables.check_numbers();
  if (variables.names().size() > limits::kUnknowns) {
    source.fail(expression.offset, fmt::format("the polynomial is over the limit of {} variables", limits::kUnknowns));
  }
  return {variables.names(), std::move(terms)};
}

}  // namespace polarlift
