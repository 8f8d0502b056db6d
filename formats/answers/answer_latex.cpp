#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "polarlift/formats/answers/answer_text.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";

class LatexNotation final : public Notation {
 public:
  std::string words(std::string_view text) const override { return escaped(text, "\\texttt{{\\char{}}}"); }

  std::string verbatim(std::string_view text) const override {
    return fmt::format("\\texttt{{{}}}", escaped(text, "{{\\char{}}}"));
  }

  std::string name(std::string_view text) const override {
    const bool starts_with_letter = !text.empty() && unicode::is_ascii_letter(text[0]);
    if (!starts_with_letter || text.find_first_not_of(kDecimalDigits, 1) != std::string_view::npos) {
      return fmt::format("\\mbox{{{}}}", verbatim(text));
    }
    return text.size() == 1 ? std::string(text) : fmt::format("{}_{{{}}}", text[0], text.substr(1));
  }

  std::string expression(std::string_view text) const override {
    if (text.find_first_not_of("0123456789+-*/^.,[] e_tdv") != std::string_view::npos) return name(text);
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] != '^' && text[at] != 'e') {
        result += text[at] == '*' ? " " : text[at] == '_' ? "\\_" : std::string(1, text[at]);
        continue;
      }
      const std::size_t start = text.substr(at + 1).starts_with('+') ? at + 2 : at + 1;
      const std::size_t end = std::min(text.find_first_not_of(kDecimalDigits, start + 1), text.size());
      result += fmt::format("{}^{{{}}}", text[at] == 'e' ? " \\cdot 10" : "", text.substr(start, end - start));
      at = end - 1;
    }
    return result;
  }

  std::string formula(const std::string& marked) const override { return "$" + marked + "$"; }

  std::string line(std::string_view label, std::string_view marked) const override {
    return label.empty() ? fmt::format("  \\newline {}\n", marked) : fmt::format("\\item[{}] {}\n", label, marked);
  }

  std::vector<std::string> matrix(const std::string& name, const Matrix<std::string>& entries) const override {
    std::string text = fmt::format(R"({} = \left(\begin{{array}}{{{}}} )", name, std::string(entries.columns(), 'c'));
    for (std::size_t i = 0; i < entries.rows(); ++i) {
      for (std::size_t j = 0; j < entries.columns(); ++j)
        text += (j > 0 ? " & " : i > 0 ? R"( \\ )" : "") + entries(i, j);
    }
    return {text + R"( \end{array}\right))"};
  }

  std::string heading(std::string_view text) const override {
    return fmt::format("\\item[\\emph{{{}}}] \\mbox{{}}\n", text);
  }

  std::string text(std::string_view plain) const override { return fmt::format("\\mbox{{{}}}", words(plain)); }

  FormulaStyle style(std::string_view variable) const override {
    return {.variable = name(variable),
            .times = " ",
            .power = "{}^{{{}}}",
            .root = "\\sqrt{{{}}}",
            .quotient = "\\frac{{{}}}{{{}}}"};
  }

  std::string cases(const std::vector<Case>& rows) const override {
    std::string body;
    for (const auto& [condition, status, value] : rows) {
      body += fmt::format("{}\n  {} & {} & {}", body.empty() ? "" : R"( \\)", value, text(status), condition);
    }
    return line("value", formula(R"(\left\{\begin{array}{lll})" + body + "\n" + R"(\end{array}\right.)"));
  }

 private:
  /// The typewriter font has each special character at its ASCII code.
  static std::string escaped(std::string_view text, std::string_view pattern) {
    std::string result;
    for (const char c : unicode::printable(text)) {
      const bool is_special = std::string_view("\\{}$&#^_%~<>|\"").find(c) != std::string_view::npos;
      if (c == '-' && result.ends_with('-')) result += "{}";
      result += is_special ? fmt::format(fmt::runtime(pattern), static_cast<int>(c)) : std::string(1, c);
    }
    return result;
  }
};

}  // namespace

void write_latex(std::ostream& out, const Answer& answer) {
  out << "\\begin{description}\n";
  write_text(out, answer, LatexNotation());
  out << "\\end{description}\n";
}

}  // namespace polarlift
