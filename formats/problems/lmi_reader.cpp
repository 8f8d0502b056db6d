#include "polarlift/formats/problems/lmi_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/formats/expressions/review.hpp"
#include "polarlift/formats/problems/lowering.hpp"
#include "polarlift/formats/problems/refusal_advice.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

bool starts_next_statement(const Token& token) {
  return is_separator(token.kind) || (token.starts_line && !is_relation(token.kind));
}

bool is_definition_sign(const Token& token) { return token.kind == TokenKind::definition || token.text == "="; }

/// The relation without its strictness.
TokenKind direction_of(TokenKind relation) {
  if (relation == TokenKind::above) return TokenKind::at_least;
  return relation == TokenKind::below ? TokenKind::at_most : relation;
}

/// Reads the statements. `ModelEvaluator` gives their expressions a meaning, and `Lowering` their relations.
class LmiReader {
 public:
  LmiReader(const Source& source, Storage storage, std::optional<Rational> given, Radicals& radicals,
            std::vector<std::string>& notes)
      : source_(source),
        lexer_(source),
        notes_(source, notes),
        evaluator_(source, radicals, notes_),
        size_(source, storage),
        given_(std::move(given)) {}

  Reading read() && {
    while (!lexer_.at(TokenKind::end)) statement();
    if (!has_objective_ && !has_constraint_)
      source_.fail(0, "the file is empty: it has no constraint and no objective");
    evaluator_.variables().check_numbers();
    review(source_, Dialect::lmi, evaluator_.variables(), notes_);
    Reading reading = std::move(builder_).finish(symbols_.unknowns());
    reading.form.problem.rank_bound = rank_bound_;
    if (given_ && !parameter_) throw InvalidInput(source_.name() + kNoParameter);
    if (!given_) reading.form.parameter = parameter_;
    reading.form.matrices = symbols_.matrices();
    reading.bare_matrix = std::move(bare_matrix_);
    return reading;
  }

 private:
  bool at_sign() const { return is_sign(lexer_.peek().kind); }
  bool at_separator() const { return is_separator(lexer_.peek().kind); }
  bool at_statement_end() const { return lexer_.peek().starts_line || at_separator(); }
  bool at_relation() const { return is_relation(lexer_.peek().kind); }

  void statement() {
    if (at_separator()) {
      lexer_.take();
      return;
    }
    const std::size_t offset = lexer_.peek().offset;
    const bool ends_in_expression = !lexer_.at(TokenKind::variables) && !lexer_.at(TokenKind::rank);
    if (lexer_.at(TokenKind::variables)) {
      declaration();
    } else if (lexer_.at(TokenKind::minimize) || lexer_.at(TokenKind::maximize)) {
      objective();
    } else if (lexer_.at(TokenKind::rank)) {
      rank_bound();
    } else if (!named_statement()) {
      constraint();
    }
    if (bare_matrix_ && builder_.has_inequalities()) refuse_bare_matrix();
    if (!at_statement_end()) lexer_.fail_expecting("the end of the line");
    if (ends_in_expression && lexer_.at(TokenKind::plus)) {
      source_.fail(lexer_.peek().offset,
                   "a line starts with '+': to continue the line above, end that line with the sign");
    }
    size_.set_variables(symbols_.unknowns().size() + builder_.auxiliary());
    size_.check(offset);
  }

  void declaration() {
    evaluator_.variables().begin_declaration(lexer_.take().offset);
    lexer_.accept(TokenKind::colon);
    for (bool after_comma = false; after_comma || !at_statement_end(); after_comma = lexer_.accept(TokenKind::comma)) {
      const Token name = lexer_.expect(TokenKind::name, "the name of a variable");
      symbols_.declare_scalar(name.text, name.offset);
    }
  }

