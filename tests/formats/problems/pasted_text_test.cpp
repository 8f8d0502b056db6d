// Whole files as they come from other systems.

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "formats/model_text.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

/// Expects no note.
auto pasted_model(const std::string& bytes) {
  std::vector<std::string> notes;
  auto outline = outline_of_model(Source("in", bytes), notes);
  EXPECT_EQ(notes, std::vector<std::string>()) << bytes;
  return outline;
}

std::string said_of_paste(const std::string& text) {
  std::vector<std::string> notes;
  try {
    outline_of_model(Source("in", text), notes);
  } catch (const ParseError& error) {
    return error.what();
  }
  return notes.empty() ? "" : notes.front();
}

const char* const kPastedLyapunov[] = {
    "let A = [[0, 1], [-2, -3]]\nsymmetric P(2)\nminimize trace(P)\ntranspose(A)*P + P*A <= -eye(2)\n",
    "A = [ 0  1 % first\n     -2 -3];\nsymmetric P(2)\nminimize trace(P) % cost\nA'*P + ...\n P*A <= -eye(2);\n",
    "A = np.array([[0., 1.], [-2., -3.]])\nsymmetric P(2)\nmin np.trace(P)\nA.T @ P + P @ A << -np.eye(2)\n",
    "#= From\n Julia =#\nA = [0.0 1.0; -4//2 -3.0]\nsymmetric P(2)\nmin tr(P)\nA’P + P*A ⪯ -[1 0; 0 1]\n",
    "LET A = [0 1; -2 -3]\nSYMMETRIC P(2)\nMINIMIZE TRACE(P)\nAᵀ P + P A ≤ -EYE(2)\n",
    R"($A = \begin{bmatrix} 0 & 1 \\
  -2 & -3 \end{bmatrix}$
symmetric P(2)
\begin{align} \min_{P} \quad & \operatorname{tr}(P) \label{cost} \\
\text{subject to} \quad & A^\top P + P A \preceq -\begin{pmatrix} 1 & 0 \\ 0 & 1 \end{pmatrix} \end{align}
)"};

TEST(PastedText, EverySystemGivesOneModelInEveryEncoding) {
  const auto expected = pasted_model(kPastedLyapunov[0]);
  for (const std::string text : kPastedLyapunov) {
    std::string crlf = "\xEF\xBB\xBF";
    std::string cr;
    std::string utf16 = "\xFF\xFE";
    for (const char c : text) {
      crlf += c == '\n' ? " \r\n" : std::string(1, c);
      cr += c == '\n' ? '\r' : c;
    }
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(unicode::first(rest).bytes)) {
      const char32_t code = unicode::first(rest).code;
      utf16 += {static_cast<char>(code & 0xFF), static_cast<char>(code >> 8)};
    }
    for (const std::string& bytes : {text, crlf, cr, utf16}) EXPECT_TRUE(pasted_model(bytes) == expected) << text;
  }
}

TEST(PastedText, VectorsAndBlocks) {
  EXPECT_TRUE(pasted_model("[1; -1]*[1 -1] <= x*eye(2); [1 -2\n -2 -1] <= x*eye(2)") ==
              pasted_model("[1, -1; -1, 1] <= x*eye(2); [1, -2; -2, -1] <= x*eye(2)"));
  EXPECT_TRUE(pasted_model("c = [1 -2]; Q = diag([1, 2]); min c*[x; y]; [x; y]'*Q*[x; y] <= 1") ==
              pasted_model("min x - 2y; x^2 + 2y^2 <= 1"));
  EXPECT_TRUE(pasted_model(R"(\min x; \|\begin{pmatrix} x \\ y \end{pmatrix}\|_2 \le 2\alpha)") ==
              pasted_model("min x; norm([x y]) <= 2*alpha"));
  EXPECT_TRUE(pasted_model("b = [x; y]; [[1 0; 0 1] b; b' 1] >= 0; [eye(2) b; x y 1] >= 0") ==
              pasted_model("[1 0 x; 0 1 y; x y 1] >= 0; [1 0 x; 0 1 y; x y 1] >= 0"));
  EXPECT_TRUE(pasted_model("imaginary im; [x 1 + 2im; 1 - 2im x] >= 0") ==
              pasted_model("imaginary j; [x 1+2j; 1-2j x] >= 0"));
}

TEST(PastedText, WhatHasASecondReadingIsPointedOut) {
  for (const auto& [text, part] : {std::pair("[x -1] >= 0", "line 1: a row with blanks"),
                                   {"[[1 x]] >= 0", "a row with blanks"},
                                   {"c = [2 x]; x >= 0", "1:5: ambiguous"},
                                   {"x <= 5 % a year", "percentage"},
                                   {"x' + x >= 1", "'x' is a scalar"},
                                   {"symmetric P(1); A = [[1]]; trace(P*A) >= PA; PA >= 0", "'P*A'"},
                                   {"let T = 2; x >= (1/2)^T", "1:22: '^T' could be a power"},
                                   {"symmetric P(2); P >= eye(2) (3)", "'(3)'"},
                                   {"[1 x; x 1] >= 0 [1 y; y 1] >= 0", "two relations"}}) {
    EXPECT_NE(said_of_paste(text).find(part), std::string::npos) << text << "\n" << said_of_paste(text);
  }
}

}  // namespace
}  // namespace polarlift
