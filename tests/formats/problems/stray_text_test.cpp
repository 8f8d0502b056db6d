// A stray word, number or bracket at each place of valid files leaves the problem as it is, is refused, or gets a note.

#include <gtest/gtest.h>

#include <cctype>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "formats/model_text.hpp"
#include "polarlift/formats/models/matrices.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

using StrayNotes = std::vector<std::string>;
enum class Layout { expressions, table };

bool is_in_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' || c == '_'; }

/// Every place that does not cut a name, a number or a relation in two.
std::vector<std::size_t> stray_places(const std::string& text) {
  std::vector<std::size_t> places{0};
  for (std::size_t at = 1; at <= text.size(); ++at) {
    if ((!is_in_word(text[at - 1]) || !is_in_word(text[at])) && text[at] != '=') places.push_back(at);
  }
  return places;
}

std::vector<std::string> strays(std::mt19937& random) {
  std::string word;
  while (word.size() < 5) word += static_cast<char>('a' + random() % 26);
  const std::string number = std::to_string(2 + random() % 8);
  return {word,      "and",
          "or",      "where",
          "kg",      "sqrt",
          "Sqrt[2]", "(" + word + ")",  // words
          number,    "0",
          "1",       "2.5",
          "1d-3",    "(" + number + ")",
          "(1.2)",   "[" + number + "]",  // numbers
          "(",       ")",
          "[",       "]",
          "{",       "}"};
}

/// The one change that plainly means something else: a bare number where a term starts, which becomes the coefficient
/// of the name or bracket after it, as in "+ 7 x" and "1/ 7 x", or the first term of a sum, as in ">= 7 -1".
bool is_a_new_coefficient(const std::string& text, std::size_t at, const std::string& stray) {
  if (stray.find_first_not_of("0123456789.") != std::string::npos) return false;
  const std::size_t after = text.find_first_not_of(text.compare(at, 2, "\n-") == 0 ? '\n' : ' ', at);
  if (after == std::string::npos) return false;
  const std::string before = "\n" + text.substr(0, at);
  const std::string_view lead = std::string_view(before).substr(0, before.find_last_not_of(' ') + 1);
  const bool starts_term = std::string_view("\n+-*/=,;([{&").find(lead.back()) != std::string_view::npos ||
                           lead.ends_with("imize") || lead.ends_with("min") || lead.ends_with(" and");
  return starts_term && (std::isalpha(static_cast<unsigned char>(text[after])) != 0 ||
                         std::string_view("([{-\\").find(text[after]) != std::string_view::npos);
}

template <class Reader>
void expect_no_silent_change(Reader read, Layout layout, const std::string& text) {
  StrayNotes notes;
  const auto original = read(Source("in", text), notes);
  ASSERT_EQ(notes, StrayNotes()) << text;
  std::mt19937 random(1);
  std::size_t refused = 0;
  for (const std::size_t at : stray_places(text)) {
    for (const std::string& stray : strays(random)) {
      if (layout == Layout::expressions && is_a_new_coefficient(text, at, stray)) continue;
      std::vector<std::string> insertions{" " + stray + " "};
      const bool starts_line = at == 0 || text[at - 1] == '\n';
      if (starts_line) insertions.push_back(stray + "\n");
      for (const std::string& insertion : insertions) {
        const std::string changed = std::string(text).insert(at, insertion);
        notes.clear();
        try {
          const bool is_same = read(Source("in", changed), notes) == original;
          EXPECT_TRUE(is_same || !notes.empty()) << "'" << stray << "' changed the meaning in silence:\n" << changed;
        } catch (const ParseError&) {
          ++refused;
        }
      }
    }
  }
  EXPECT_GT(refused, 0);
}

Problem stray_problem(const Source& source, StrayNotes& notes) { return read_problem_with_notes(source, {}, notes); }

TEST(StrayText, InLmi) {
  for (const char* text :
       {"minimize x + 2*y - 1/3\nrank <= 2\n[[1 + x, y],\n [y, 1 - x]] >= 0\nx + y >= -1\n0 <= y <= 3\n-x == 2y\n",
        "variables x, y\nmaximize 2(x + y)\nsubject to\n[1, x; x, 4] >= 0, y <= 2; x >= 1 and y >= 0\n",
        "minimize t\n{{1, 2}, {2, -3}} <= t*{{1, 0}, {0, 1}}\n", "[[1, x, 0],\n [y, 2, -3]]\nx == 1\n"}) {
    expect_no_silent_change(stray_problem, Layout::expressions, text);
  }
}

