#include "polarlift/formats/answers/answer_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <utility>

#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/certificate_writers.hpp"
#include "polarlift/formats/answers/curve_writers.hpp"
#include "polarlift/formats/answers/enclosure_writers.hpp"
#include "polarlift/formats/answers/matrix_variables.hpp"
#include "polarlift/formats/answers/piece_text.hpp"
#include "polarlift/formats/answers/sos_writers.hpp"
#include "polarlift/formats/text/sum_text.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

/// A polynomial is short if it fits in about two lines.
constexpr std::size_t kShortCharacters = 160;

struct Size {
  TextSize text;

  void include(const Polynomial& polynomial) { text.include({&polynomial, 1}, " + *t^2"); }
  bool is_short() const { return text.characters <= kShortCharacters; }
  std::string describe(std::size_t degree) const { return fmt::format("degree {}, {}", degree, text.describe()); }
};

std::string show(const Polynomial& polynomial, const std::string& variable) {
  SumText terms;
  for (std::size_t k = polynomial.size(); k-- > 0;) {
    std::string monomial = k == 0 ? "" : variable;
    if (k > 1) monomial += fmt::format("^{}", k);
    terms.add(Rational(polynomial[k]), monomial);
  }
  return terms.text();
}

/// The value at the root of a linear polynomial, of a quotient whose denominator does not vanish there.
Rational at_root(const Polynomial& linear, const Polynomial& numerator, const Polynomial& denominator) {
  const Rational root = fraction(-linear[0], linear[1]);
  return evaluate(numerator, root) / evaluate(denominator, root);
}

class TextWriter {
 public:
  TextWriter(std::ostream& out, const Answer& answer, const Notation& notation)
      : out_(out), answer_(answer), notation_(notation) {}

  void write() {
    write_claims();
    const auto& figures = answer_.statistics.figures;
    const bool is_rounded = figures.contains("rounded_answers");
    if (answer_.status == Status::undecided || answer_.sos || !(is_rounded || figures.contains("homotopy_answers")))
      return;
    field("method",
          std::string(is_rounded ? "exact rounding of an interior-point solution" : "exact elimination and homotopy") +
              (figures.contains("symmetry_reductions") ? ", after a reduction by symmetry" : ""));
  }

 private:
  void write_claims() {
    if (answer_.status == Status::undecided) {
      field("status", to_string(answer_.status));
      field("reason", answer_.reason);
      for (const std::string& fact : answer_.known) field("known", fact);
    } else {
      field("status", fmt::format("{} ({})", to_string(answer_.status), to_string(answer_.guarantee)));
    }
    if (answer_.bounds && !answer_.value && !(answer_.enclosure && answer_.enclosure->value)) {
      for (const auto& [label, text] : bounds_lines(*answer_.bounds)) typed(label, text);
    }
    if (answer_.witness) field("proof", "--json writes it, and verify checks it");
    if (answer_.certificate) field("certificate", describe(*answer_.certificate, answer_.status));
    if (answer_.complete) field("solutions", *answer_.complete ? "all are listed" : "infinitely many");
    if (answer_.dimension) {
      field("dimension", *answer_.dimension == -1 ? "-1 (no solution)" : std::to_string(*answer_.dimension));
    }
    for (const std::string& note : answer_.notes) field("note", note);
    if (answer_.value_function) return write_pieces(out_, *answer_.value_function, answer_.variables, notation_);
    if (answer_.curve) {
      for (const auto& [label, text] : curve_lines(*answer_.curve, answer_.variables)) typed(label, text);
      out_ << notation_.heading("limit");
    }
    if (answer_.enclosure) {
      for (const auto& [label, text] : enclosure_lines(*answer_.enclosure, answer_.variables)) typed(label, text);
    }
    if (answer_.fibre) {
      const auto& [prime, degree] = *answer_.fibre;
      field("degree", prime == 0 ? fmt::format("{}", degree) : fmt::format("{} (modulo {})", degree, prime));
      return;
    }
    if (answer_.value) write_value(*answer_.value);
    if (answer_.sos) {
      for (const auto& [label, text] : sos_lines(*answer_.sos)) typed(label, text);
      return;
    }
    if (answer_.status == Status::solved && answer_.sets.empty()) field("points", "none");
    if (answer_.status == Status::positive_dimensional && answer_.sets.empty()) field("isolated points", "none");
    for (std::size_t k = 0; k < answer_.sets.size(); ++k) {
      if (answer_.sets.size() > 1) out_ << notation_.heading(fmt::format("set {} of {}", k + 1, answer_.sets.size()));
      write_set(k);
    }
  }

