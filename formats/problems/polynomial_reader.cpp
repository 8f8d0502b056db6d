#include "polarlift/formats/problem_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "polarlift/formats/expressions/polynomial_evaluator.hpp"
#include "polarlift/formats/expressions/quotient_evaluator.hpp"
#include "polarlift/formats/expressions/review.hpp"
#include "polarlift/formats/text/limits.hpp"
#include "polarlift/formats/text/words.hpp"
#include "polarlift/sdp/gram/sos_problem.hpp"

namespace polarlift {
namespace {

Syntax whole_expression(const Source& source) {
  Lexer lexer(source, Dialect::polynomials);
  Syntax expression = parse_expression(lexer);
  lexer.expect(TokenKind::end, "an operator, or the end of the polynomial");
  return expression;
}

void require_few_variables(const Source& source, std::size_t offset, std::size_t count) {
  if (count <= limits::kUnknowns) return;
  source.fail(offset, fmt::format("the polynomial is over the limit of {} variables", limits::kUnknowns));
}

void review_function(const Source& source, const Syntax& expression, const Variables& variables, bool is_alone,
                     std::vector<std::string>& notes) {
  variables.check_numbers();
  require_few_variables(source, expression.offset, variables.names().size());
  Notes doubts(source, notes);
  if (expression.kind == Syntax::Kind::name && is_alone) {
    const std::string name = excerpt(expression.text);
    if (words::is_word(expression.text)) {
      source.fail(expression.offset, name + " is only a name: expected a polynomial, or a file that exists");
    }
    doubts.add(expression.offset, name + " is read as a polynomial of one term, not as the name of one");
  }
  review(source, Dialect::polynomials, variables, doubts);
}

bool may_divide_by_a_name(const Syntax& expression) {
  using enum Syntax::Kind;
  if (expression.kind == reciprocal) return mentions_a_name(expression);
  if (expression.kind == power && expression.operands[1].kind != number) return mentions_a_name(expression.operands[0]);
  return std::ranges::any_of(expression.operands, may_divide_by_a_name);
}

void use_each_name(const Syntax& expression, Variables& variables) {
  if (expression.kind == Syntax::Kind::name) variables.use(expression.text, expression.offset);
  for (const Syntax& operand : expression.operands) use_each_name(operand, variables);
}

SosProblem read_function(const Source& source, bool is_alone, std::vector<std::string>& notes) {
  const Syntax expression = whole_expression(source);
  Variables variables(source);
  SosProblem problem;
  if (may_divide_by_a_name(expression)) {
    use_each_name(expression, variables);
    QuotientEvaluator evaluator(source, variables);
    const auto [top, bottom] = evaluator.evaluate(expression);
    problem.numerator.terms = evaluator.expanded(top, expression.offset);
    if (!bottom.empty()) problem.denominator = evaluator.expanded({{bottom, 1}}, expression.offset);
    for (const std::size_t divisor : evaluator.divisors()) {
      problem.nonzero.push_back(evaluator.expanded({{SparseMonomial{{divisor, 1}}, 1}}, expression.offset));
    }
  } else {
    problem.numerator.terms =
        PolynomialEvaluator(source, variables, PolynomialEvaluator::Products::expanded).evaluate(expression);
  }
  review_function(source, expression, variables, is_alone, notes);
  problem.numerator.variables = variables.names();
  return problem;
}

/// Looks for a lost separator in the side that runs from `side` to `after`: "x >= 0 y >= 0" has the product 0 y.
void review_side(Lexer side, const Lexer& after) {
  const bool is_in_chain = is_relation(after.peek().kind);
  for (Token previous; side.peek().offset < after.peek().offset && !side.at(TokenKind::end);) {
    const bool is_outside = side.depth() == 0;
    const Token token = side.take();
    const Token before = std::exchange(previous, token);
    if (!is_outside || !ends_operand(before.kind) || before.end() == token.offset) continue;
    if (words::lower_case(token.text) == "or") {
      side.source().fail(token.offset, "'or' is not supported: all constraints hold together");
    }
    const bool is_loose_sign = is_sign(token.kind) && (token.starts_line || token.end() == side.peek().offset);
    if (is_in_chain && (is_adjacent_factor(before, token) || is_loose_sign)) {
      side.source().fail(token.offset,
                         "a new constraint could start here: put ',' before it; in a chain, write a product with '*', "
                         "and a sign with a blank on both sides");
    }
  }
}

void read_constraints(const Source& source, SosProblem& problem, std::vector<std::string>& notes) {
  Lexer lexer(source, Dialect::equations);
  Variables variables(source);
  PolynomialEvaluator evaluator(source, variables, PolynomialEvaluator::Products::expanded);
  std::vector<PolynomialConstraint> constraints;
  do {
    SparsePolynomial left = evaluator.evaluate(parse_expression(lexer));
    if (!is_relation(lexer.peek().kind)) lexer.fail_expecting("an operator, or one of >=, <= and ==");
    while (is_relation(lexer.peek().kind)) {
      const Token relation = lexer.take();
      if (relation.kind == TokenKind::above || relation.kind == TokenKind::below)
        source.fail(relation.offset, "the set must be closed: write >= or <=");
      const Lexer start = lexer;
      SparsePolynomial right = evaluator.evaluate(parse_expression(lexer));
      review_side(start, lexer);
      SparsePolynomial difference = relation.kind == TokenKind::at_most ? right : left;
      for (const auto& [monomial, c] : relation.kind == TokenKind::at_most ? left : right) {
        evaluator.add(difference, monomial, -c, relation.offset);
      }
      constraints.push_back({std::move(difference), relation.kind == TokenKind::equals});
      left = std::move(right);
    }
  } while (lexer.accept(TokenKind::comma) || lexer.accept(TokenKind::semicolon) ||
           lexer.accept(TokenKind::conjunction));
  lexer.expect(TokenKind::end, "an operator, or ',' before the next constraint");
  variables.check_numbers();
  require_few_variables(source, 0, variables.names().size());
  Notes doubts(source, notes);
  review(source, Dialect::equations, variables, doubts);
  for (const auto& [polynomial, is_equation] : constraints) {
    problem.constraints.push_back(
        {in_variables(polynomial, variables.names(), problem.numerator.variables), is_equation});
  }
}

/// A name in one text may join names of another, as xy does those of x^2 + y^2.
void review_together(const Source& function, const std::vector<Source>& where, const std::vector<std::string>& names) {
  std::string text(function.text());
  for (const Source& source : where) text.append("\n,").append(source.text());
  const Source all(function.name() + " and its constraints", text);
  Variables variables(all);
  for (const std::string& name : names) variables.use(name, 0);
  require_few_variables(all, 0, names.size());
  std::vector<std::string> repeated;
  Notes doubts(all, repeated);
  review_names(all, Dialect::equations, variables, doubts);
}

}  // namespace

NamedPolynomial read_polynomial_with_notes(const Source& source, std::vector<std::string>& notes) {
  const Syntax expression = whole_expression(source);
  Variables variables(source);
  SparsePolynomial terms =
      PolynomialEvaluator(source, variables, PolynomialEvaluator::Products::expanded).evaluate(expression);
  review_function(source, expression, variables, true, notes);
  return {variables.names(), std::move(terms)};
}

SosProblem read_sos_problem(const Source& function, const std::vector<Source>& where, std::vector<std::string>& notes) {
  SosProblem problem = read_function(function, where.empty(), notes);
  for (const Source& source : where) read_constraints(source, problem, notes);
  if (!where.empty()) review_together(function, where, problem.numerator.variables);
  return problem;
}

}  // namespace polarlift
