#pragma once

#include <string>
#include <string_view>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// Writes a sum of terms as a person would: "1 - x + 2/3*y".
class SumText {
 public:
  /// The monomial of a constant term is empty. Zero terms are left out.
  void add(const Rational& coefficient, std::string_view monomial) {
    if (coefficient == 0) return;
    if (!text_.empty()) {
      text_ += coefficient < 0 ? " - " : " + ";
    } else if (coefficient < 0) {
      text_ += '-';
    }
    const Rational magnitude = abs(coefficient);
    if (monomial.empty() || magnitude != 1) text_.append(magnitude.get_str()).append(monomial.empty() ? "" : "*");
    text_ += monomial;
  }

  std::string text() const { return text_.empty() ? "0" : text_; }

 private:
  std::string text_;
};

}  // namespace polarlift
