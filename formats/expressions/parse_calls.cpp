// The part of `ExpressionParser` that reads functions, and the signs that stand for them.

#include <algorithm>
#include <string>
#include <utility>

#include "polarlift/formats/expressions/parser.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

constexpr std::string_view kFunctionNames[] = {"sqrt",      "cbrt",       "abs",        "norm",    "opnorm",    "trace",
                                               "transpose", "adjoint",    "conj",       "real",    "imag",      "eye",
                                               "zeros",     "ones",       "diag",       "blkdiag", "kron",      "sum",
                                               "dot",       "lambda_max", "lambda_min", "ptrace",  "ptranspose"};

constexpr std::pair<std::string_view, std::string_view> kFunctionAliases[] = {{"tr", "trace"},
                                                                              {"re", "real"},
                                                                              {"im", "imag"},
                                                                              {"ctranspose", "adjoint"},
                                                                              {"conjugatetranspose", "adjoint"},
                                                                              {"conjugate", "conj"},
                                                                              {"identity", "eye"},
                                                                              {"identitymatrix", "eye"},
                                                                              {"block_diag", "blkdiag"},
                                                                              {"blockdiag", "blkdiag"},
                                                                              {"diagm", "diag"},
                                                                              {"kroneckerproduct", "kron"},
                                                                              {"kronecker_product", "kron"},
                                                                              {"eigmax", "lambda_max"},
                                                                              {"eigmin", "lambda_min"},
                                                                              {"λ_max", "lambda_max"},
                                                                              {"λ_min", "lambda_min"},
                                                                              {"λmax", "lambda_max"},
                                                                              {"λmin", "lambda_min"},
                                                                              {"\\lambda_{\\max}", "lambda_max"},
                                                                              {"\\lambda_{\\min}", "lambda_min"},
                                                                              {"\\lambda_\\max", "lambda_max"},
                                                                              {"\\lambda_\\min", "lambda_min"}};

/// Empty if the name, in lower case, is that of no function.
std::string_view canonical_function(std::string_view name) {
  for (const std::string_view function : kFunctionNames) {
    if (name == function) return function;
  }
  for (const auto& [alias, function] : kFunctionAliases) {
    if (name == alias) return function;
  }
  return {};
}

}  // namespace

Syntax ExpressionParser::call(const Token& name) {
  const std::string bare = words::lower_case(name.text.substr(name.text.rfind('.') + 1));
  const bool is_numpy =
      name.text.starts_with("np.") || name.text.starts_with("numpy.") || name.text.starts_with("scipy.");
  Syntax result{Kind::call, name.offset, canonical_function(bare)};
  if (in_lmi()) {
    if (bare == "matrix" && !is_numpy) return maple_matrix(name);
    if (bare == "array" || bare == "asarray" || bare == "matrix" || bare == "block" || bare == "bmat")
      return numpy_array();
  }
  // Read as a product, exp(2) would quietly be twice a new variable.
  if (!in_lmi() || result.text.empty()) fail(name.offset, no_functions(name.text, lexer_.dialect()));
  if (name.text == "im")
    fail(name.offset, "'im' is also Julia's imaginary unit: write imag(...), or '*' for a product");
  if (is_numpy && bare == "dot")
    fail(name.offset, excerpt(name.text) + " has two meanings: write A @ B, or dot(a, b) for an inner product");
  arguments(result);
  if (is_numpy && result.operands.size() == 1) {
    // NumPy's defaults are not MATLAB's.
    if (bare == "norm") result.operands.push_back({Kind::word, name.offset, "fro"});
    if (bare == "zeros" || bare == "ones")
      result.operands.insert(result.operands.begin(), {Kind::number, name.offset, "1"});
  } else if (is_numpy && (bare == "sum" || bare == "trace" || bare == "diag")) {
    fail(result.operands[1].offset, excerpt(name.text) + " is read with one argument only");
  }
  return result;
}