  /// Reads a statement that starts with `let`, `symmetric`, `hermitian`, `matrix`, `imaginary` or `parameter`. These
  /// words are special only before a name, so they remain good names for variables.
  bool named_statement() {
    using enum MatrixVariable::Kind;
    if (!lexer_.at(TokenKind::name) && !lexer_.at(TokenKind::matrix)) return false;
    const std::string word = words::lower_case(lexer_.peek().text);
    const bool is_parameter = word == "parameter" || word == "parameters";
    if (!is_parameter && word != "let" && word != "symmetric" && word != "hermitian" && word != "matrix" &&
        word != "imaginary")
      return false;
    Lexer ahead = lexer_;
    ahead.take();
    if (word == "symmetric" || word == "hermitian") ahead.accept(TokenKind::matrix);
    if (!ahead.at(TokenKind::name) || ahead.peek().starts_line) return false;
    lexer_.take();
    lexer_.accept(TokenKind::matrix);
    if (is_parameter) {
      parameter();
    } else if (word == "let") {
      const Token name = lexer_.take();
      if (!is_definition_sign(lexer_.peek())) lexer_.fail_expecting("'=' after the name");
      lexer_.take();
      define(name.text, expression(), name.offset);
    } else if (word == "imaginary") {
      const Token name = lexer_.take();
      symbols_.define(name.text, Quantity::scalar(1, {.imaginary = true}), name.offset);
    } else {
      const MatrixVariable::Kind kind = word == "matrix" ? general : (word == "symmetric" ? symmetric : hermitian);
      do {
        matrix_variable(kind);
      } while (at_another_matrix() && lexer_.accept(TokenKind::comma));
    }
    return true;
  }

  void parameter() {
    const Token name = lexer_.take();
    Lexer ahead = lexer_;
    const bool has_comma = ahead.accept(TokenKind::comma);
    const bool has_second = (has_comma || !ahead.peek().starts_line) && ahead.accept(TokenKind::name) &&
                            starts_next_statement(ahead.peek());
    if (parameter_ || has_second) {
      source_.fail(name.offset, "a second parameter: there can be only one, so fix the others as in 'let a = 1'");
    }
    parameter_ = words::without_spaces(name.text);
    symbols_.define(name.text, given_ ? Quantity::scalar(*given_) : Quantity::scalar(1, {.power = 1}), name.offset);
    if (!given_) builder_.note_construct(name.offset, "a parameter");
  }

  void matrix_variable(MatrixVariable::Kind kind) {
    const Token name = lexer_.take();
    const bool is_general = kind == MatrixVariable::Kind::general;
    lexer_.expect(TokenKind::open_parenthesis, is_general ? "a size, as in K(1, 2)" : "a size, as in P(2)");
    MatrixVariable matrix{std::string(name.text), kind};
    matrix.rows = matrix.columns = evaluator_.dimension(parse_expression(lexer_));
    if (is_general || lexer_.at(TokenKind::comma)) {
      lexer_.expect(TokenKind::comma, "',' and the number of columns");
      matrix.columns = evaluator_.dimension(parse_expression(lexer_));
    }
    lexer_.expect(TokenKind::close_parenthesis, "')'");
    if (!is_general && matrix.rows != matrix.columns) {
      source_.fail(name.offset, "a symmetric or Hermitian matrix must be square");
    }
    symbols_.declare_matrix(std::move(matrix), name.offset);
  }

  /// Tells ", Q(3)" from ", trace(P) == 1".
  bool at_another_matrix() const {
    Lexer ahead = lexer_;
    if (!ahead.accept(TokenKind::comma) || !ahead.accept(TokenKind::name)) return false;
    if (!ahead.accept(TokenKind::open_parenthesis)) return false;
    while (ahead.depth() > 0 && !ahead.at(TokenKind::end)) ahead.take();
    return starts_next_statement(ahead.peek());
  }

  /// A relation may follow, as in X = [[1, x], [x, 1]] >= 0.
  void define(std::string_view name, Quantity value, std::size_t offset) {
    symbols_.define(name, std::move(value), offset);
    if (at_relation()) relations(symbols_.value_of(name, offset), offset, false);
  }