  void field(std::string_view label, std::string_view text) { out_ << notation_.line(label, notation_.words(text)); }
  void typed(std::string_view label, std::string_view text) { out_ << notation_.line(label, notation_.verbatim(text)); }
  void formula(std::string_view label, const std::string& marked) {
    out_ << notation_.line(label, notation_.formula(marked));
  }
  std::string marked(std::string_view text) const { return notation_.expression(text); }
  std::string variable(std::size_t i) const { return notation_.name(answer_.variables.at(i)); }

  std::string fresh(const char* name) const { return fresh_name(name, answer_.variables); }

  void write_value(const Value& value) {
    formula("value", marked(value.decimal));
    Size size;
    size.include(value.polynomial);
    if (!size.is_short()) {
      field("value polynomial", size.describe(value.polynomial.size() - 1));
    } else if (value.polynomial.size() == 2) {
      formula("exact value", marked(fraction(-value.polynomial[0], value.polynomial[1]).get_str()));
    } else {
      formula("value polynomial", marked(show(value.polynomial, fresh("v"))));
    }
  }

  void write_set(std::size_t index) {
    const PointSet& set = answer_.sets[index];
    const Parametrization& exact = set.parametrization;
    Size size;
    size.include(exact.q);
    size.include(exact.denominator);
    for (const Polynomial& numerator : exact.numerators) size.include(numerator);
    const auto in_set = [&](const Point& point) { return point.set == index; };
    const auto real = std::count_if(answer_.points.begin(), answer_.points.end(), in_set);

    if (set.rank) field("rank", std::to_string(*set.rank));
    if (set.multiplicity) field("multiplicity", std::to_string(*set.multiplicity));
    field("algebraic degree", std::to_string(exact.degree()));
    if (answer_.status == Status::solved || answer_.status == Status::positive_dimensional) {
      field("real points", std::to_string(real));
    }
    if (answer_.variables.empty()) return;
    std::size_t number = 0;
    for (const Point& point : answer_.points) {
      if (!in_set(point)) continue;
      write_point(real == 1 ? "point" : fmt::format("point {}", ++number), point.x);
      if (size.is_short() && exact.degree() > 1) write_root(point.root);
    }
    if (size.is_short()) {
      write_parametrization(exact);
    } else {
      field("parametrization", size.describe(exact.degree()));
    }
  }

  void write_root(const Interval& root) {
    const std::size_t size =
        bits(root.low.get_num()) + bits(root.low.get_den()) + bits(root.high.get_num()) + bits(root.high.get_den());
    const std::string interval =
        size > kShortCharacters * 2
            ? notation_.words("the interval that --json gives")
            : notation_.formula(marked(fmt::format("[{}, {}]", root.low.get_str(), root.high.get_str())));
    out_ << notation_.line("", fmt::format("at {} in {}", notation_.formula(marked(fresh("t"))), interval));
  }

  /// A matrix variable is shown as a matrix.
  void write_point(std::string_view label, const std::vector<std::string>& x) {
    auto matrix = answer_.matrices.begin();
    for (std::size_t i = 0; i < x.size();) {
      if (matrix == answer_.matrices.end() || matrix->first != i) {
        formula(std::exchange(label, ""), variable(i) + " = " + marked(x[i]));
        ++i;
        continue;
      }
      for (const std::string& line : notation_.matrix(notation_.name(matrix->name), entries(MatrixTexts(*matrix, x)))) {
        formula(std::exchange(label, ""), line);
      }
      i += unknowns_of(*matrix++);
    }
  }

