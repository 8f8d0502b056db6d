#include "polarlift/formats/problems/lmi_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/formats/expressions/affine.hpp"
#include "polarlift/formats/expressions/review.hpp"

namespace polarlift {
namespace {

/// Keeps the statements apart until the last one, since any of them can bring a new variable.
class LmiReader {
 public:
  LmiReader(const Source& source, Storage storage) : source_(source), lexer_(source), size_(source, storage) {}

  Reading read(Notes notes) {
    while (!lexer_.at(TokenKind::end)) statement();
    if (!objective_ && constraints_ == 0) source_.fail(0, "the file is empty: it has no constraint and no objective");
    variables_.check_numbers();
    review(source_, Dialect::lmi, variables_, notes);
    return assemble();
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
    } else {
      constraint();
    }
    if (!at_statement_end()) lexer_.fail_expecting("the end of the line");
    if (ends_in_expression && lexer_.at(TokenKind::plus)) {
      source_.fail(lexer_.peek().offset,
                   "a line starts with '+': to continue the line above, end that line with the sign");
    }
    size_.set_variables(variables_.names().size());
    size_.check(offset);
  }

  void declaration() {
    variables_.begin_declaration(lexer_.take().offset);
    lexer_.accept(TokenKind::colon);
    for (bool after_comma = false; after_comma || !at_statement_end(); after_comma = lexer_.accept(TokenKind::comma)) {
      const Token name = lexer_.expect(TokenKind::name, "the name of a variable");
      variables_.declare(name.text, name.offset);
    }
  }

  void objective() {
    const Token keyword = lexer_.take();
    if (objective_) source_.fail(keyword.offset, "a second objective");
    problem_.sense = keyword.kind == TokenKind::minimize ? Sense::minimize : Sense::maximize;
    lexer_.accept(TokenKind::colon);
    const std::size_t offset = lexer_.peek().offset;
    objective_ = expression();
    if (objective_->is_matrix) source_.fail(offset, "the objective is a matrix, not a scalar");
  }

  void rank_bound() {
    const Token keyword = lexer_.take();
    if (problem_.rank_bound) source_.fail(keyword.offset, "a second rank bound");
    lexer_.expect(TokenKind::at_most, "'<=' after 'rank'");
    const Token number = lexer_.expect(TokenKind::number, "a nonnegative integer");
    const char* const end = number.text.data() + number.text.size();
    std::size_t bound = 0;
    const auto [stop, error] = std::from_chars(number.text.data(), end, bound);
    if (stop != end) source_.fail(number.offset, "the rank bound is not an integer");
    if (error != std::errc()) source_.fail(number.offset, "the rank bound is too large");
    problem_.rank_bound = bound;
  }

  Affine expression() { return evaluator_.evaluate(parse_expression(lexer_)); }

  void constraint() {
    const std::size_t start = lexer_.peek().offset;
    const bool starts_with_sign = at_sign();
    Affine left = expression();
    // A matrix that still lacks its relation can only go on in the lines below, so their signs are not ambiguous.
    while (left.is_matrix && at_sign()) {
      const std::size_t offset = lexer_.peek().offset;
      evaluator_.add(left, expression(), offset);
    }
    ++constraints_;
    if (at_relation()) {
      relations(std::move(left), start);
    } else if (!at_statement_end()) {
      lexer_.fail_expecting("an operator, or '>=', '<=' or '=='");
    } else if (!left.is_matrix) {
      source_.fail(start, starts_with_sign ? "no relation; to continue the line above, end that line with the sign"
                                           : "no relation: a constraint needs '>=', '<=' or '=='");
    } else {
      if (!bare_matrix_) bare_matrix_ = start;
      size_.rule_out_sparse();
      keep_matrix(std::move(left));
    }
    if (bare_matrix_ && (blocks_.size() > 1 || !inequalities_.empty())) {
      source_.fail(*bare_matrix_, "no relation: a matrix needs '>= 0' unless it is the only one, with no inequality");
    }
  }