  void objective() {
    const Token keyword = lexer_.take();
    if (std::exchange(has_objective_, true)) source_.fail(keyword.offset, "a second objective");
    lexer_.accept(TokenKind::colon);
    const std::size_t offset = lexer_.peek().offset;
    lowering_.objective(expression(), keyword.kind == TokenKind::minimize ? Sense::minimize : Sense::maximize, offset);
  }

  void rank_bound() {
    const Token keyword = lexer_.take();
    if (rank_bound_) source_.fail(keyword.offset, "a second rank bound");
    lexer_.expect(TokenKind::at_most, "'<=' after 'rank'");
    const Token number = lexer_.expect(TokenKind::number, "a nonnegative integer");
    const char* const end = number.text.data() + number.text.size();
    std::size_t bound = 0;
    const auto [stop, error] = std::from_chars(number.text.data(), end, bound);
    if (stop != end) source_.fail(number.offset, "the rank bound is not an integer");
    if (error != std::errc()) source_.fail(number.offset, "the rank bound is too large");
    rank_bound_ = bound;
  }

  Quantity expression() { return evaluator_.evaluate(parse_expression(lexer_)); }

  /// Whether an expression has no function, no transpose and no named matrix. An equality between two such matrices
  /// keeps a row for every entry, since the certificates that release 1.0.0 saved count on those rows.
  bool is_written_out(const Syntax& syntax) const {
    using Kind = Syntax::Kind;
    if (syntax.kind == Kind::call || syntax.kind == Kind::adjoint || syntax.kind == Kind::transpose) return false;
    if (syntax.kind == Kind::name) return !symbols_.names_a_matrix(syntax.text);
    return std::ranges::all_of(syntax.operands, [&](const Syntax& operand) { return is_written_out(operand); });
  }

  /// Evaluates a side of a relation that has just been parsed. `written_out` matters only to equalities.
  Quantity side(const Syntax& syntax, bool& written_out) {
    written_out = written_out && (direction_of(lexer_.peek().kind) == TokenKind::at_least || is_written_out(syntax));
    return evaluator_.evaluate(syntax);
  }

  /// Also reads the definitions A := ... and, for a new name, A = <matrix>.
  void constraint() {
    const std::size_t start = lexer_.peek().offset;
    const bool starts_with_sign = at_sign();
    std::optional<Syntax> first = parse_expression(lexer_);
    if (first->kind == Syntax::Kind::name && is_definition_sign(lexer_.peek())) {
      definition_or_equality(*first);
      return;
    }
    bool written_out = true;
    Quantity left = side(*first, written_out);
    first.reset();
    // A matrix that still lacks its relation can only go on in the lines below, so their signs are not ambiguous.
    while (left.is_matrix && at_sign()) {
      const std::size_t offset = lexer_.peek().offset;
      calculator_.add(left, side(parse_expression(lexer_), written_out), offset);
      // A label such as [6] on a line of its own must not become a term of the scalar constraint below it.
      if (!left.is_matrix) source_.fail(start, "no relation: this 1 by 1 matrix is followed by a scalar on a new line");
    }
    if (at_relation()) {
      relations(std::move(left), start, written_out);
    } else if (!at_statement_end()) {
      lexer_.fail_expecting("an operator, or '>=', '<=' or '=='");
    } else if (!left.is_matrix) {
      source_.fail(start, starts_with_sign ? "no relation; to continue the line above, end that line with the sign"
                                           : "no relation: a constraint needs '>=', '<=' or '=='");
    } else {
      keep_bare_matrix(std::move(left), start);
    }
  }