void ExpressionParser::arguments(Syntax& call) {
  const Token opening = descend();
  ++open_operands_;
  bool is_tuple = false;
  if ((call.text == "zeros" || call.text == "ones") && lexer_.peek().text == "(") {
    // As in zeros((2, 3)).
    Lexer ahead = lexer_;
    ahead.take();
    is_tuple = !is_opening(ahead.take().kind) && ahead.at(TokenKind::comma);
  }
  if (is_tuple) {
    arguments(call);
  } else {
    do {
      const Token token = lexer_.peek();
      const bool is_infinite = call.text == "norm" && call.operands.size() == 1 &&
                               (words::lower_case(token.text) == "inf" || token.text == "np.inf");
      if (is_infinite || token.kind == TokenKind::quoted) {
        lexer_.take();
        call.operands.push_back(
            {Kind::word, token.offset, is_infinite ? "inf" : token.text.substr(1, token.text.size() - 2)});
      } else {
        call.operands.push_back(sum());
      }
    } while (lexer_.accept(TokenKind::comma) && !lexer_.at(TokenKind::close_parenthesis));
  }
  --open_operands_;
  close(opening);
}

/// A root sign covers one number, name or bracket: √2x is x√2.
Syntax ExpressionParser::radical() {
  const Token sign = descend();
  Syntax result{Kind::call, sign.offset, sign.text == "∛" ? "cbrt" : "sqrt"};
  if (sign.text[0] != '\\') {
    result.operands.push_back(lexer_.at(TokenKind::open_brace) ? group() : primary());
  } else {
    if (lexer_.peek().text == "[") {
      const Syntax index = group();
      if (index.kind != Kind::number || (index.text != "2" && index.text != "3"))
        fail(index.offset, "only square and cube roots are read");
      if (index.text == "3") result.text = "cbrt";
    }
    result.operands.push_back(latex_argument());
    end_latex_arguments();
  }
  --depth_;
  return result;
}

Syntax ExpressionParser::latex_fraction() {
  Syntax result{Kind::product, lexer_.take().offset};
  const Token digits = lexer_.peek();
  if (digits.text.size() == 2 && digits.text.find_first_not_of("0123456789") == std::string_view::npos) {
    lexer_.take();
    result.operands.push_back({Kind::number, digits.offset, digits.text.substr(0, 1)});
    result.operands.push_back(wrap(Kind::reciprocal, {Kind::number, digits.offset + 1, digits.text.substr(1)}));
  } else {
    result.operands.push_back(latex_argument());
    result.operands.push_back(wrap(Kind::reciprocal, latex_argument()));
  }
  end_latex_arguments();
  return result;
}

/// One group too many would pass for a factor, a matrix of one entry.
void ExpressionParser::end_latex_arguments() const {
  if (at_adjacent_factor() && lexer_.at(TokenKind::open_brace)) fail(lexer_.peek().offset, "one argument too many");
}

/// A group in braces, or one digit or letter.
Syntax ExpressionParser::latex_argument() {
  if (lexer_.at(TokenKind::open_brace)) return group();
  if (lexer_.peek().text.size() != 1 || !(lexer_.at(TokenKind::number) || lexer_.at(TokenKind::name)))
    lexer_.fail_expecting("an argument in braces");
  const Token token = lexer_.take();
  return {token.kind == TokenKind::number ? Kind::number : Kind::name, token.offset, token.text};
}

Syntax ExpressionParser::between_bars() {
  const auto is_single = [](std::string_view bar) {
    return (bar[0] == '|' && !bar.starts_with("||")) || bar.find("vert") != std::string_view::npos;
  };
  const Token opening = descend();
  Syntax result{Kind::call, opening.offset, is_single(opening.text) ? "abs" : "norm"};
  ++open_operands_;
  result.operands.push_back(sum());
  --open_operands_;
  const Token closing = lexer_.peek();
  if (closing.kind != TokenKind::close_parenthesis || closing.text == ")" ||
      is_single(closing.text) != is_single(opening.text)) {
    lexer_.fail_expecting("the partner of " + excerpt(opening.text));
  }
  lexer_.take();
  --depth_;
  const auto says = [&](std::string_view part) { return closing.text.find(part) != std::string_view::npos; };
  if (result.text == "abs" && (result.operands[0].kind == Kind::matrix || says("_") || says("₁") || says("₂"))) {
    fail(opening.offset, "single bars are the absolute value of a scalar, not a determinant or a norm");
  }
  if (says("1") || says("₁")) result.operands.push_back({Kind::number, closing.offset, "1"});
  if (says("F")) result.operands.push_back({Kind::word, closing.offset, "fro"});
  if (says("infty") || says("∞")) result.operands.push_back({Kind::word, closing.offset, "inf"});
  return result;
}

}  // namespace polarlift
