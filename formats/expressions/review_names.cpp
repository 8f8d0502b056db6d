#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "polarlift/formats/expressions/review.hpp"
#include "polarlift/formats/text/unicode.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

bool is_all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// How one name occurs in the text.
struct Occurrences {
  Token first;
  Token before_first;
  Token after_first;
  bool is_transposed = false;
  std::size_t count = 0;
  std::size_t as_factor = 0;    ///< After another factor, with no '*'.
  std::size_t as_unit = 0;      ///< Those of them that are placed as a unit would be.
  std::size_t as_exponent = 0;  ///< As the d of 1d-3, or the d3 of 1d3.
  Token exponent;               ///< The whole of the first such number.
};

class NameReview {
 public:
  NameReview(const Source& source, Dialect dialect, const Variables& variables, Notes& notes)
      : source_(source), dialect_(dialect), variables_(variables), notes_(notes), uses_(variables.names().size()) {}

  void run() {
    count();
    for (const std::string& name : variables_.names()) {
      const std::string plain = words::plain_spelling(name);
      const std::size_t digits = plain.find_first_of("0123456789");
      if (digits != std::string::npos) ++families_[words::lower_case(plain.substr(0, digits))];
    }
    for (std::size_t k = 0; k < uses_.size(); ++k) {
      const std::string& name = variables_.names()[k];
      const std::string remark =
          variables_.are_declared() ? on_declared(name, uses_[k]) : on_undeclared(name, uses_[k]);
      if (!remark.empty()) notes_.add(uses_[k].first.offset, remark);
    }
  }

 private:
  void count() {
    Lexer lexer(source_, dialect_);
    for (Token previous; !lexer.at(TokenKind::end);) {
      const Token token = lexer.take();
      const Token before = std::exchange(previous, token);
      // Neither the Eq of Eq(a, b) nor the norm of norm(x) is a variable.
      if (token.kind != TokenKind::name || (lexer.peek().text == "(" && !lexer.peek().starts_line)) continue;
      if (!is_known(token.text)) {
        defined_.insert(token.text);
        continue;
      }
      if (lexer.at(TokenKind::adjoint) || lexer.at(TokenKind::transpose)) note_prime(token, lexer.peek());
      Occurrences& uses = uses_[variables_.find(token.text).value()];
      if (uses.count++ == 0) {
        uses.first = token;
        uses.before_first = before;
        uses.after_first = lexer.peek();
      }
      if (variables_.are_declared()) continue;
      const Token& next = lexer.peek();
      if (is_adjacent_factor(token, next) && uses.count == 1) refuse_operator_word(token);
      if (!is_adjacent_factor(before, token)) continue;
      ++uses.as_factor;
      const bool is_last = next.starts_line || is_separator(next.kind) || is_relation(next.kind);
      const bool stands_apart = token.after_blank;
      if (words::is_unit_letter(token.text) ? is_last || stands_apart : is_last && stands_apart) ++uses.as_unit;
      const std::size_t stop = exponent_end(before, token);
      if (stop != 0 && uses.as_exponent++ == 0) {
        uses.exponent = {TokenKind::number, source_.text().substr(before.offset, stop - before.offset), before.offset};
      }
    }
  }

  /// x' may be meant as another variable, and x^T as a vector that was never declared.
  void note_prime(const Token& name, const Token& mark) {
    if (std::exchange(uses_[variables_.find(name.text).value()].is_transposed, true)) return;
    notes_.add(name.offset, fmt::format("{} is a scalar variable, so the {} after it changes nothing",
                                        excerpt(name.text), mark.text == "'" ? "prime" : excerpt(mark.text)));
  }

  /// As in "sin x" and "f and g".
  void refuse_operator_word(const Token& name) const {
    if (words::is_function(name.text)) source_.fail(name.offset, no_functions(name.text, dialect_));
    if (dialect_ != Dialect::lmi && words::is_prose(name.text)) {
      source_.fail(name.offset, excerpt(name.text) + " is a word, not a factor; if it is a variable, write '*'");
    }
  }