  Matrix<std::string> entries(const MatrixTexts& texts) const {
    Matrix<std::string> result = texts.real.map([&](const std::string& number) { return marked(number); });
    for (std::size_t i = 0; texts.imaginary && i < result.rows(); ++i) {
      for (std::size_t j = 0; j < result.columns(); ++j) {
        const std::string& part = (*texts.imaginary)(i, j);
        if (part == "0") continue;
        const bool is_negative = part.starts_with('-');
        const std::string term = marked(part.substr(is_negative ? 1 : 0) + '*') + 'i';
        std::string& entry = result(i, j);
        if (texts.real(i, j) == "0") {
          entry = is_negative ? "-" : "";
        } else {
          entry += is_negative ? " - " : " + ";
        }
        entry += term;
      }
    }
    return result;
  }

  void write_parametrization(const Parametrization& exact) {
    if (exact.degree() == 1) {
      std::vector<std::string> x;
      x.reserve(exact.numerators.size());
      for (const Polynomial& numerator : exact.numerators)
        x.push_back(at_root(exact.q, numerator, exact.denominator).get_str());
      return write_point("exact point", x);
    }
    const std::string t = fresh("t");
    const std::string d = fresh("d");
    formula("parametrization", marked(show(exact.q, t)) + " = 0");
    formula("", marked(d) + " = " + marked(show(exact.denominator, t)));
    for (std::size_t i = 0; i < exact.numerators.size(); ++i) {
      formula("", fmt::format("{} = ({}) / {}", variable(i), marked(show(exact.numerators[i], t)), marked(d)));
    }
  }

  std::ostream& out_;
  const Answer& answer_;
  const Notation& notation_;
};

}  // namespace

std::string Notation::words(std::string_view text) const { return unicode::printable(text); }

std::string Notation::line(std::string_view label, std::string_view marked) const {
  return fmt::format("{:<18}{}\n", label, marked);
}

std::vector<std::string> Notation::matrix(const std::string& name, const Matrix<std::string>& entries) const {
  std::vector<std::size_t> widths(entries.columns());
  for (std::size_t i = 0; i < entries.rows(); ++i) {
    for (std::size_t j = 0; j < entries.columns(); ++j) widths[j] = std::max(widths[j], entries(i, j).size());
  }
  const std::string head = name + " = [";
  const std::string indent(
      head.size() - static_cast<std::size_t>(std::ranges::count_if(head, unicode::is_continuation)), ' ');
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < entries.rows(); ++i) {
    std::string& line = lines.emplace_back(i == 0 ? head : indent);
    for (std::size_t j = 0; j < entries.columns(); ++j)
      line += fmt::format("{}{:>{}}", j == 0 ? "[" : ", ", entries(i, j), widths[j]);
    line += i + 1 < entries.rows() ? "]," : "]]";
  }
  return lines;
}

std::string Notation::heading(std::string_view text) const { return fmt::format("\n{}\n", text); }

std::string Notation::cases(const std::vector<Case>& rows) const {
  const auto width_of = [](const std::string& marked) {
    return marked.size() - static_cast<std::size_t>(std::ranges::count_if(marked, unicode::is_continuation));
  };
  std::size_t width = 0;
  for (const Case& row : rows) width = std::max(width, width_of(row.condition));
  std::string table;
  for (const auto& [condition, status, value] : rows) {
    table += line(table.empty() ? "pieces" : "", condition + std::string(width + 3 - width_of(condition), ' ') +
                                                     (value.empty() ? status : fmt::format("{:<13}{}", status, value)));
  }
  return table;
}

void write_text(std::ostream& out, const Answer& answer, const Notation& notation) {
  TextWriter(out, answer, notation).write();
}

void write_text(std::ostream& out, const Answer& answer) { write_text(out, answer, Notation()); }

void write_text(std::ostream& out, const Statistics& statistics) {
  for (const auto& [phase, seconds] : statistics.seconds) out << fmt::format("{:<32}{:>12.6f} s\n", phase, seconds);
  for (const auto& [figure, amount] : statistics.figures) out << fmt::format("{:<32}{:>12}\n", figure, amount);
}

}  // namespace polarlift