  /// One relation, or a chain such as 0 <= x <= 1.
  void relations(Affine left, std::size_t start) {
    const TokenKind kind = lexer_.peek().kind;
    while (at_relation()) {
      const Token relation = lexer_.take();
      if (relation.kind == TokenKind::above || relation.kind == TokenKind::below) {
        source_.fail(relation.offset, "a strict inequality: only '>=', '<=' and '==' are supported");
      }
      if (relation.kind != kind)
        source_.fail(relation.offset,
                     "the relations of a chain must all be the same, and two constraints need ',' between them");
      const std::size_t offset = lexer_.peek().offset;
      Affine right = expression();
      Affine difference = std::exchange(left, at_relation() ? right : Affine());
      right.negate();
      evaluator_.add(difference, std::move(right), offset);
      if (kind == TokenKind::at_most) difference.negate();
      if (kind == TokenKind::equals) {
        keep_scalars(equalities_, std::move(difference));
      } else if (difference.is_matrix) {
        require_symmetric(difference, start);
        keep_matrix(std::move(difference));
      } else {
        keep_scalars(inequalities_, std::move(difference));
      }
    }
  }

  void require_symmetric(const Affine& matrix, std::size_t offset) const {
    if (matrix.rows != matrix.columns) {
      source_.fail(offset, fmt::format("the matrix is not square: it is {} by {}", matrix.rows, matrix.columns));
    }
    for (const auto& [place, coefficient] : matrix.terms) {
      const auto [k, i, j] = place;
      const auto mirror = matrix.terms.find({k, j, i});
      if (mirror != matrix.terms.end() && mirror->second == coefficient) continue;
      source_.fail(offset, fmt::format("the matrix is not symmetric: entries ({0},{1}) and ({1},{0}) differ in {2}",
                                       std::min(i, j) + 1, std::max(i, j) + 1,
                                       k == 0 ? "the constant term"
                                              : "the coefficient of " + excerpt(variables_.names()[k - 1])));
    }
  }

  void keep_matrix(Affine value) {
    size_.add_matrix(value.rows, value.columns);
    size_.add_nonzeros(value.terms.size());
    blocks_.push_back(std::move(value));
  }

  /// One constraint for each entry.
  void keep_scalars(std::vector<Affine>& list, Affine value) {
    size_.add_scalars(value.rows * value.columns);
    size_.add_nonzeros(value.terms.size());
    list.push_back(std::move(value));
  }

  void append_block(Affine&& matrix) {
    for (auto& [place, coefficient] : matrix.terms) {
      const auto [k, i, j] = place;
      if (j <= i) problem_.coefficients[k].push_back({problem_.sizes.size(), i, j, std::move(coefficient)});
    }
    problem_.sizes.push_back(matrix.rows);
  }

  /// Appends one block for each entry, row by row, and counts them in `count`, a member of the problem.
  void append_scalars(Affine&& value, std::size_t& count) {
    const std::size_t first = problem_.sizes.size() + problem_.inequalities + problem_.equalities;
    for (auto& [place, coefficient] : value.terms) {
      const auto [k, i, j] = place;
      problem_.coefficients[k].push_back({first + i * value.columns + j, 0, 0, std::move(coefficient)});
    }
    count += value.rows * value.columns;
  }

  Reading assemble() {
    problem_.variables = variables_.names();
    problem_.coefficients.resize(problem_.variables.size() + 1);
    std::optional<Affine> bare;
    if (bare_matrix_) {
      bare = std::move(blocks_.front());
    } else {
      for (Affine& block : blocks_) append_block(std::move(block));
    }
    for (Affine& value : inequalities_) append_scalars(std::move(value), problem_.inequalities);
    for (Affine& value : equalities_) append_scalars(std::move(value), problem_.equalities);
    if (objective_) {
      AffineForm& form = problem_.objective.emplace(problem_.coefficients.size());
      for (const auto& [place, coefficient] : objective_->terms) form[std::get<0>(place)] = coefficient;
    }
    return {std::move(problem_), std::move(bare)};
  }

  const Source& source_;
  Lexer lexer_;
  Variables variables_{source_};
  AffineEvaluator evaluator_{source_, variables_};
  ProblemSize size_;
  SparseProblem problem_;
  std::optional<Affine> objective_;
  std::vector<Affine> blocks_;
  std::vector<Affine> inequalities_;
  std::vector<Affine> equalities_;
  std::optional<std::size_t> bare_matrix_;  // Its offset.
  std::size_t constraints_ = 0;
};

}  // namespace

Reading read_lmi_entries(const Source& source, Storage storage, std::vector<std::string>& notes) {
  return LmiReader(source, storage).read({source, notes});
}

}  // namespace polarlift