TEST(StrayText, InModelsAndPastes) {
  for (const char* text :
       {"let A = [0 1; -2 3]\nsymmetric P(2)\nminimize trace(P)\nA'*P + P*A <= -eye(2)\n",
        "imaginary i\nhermitian R(2)\nH := [[1, -i], [i, -1]]\nmin trace(H*R)\nR > 0\n",
        "min x\nnorm(x, y) <= sqrt(2)\n[1 x\n x 2 + y] >= 0\n",
        "M = np.array([[1., 2.], [0., 1.]])\nmin t\n[t*eye(2) M; M.T t*eye(2)] >= 0\n",
        "\\min \\frac{x}{2}\n\\begin{pmatrix} 1+x & y \\\\ y & \\sqrt{4} \\end{pmatrix} \\succeq 0\n"}) {
    expect_no_silent_change(outline_of_model, Layout::expressions, text);
  }
}

TEST(StrayText, InMatrices) {
  const auto read = [](const Source& source, StrayNotes& /*notes*/) {
    std::vector<Matrix<Rational>> matrices = read_matrices(source);
    // A number on its own line is one more matrix, and the commands want one for each block.
    if (matrices.size() != 3) source.fail(0, "not one for each block");
    return matrices;
  };
  expect_no_silent_change(read, Layout::expressions, "[[80, -68], [-68, 1/9]], 3, [1, 2; 2, 5]");
}

TEST(StrayText, InAPolynomial) {
  const auto read = [](const Source& source, StrayNotes& notes) {
    NamedPolynomial f = read_polynomial_with_notes(source, notes);
    return std::pair(std::move(f.variables), std::move(f.terms));
  };
  expect_no_silent_change(read, Layout::expressions, "x^4 - 3x^2*y + (x - y/2)^2\n + 2*y + 1\n");
}

TEST(StrayText, InASystem) {
  // Systems are compared by their values at a point.
  const auto read = [](const Source& source, StrayNotes& notes) {
    const auto [names, system] = read_msolve_with_notes(source, notes);
    std::vector<Rational> values;
    while (values.size() < names.size()) values.push_back(fraction(101, 7 + values.size()));
    for (Node node = values.size(); node < system.program().size(); ++node) {
      const Gate& gate = system.program()[node];
      Rational sum = gate.constant;
      for (const auto& [a, b] : gate.products) sum += values[a] * values[b];
      for (const auto& [a, c] : gate.linear) sum += c * values[a];
      values.emplace_back(sum / gate.divisor);
    }
    std::vector<Rational> results;
    for (const Node equation : system.equations) results.push_back(values[equation]);
    for (const Node divisor : system.nonzero) results.push_back(values[divisor]);
    return std::pair(names, results);
  };
  for (const char* text : {"x, y\n0\nx^2 + y^2\n - 1,\n-(x - y/2)*(x + 0.25) - 3*x*y\n",
                           "x^2 + y^2 = 1\nx = y = 2z; 1/(x + 1) == 3/y^2 and z = 3\n", "[Eq(x^2, y), x/y = 2];\n",
                           "x*y - 1\nx + y\n", "x, y\n0\nx = 1/y\ny^2 = 2\n"}) {
    expect_no_silent_change(read, Layout::expressions, text);
  }
}

TEST(StrayText, InSdpa) {
  for (const char* text :
       {"\" title\n2 = m\n2\n2 -1\n1 2\n0 1 1 1 -1\n0 1 2 2 -1\n1 1 1 1 1\n1 2 1 1 3\n2 1 1 2 0.5\n",
        "1\n1\n1\n3\n0 1 1 1 2\n1 1 1 1 4\n", "6\n1\n3\n1 2 3\n4 5 6\n0 1 1 1 2\n1 1 1 2 4\n6 1 3 3 1\n",
        "1\n2\n(2, -1)\n{3}\n{ {{1, 2}, {2, 5}} {4} }\n{ {{1, 0}, {0, -1}} {7} }\n",
        "2\n1\n2\n1 2\n1 0\n0 3\n4 5\n5 6\n0 -1\n-1 0\n"}) {
    expect_no_silent_change(stray_problem, Layout::table, text);
  }
}

TEST(StrayText, InCbf) {
  expect_no_silent_change(stray_problem, Layout::table,
                          "VER\n3\n\nOBJSENSE\nMAX\nVAR\n2 2\nF 1\nL+ 1\nPSDVAR\n1\n2\nPSDCON\n1\n2\nCON\n1 1\nL= 1\n"
                          "OBJACOORD\n1\n1 -1\nOBJBCOORD\n7\nFCOORD\n1\n0 0 1 1 1\nACOORD\n1\n0 0 1\nBCOORD\n1\n0 -1\n"
                          "HCOORD\n1\n0 1 1 0 2\nDCOORD\n2\n0 0 0 1\n0 1 1 1\n");
}

}  // namespace
}  // namespace polarlift