  /// The end of the number that Fortran would read here, or 0.
  std::size_t exponent_end(const Token& number, const Token& name) const {
    if (number.kind != TokenKind::number || number.end() != name.offset) return 0;
    // Quadruple precision has 1.0q0, and Julia has 1.0f0.
    const std::string_view letters = number.text.find('.') == std::string_view::npos ? "d" : "dqf";
    if (letters.find(unicode::ascii_lower(name.text[0])) == std::string_view::npos) return 0;
    if (name.text.size() > 1) return is_all_digits(name.text.substr(1)) ? name.end() : 0;
    for (const std::string_view sign : {"+", "-", "−", "–"}) {
      if (!source_.text().substr(name.end()).starts_with(sign)) continue;
      const std::size_t digits = name.end() + sign.size();
      const std::size_t stop = std::min(source_.text().find_first_not_of("0123456789", digits), source_.text().size());
      return stop > digits ? stop : 0;
    }
    return 0;
  }

  bool is_known(std::string_view name) const { return variables_.find(name).has_value(); }

  // Each of the rest gives its remark on a name, or nothing.

  /// As in "variables x, y nonnegative".
  std::string on_declared(const std::string& name, const Occurrences& uses) const {
    const bool lacks_comma =
        uses.before_first.kind == TokenKind::name || is_adjacent_factor(uses.first, uses.after_first);
    const bool is_suspect = words::is_prose(name) || (words::is_word(name) && lacks_comma);
    if (uses.count > 1 || !is_suspect) return "";
    return excerpt(name) + " is declared as a variable, and never used";
  }

  std::string on_undeclared(const std::string& name, const Occurrences& uses) {
    if (std::string remark = on_exponent(name, uses); !remark.empty()) return remark;
    for (const std::string& other : {as_function(name, uses), as_product(name, uses), as_other_spelling(name, uses),
                                     as_family(name), as_constant(name, uses), as_remark(name, uses)}) {
      if (other.empty()) continue;
      return fmt::format("{} is read as a variable of its own, not as {}{}", excerpt(name), other,
                         dialect_ == Dialect::lmi ? "; declare the variables to confirm that" : "");
    }
    return "";
  }

  std::string on_exponent(const std::string& name, const Occurrences& uses) const {
    if (uses.as_exponent == 0) return "";
    const std::string_view number = uses.exponent.text;
    // 2d1 + 3d2 is an ordinary sum, but nobody writes a product as 1d3.
    const bool is_like_a_product =
        name.size() > 1 && name.substr(1) != "0" && number.substr(0, number.find(name)) != "1";
    const bool occurs_alone = uses.as_exponent < uses.count;
    if (occurs_alone && is_like_a_product) return "";
    if (occurs_alone || is_like_a_product || unicode::ascii_lower(name[0]) != 'd') {
      return fmt::format("{} is read with the variable {}, not as a number with an exponent", excerpt(number),
                         excerpt(name));
    }
    source_.fail(uses.exponent.offset,
                 excerpt(number) + " could be one number: write an exponent with 'e', or a product with '*'");
  }

  std::string as_function(const std::string& name, const Occurrences& uses) const {
    const std::string head = name.substr(0, name.find('['));
    const bool has_argument = head.size() < name.size();
    const bool is_capitalised = name[0] >= 'A' && name[0] <= 'Z';
    if (has_argument && words::is_function(head) && (is_capitalised || head == "sqrt")) {
      source_.fail(uses.first.offset, no_functions(head, dialect_));
    }
    // Every function of Mathematica has a capital.
    const bool is_like_one =
        has_argument && is_capitalised && head.size() > 2 && std::ranges::all_of(head, unicode::is_ascii_letter);
    const bool starts_with_one = words::is_function(name.substr(0, name.find_first_of("_[0123456789")));
    return is_like_one || starts_with_one ? "a function" : "";
  }