  void definition_or_equality(const Syntax& name) {
    const bool is_definition = lexer_.take().kind == TokenKind::definition;
    const Syntax written = parse_expression(lexer_);
    // A variable on the left must be used before those on the right, to keep their order.
    const bool may_define = is_definition || (!symbols_.is_known(name.text) && evaluator_.may_be_matrix(written));
    Quantity left = may_define ? Quantity() : evaluator_.evaluate(name);
    Quantity right = evaluator_.evaluate(written);
    if (may_define && (is_definition || right.is_matrix)) {
      define(name.text, std::move(right), name.offset);
      return;
    }
    if (may_define) left = evaluator_.evaluate(name);
    if (left.is_constant() && right.is_constant()) {
      source_.fail(name.offset, excerpt(name.text) + " is already defined; to compare two constants, write '=='");
    }
    if (right.is_constant()) symbols_.note_assignment(name.text);
    calculator_.subtract(left, right, written.offset);
    lowering_.equality(std::move(left), false, name.offset);
    relations(std::move(right), name.offset, true, TokenKind::equals);
  }

  /// One relation, or a chain such as 0 <= x < 1. `direction` is that of the chain so far, if it has begun.
  void relations(Quantity left, std::size_t start, bool written_out, std::optional<TokenKind> direction = {}) {
    has_constraint_ = true;
    const TokenKind kind = direction.value_or(direction_of(lexer_.peek().kind));
    while (at_relation()) {
      const Token relation = lexer_.take();
      if (direction_of(relation.kind) != kind) {
        source_.fail(relation.offset,
                     "the relations of a chain must have one direction, and two constraints need ',' between them");
      }
      const std::size_t offset = lexer_.peek().offset;
      Quantity right = side(parse_expression(lexer_), written_out);
      Quantity difference = std::exchange(left, at_relation() ? right : Quantity());
      calculator_.subtract(difference, std::move(right), offset);
      if (kind == TokenKind::at_most) difference.negate();
      if (kind == TokenKind::equals) {
        lowering_.equality(std::move(difference), written_out, start);
      } else {
        lowering_.inequality(std::move(difference), relation.kind != kind, start);
      }
    }
  }

  [[noreturn]] void refuse_bare_matrix() const {
    source_.fail(bare_offset_, "no relation: a matrix needs '>= 0' unless it is the only one, with no inequality");
  }

  void keep_bare_matrix(Quantity matrix, std::size_t offset) {
    if (bare_matrix_) refuse_bare_matrix();
    evaluator_.require_affine(matrix, "a matrix");
    if (!matrix.is_real() ||
        !std::ranges::all_of(matrix.terms, [](const auto& term) { return term.second.is_rational(); })) {
      source_.fail(offset, "no relation: a matrix needs '>= 0' unless its coefficients are rational");
    }
    size_.rule_out_sparse();
    size_.add_matrix(matrix.rows, matrix.columns);
    size_.add_nonzeros(matrix.terms.size());
    bare_matrix_ = std::move(matrix);
    bare_offset_ = offset;
    has_constraint_ = true;
  }

  const Source& source_;
  Lexer lexer_;
  Notes notes_;
  ModelEvaluator evaluator_;
  Symbols& symbols_ = evaluator_.symbols();
  Calculator& calculator_ = evaluator_.calculator();
  ProblemSize size_;
  std::optional<Rational> given_;  // The value of the parameter.
  std::optional<std::string> parameter_;
  FormBuilder builder_{size_};
  Lowering lowering_{source_, evaluator_, builder_};
  std::optional<std::size_t> rank_bound_;
  std::optional<Quantity> bare_matrix_;
  std::size_t bare_offset_ = 0;
  bool has_objective_ = false;
  bool has_constraint_ = false;
};

}  // namespace

Reading read_lmi_entries(const Source& source, Storage storage, std::vector<std::string>& notes,
                         const std::optional<Rational>& parameter) {
  const std::size_t earlier = notes.size();
  return with_radicals(source, [&](Radicals& radicals) {
    notes.resize(earlier);
    try {
      return LmiReader(source, storage, parameter, radicals, notes).read();
    } catch (const ParseError& error) {
      throw with_advice(source, error);
    }
  });
}

}  // namespace polarlift
