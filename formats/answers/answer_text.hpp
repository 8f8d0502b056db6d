#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/answers/formulas.hpp"
#include "polarlift/sdp/answer.hpp"

namespace polarlift {

/// How an answer for a person is marked up. This one is plain text.
class Notation {
 public:
  virtual ~Notation() = default;

  virtual std::string words(std::string_view text) const;
  /// A formula that holds the user's names, and so is shown as typed.
  virtual std::string verbatim(std::string_view text) const { return words(text); }
  /// A variable, for use within a `formula`.
  virtual std::string name(std::string_view text) const { return words(text); }
  /// A decimal, or a sum such as "2*t^10 - 1/3" in names of ours, for use within a `formula`.
  virtual std::string expression(std::string_view text) const { return words(text); }
  virtual std::string formula(const std::string& marked) const { return marked; }
  /// An empty label continues the line above.
  virtual std::string line(std::string_view label, std::string_view marked) const;
  /// The lines of a `formula` that says `name` = a matrix of marked entries.
  virtual std::vector<std::string> matrix(const std::string& name, const Matrix<std::string>& entries) const;
  virtual std::string heading(std::string_view text) const;

  /// Words within a `formula`.
  virtual std::string text(std::string_view plain) const { return words(plain); }
  /// For formulas in one of the user's names.
  virtual FormulaStyle style(std::string_view variable) const { return {name(variable)}; }
  /// One case of a piecewise function. The condition and the value, which may be empty, are marked.
  struct Case {
    std::string condition;
    std::string status;
    std::string value;
  };
  virtual std::string cases(const std::vector<Case>& rows) const;
};

void write_text(std::ostream& out, const Answer& answer, const Notation& notation);
/// A description list that needs no package.
void write_latex(std::ostream& out, const Answer& answer);

}  // namespace polarlift