  std::string as_product(const std::string& name, const Occurrences& uses) const {
    const auto parts =
        words::joined_names(name, [&](std::string_view part) { return is_known(part) || defined_.contains(part); });
    if (!parts.empty()) {
      std::string product = excerpt(fmt::format("{}", fmt::join(parts, "*")));
      if (dialect_ == Dialect::lmi) return product;
      source_.fail(uses.first.offset,
                   fmt::format("{} joins other names: write {} for the product, or rename it", excerpt(name), product));
    }
    // Text that is copied from a page loses its superscripts.
    const std::string base = name.substr(0, name.size() - 1);
    const bool is_like_a_power = name.back() >= '2' && name.back() <= '9' && is_known(base) && !is_known(base + '1') &&
                                 !is_all_digits(base.substr(base.size() - 1));
    return is_like_a_power ? excerpt(base + '^' + name.back()) : "";
  }

  std::string as_other_spelling(const std::string& name, const Occurrences& uses) {
    const auto [earlier, is_new] = spellings_.try_emplace(words::lower_case(words::plain_spelling(name)), name);
    if (is_new) return "";
    const std::string& other = earlier->second;
    // x and X are often two variables, but then each is used more than once.
    const bool only_marks_differ = words::plain_spelling(other) == words::plain_spelling(name);
    const bool is_rare = uses.count == 1 || uses_[variables_.find(other).value()].count == 1;
    return only_marks_differ || is_rare ? excerpt(other) : "";
  }

  /// As in "x >= 0" or "x_i >= 0", beside x1 and x2.
  std::string as_family(const std::string& name) const {
    const std::size_t mark = name.find('_');
    const bool has_running_index =
        mark != std::string::npos && name.find_first_not_of("ijk", mark + 1) == std::string::npos;
    const std::string stem = words::lower_case(has_running_index ? name.substr(0, mark) : name);
    const auto family = families_.find(stem);
    return family != families_.end() && family->second > 1 ? "all the variables of that name with an index" : "";
  }

  std::string as_constant(const std::string& name, const Occurrences& uses) const {
    const bool is_objective =
        (uses.before_first.kind == TokenKind::minimize || uses.before_first.kind == TokenKind::maximize) &&
        (uses.after_first.starts_line || is_separator(uses.after_first.kind));
    if (is_objective || !words::is_foreign_constant(name)) return "";
    // The e of c, d, e and the j of j, k are letters in a row.
    const auto has_neighbour = [&](int step) { return is_known(std::string(1, static_cast<char>(name[0] + step))); };
    return name.size() == 1 && (has_neighbour(-1) || has_neighbour(1)) ? "" : "the constant of other systems";
  }

  std::string as_remark(const std::string& name, const Occurrences& uses) const {
    if (words::is_prose(name)) return "a word";
    if (dialect_ != Dialect::lmi && words::is_word(name)) return "a product or a remark";
    const bool is_idle_word = words::is_word(name) && (uses.count == 1 || uses.as_factor == uses.count);
    const bool is_unit =
        uses.as_unit == uses.count && (dialect_ == Dialect::lmi || uses.before_first.kind == TokenKind::number);
    return is_idle_word || is_unit ? "a unit, a constant or a remark" : "";
  }

  const Source& source_;
  Dialect dialect_;
  const Variables& variables_;
  Notes& notes_;
  std::vector<Occurrences> uses_;
  std::unordered_set<std::string_view> defined_;            // The other names: of matrices, and the imaginary unit.
  std::unordered_map<std::string, std::size_t> families_;   // How many names have an index after each stem.
  std::unordered_map<std::string, std::string> spellings_;  // The first name of each plain spelling.
};

}  // namespace

void review_names(const Source& source, Dialect dialect, const Variables& variables, Notes& notes) {
  NameReview(source, dialect, variables, notes).run();
}

}  // namespace polarlift
