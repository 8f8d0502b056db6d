#include "polarlift/formats/answers/piece_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <ostream>
#include <utility>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/formulas.hpp"
#include "polarlift/formats/text/sum_text.hpp"

namespace polarlift {
namespace {

/// The longest formulas: in a condition, as a value, and as a polynomial below the table.
constexpr std::size_t kShortEnd = 28;
constexpr std::size_t kShortValue = 100;
constexpr std::size_t kShortPolynomial = 200;

class PieceTable {
 public:
  PieceTable(const ValueFunction& function, std::vector<std::string> taken, const Notation& notation)
      : function_(function), taken_(std::move(taken)), notation_(notation), style_(notation.style(function.parameter)) {
    taken_.push_back(function.parameter);
  }

  void write(std::ostream& out) {
    std::vector<Notation::Case> cases;
    for (const Piece& piece : function_.pieces) {
      std::string where = condition(piece);
      cases.push_back({std::move(where), std::string(to_string(piece.status)), value(piece)});
      if (piece.status == Status::undecided) {
        remarks_.emplace_back("undecided",
                              notation_.formula(cases.back().condition) + notation_.words(": " + piece.reason));
      }
    }
    out << notation_.cases(cases);
    for (const auto& [label, text] : remarks_) out << notation_.line(label, text);
  }

 private:
  std::string condition(const Piece& piece) {
    const std::string& t = style_.variable;
    if (piece.at) return t + " = " + end(*piece.at);
    if (!piece.to) return piece.from ? t + " > " + end(*piece.from) : notation_.text("every ") + t;
    const std::string left = piece.from ? end(*piece.from) + " < " : "";
    return left + t + " < " + end(*piece.to);
  }

  /// An end stands in up to three rows in turn, under one name.
  std::string end(const Value& number) {
    if (last_end_ == nullptr || last_end_->polynomial != number.polynomial ||
        last_end_->interval.low != number.interval.low || last_end_->interval.high != number.interval.high) {
      last_end_ = &number;
      last_name_ = exact(number, kShortEnd, 't', ends_);
    }
    return last_name_;
  }

  std::string value(const Piece& piece) {
    if (piece.value) return exact(*piece.value, kShortValue, 'v', values_);
    if (!piece.branch) return "";
    const Piece::Branch& branch = *piece.branch;
    if (is_short(formula_of(branch, {}), kShortValue)) return formula_of(branch, style_).value();
    std::size_t length = 0;
    for (const Polynomial& coefficient : branch.polynomial) length = std::max(length, coefficient.size());
    if (length == 1) return exact(branch.value, kShortValue, 'v', values_);
    std::string name = next_name('v', values_);
    const std::string start = fmt::format("{} = {}", name, notation_.expression(branch.value.decimal));
    remarks_.emplace_back("branch", notation_.formula(start) + " at " +
                                        notation_.formula(style_.variable + " = " + branch.sample.get_str()));
    describe(branch.polynomial, name,
             fmt::format("{} in the value and {} in the parameter", branch.polynomial.size() - 1, length - 1));
    return name;
  }

  /// A formula, or else a new name that a remark explains.
  std::string exact(const Value& number, std::size_t longest, char letter, std::size_t& count) {
    if (is_short(formula_of(number), longest)) return formula_of(number, style_).value();
    std::string name = next_name(letter, count);
    remarks_.emplace_back("number", notation_.formula(name + " = " + notation_.expression(number.decimal)));
    BivariatePolynomial constants;
    for (const Integer& c : number.polynomial) constants.push_back({c});
    describe(constants, name, std::to_string(number.polynomial.size() - 1));
    return name;
  }

  void describe(const BivariatePolynomial& f, const std::string& name, const std::string& degree) {
    TextSize size;
    size.include(f, " + *t^2*v1^2");
    remarks_.emplace_back("", size.characters <= kShortPolynomial
                                  ? notation_.formula(expanded(f, name, style_) + " = 0")
                                  : notation_.words(fmt::format("degree {}, {}", degree, size.describe())));
  }

  std::string next_name(char letter, std::size_t& count) const {
    return notation_.name(fresh_name(letter + std::to_string(++count), taken_));
  }

  static bool is_short(const std::optional<std::string>& formula, std::size_t longest) {
    return formula && formula->size() <= longest;
  }

  const ValueFunction& function_;
  std::vector<std::string> taken_;
  const Notation& notation_;
  FormulaStyle style_;
  std::vector<std::pair<std::string, std::string>> remarks_;
  std::size_t ends_ = 0;
  std::size_t values_ = 0;
  const Value* last_end_ = nullptr;
  std::string last_name_;
};

}  // namespace

void write_pieces(std::ostream& out, const ValueFunction& function, const std::vector<std::string>& variables,
                  const Notation& notation) {
  PieceTable(function, variables, notation).write(out);
}

}  // namespace polarlift
