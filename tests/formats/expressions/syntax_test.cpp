// The trees of what people paste, apart from their meaning.

#include <gtest/gtest.h>

#include <initializer_list>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/formats/expressions/expression.hpp"

namespace polarlift {
namespace {

using TextPairs = std::initializer_list<std::pair<std::string, std::string>>;

std::string tree_text(const Syntax& tree) {
  constexpr const char* kHeads[] = {"",       "",    "+", "*",     "-",       "/",        "^",
                                    "matrix", "row", "",  "word ", "adjoint", "transpose"};
  std::string text = kHeads[static_cast<int>(tree.kind)] + std::string(tree.text);
  for (const Syntax& operand : tree.operands)
    text += (&operand == tree.operands.data() ? "(" : " ") + tree_text(operand);
  return tree.operands.empty() ? text : text + ")";
}

/// The tree of the whole text, or the fault with its place.
std::string tree_of(const std::string& text, Dialect dialect = Dialect::lmi) {
  try {
    const Source source("in", text);
    Lexer lexer(source, dialect);
    const Syntax tree = parse_expression(lexer);
    lexer.expect(TokenKind::end, "the end");
    return tree_text(tree);
  } catch (const ParseError& error) {
    return error.what();
  }
}

void expect_same_trees(TextPairs pairs) {
  for (const auto& [pasted, plain] : pairs) {
    EXPECT_FALSE(tree_of(plain).starts_with("in:")) << tree_of(plain);
    EXPECT_EQ(tree_of(pasted), tree_of(plain)) << pasted;
  }
}

/// Each text, with its place and then a part of the cause.
void expect_faults(TextPairs pairs) {
  for (const auto& [text, fault] : pairs) {
    const std::string found = tree_of(text);
    const std::size_t blank = fault.find(' ');
    EXPECT_TRUE(found.starts_with("in:" + fault.substr(0, blank) + ":") &&
                found.find(fault.substr(blank + 1)) != std::string::npos)
        << text.substr(0, 80) << "\n"
        << found;
  }
}

TEST(Syntax, BuildsCallsMarksAndBlocks) {
  EXPECT_EQ(tree_of("-A'*P.' + norm(A, 'fro')^2"), "+(*(-(adjoint(A)) transpose(P)) ^(norm(A word fro) 2))");
  EXPECT_EQ(tree_of("[[t*eye(2), M], [M', 1]]"), "matrix(row(*(t eye(2)) M) row(adjoint(M) 1))");
  EXPECT_EQ(tree_of("[[1 0; 0 1], b; b' 1]").find("in:1:20"), 0);
  EXPECT_EQ(tree_of("[[1 0; 0 1] b; b' 1]"), "matrix(row(matrix(row(1 0) row(0 1)) b) row(adjoint(b) 1))");
  EXPECT_EQ(tree_of("[[[[1, 0], [0, 1]], b], [b', 1]]"), tree_of("[[1 0; 0 1] b; b' 1]"));
  EXPECT_EQ(tree_of("[[1, 2], x; y, [3, 4]]"), "matrix(row(matrix(row(1 2)) x) row(y matrix(row(3 4))))");
  EXPECT_EQ(tree_of("[A b; zeros(1, 3)]"), "matrix(row(matrix(row(A b))) row(matrix(row(zeros(1 3)))))");
  EXPECT_EQ(tree_of("norm + trace*sum"), "+(norm *(trace sum))");
  EXPECT_EQ(tree_of("1i + 2j + 3im"), "+(*(1 i) *(2 j) *(3 im))");
}

TEST(Syntax, SpellingsOfFunctionsAndMarks) {
  expect_same_trees({{"Tr(A) + TRACE (A) + np.trace(A)", "trace(A) + trace(A) + trace(A)"},
                     {"Re(z) + Im(z) + sympy.im(z)", "real(z) + imag(z) + imag(z)"},
                     {"scipy.linalg.block_diag(A, B)", "blkdiag(A, B)"},
                     {"np.zeros((2, 3)) + np.ones(3)", "zeros(2, 3) + ones(1, 3)"},
                     {"np.linalg.norm(A) + norm(A, Inf)", "norm(A, \"fro\") + norm(A, 'inf')"},
                     {"√2x + √(1 + 2) + ∛2", "sqrt(2)*x + sqrt(1 + 2) + cbrt(2)"},
                     {"A’ + A† + A^H + A.H + A.conj().T + A^\\dagger", "A' + A' + A' + A' + A' + A'"},
                     {"A.T + A^T + Aᵀ + A^\\top + A^{T} + (A)^{\\mathsf{T}}", "A.' + A.' + A.' + A.' + A.' + A.'"},
                     {"A^TP + A'P + A.T @ P", "A.'*P + A'*P + A.'*P"},
                     {"A ⊗ B \\otimes C + 2 A ⊗ B'", "kron(kron(A, B), C) + kron(2*A, B')"},
                     {"|x - 1| + 2*||v|| + ‖v‖_1", "abs(x - 1) + 2*norm(v) + norm(v, 1)"},
                     {"2^T + 2.*x + 1//2", "2^(T) + 2. * x + 1/2"}});
}

TEST(Syntax, BlanksSeparateEntriesWhereThatIsTheOneMeaning) {
  expect_same_trees({{"[1 -1; -1 1]", "[[1, -1], [-1, 1]]"},
                     {"[1 -1\n -2 -3\n]", "[[1, -1], [-2, -3]]"},
                     {"[2 x; x 2]", "[[2, x], [x, 2]]"},
                     {"[x -2; -2 y]", "[[x, -2], [-2, y]]"},
                     {"[1 + x y; y 1 - 2x]", "[[1 + x, y], [y, 1 - 2*x]]"},
                     {"[P A; A' eye(2)]", "[[P, A], [A', eye(2)]]"},
                     {"[x (1 - y); (1 -y) 2]", "[[x, 1 - y], [1 - y, 2]]"},
                     {"[1 2 ... % more\n 3 % first\n 4 5 6;]", "[[1, 2, 3], [4, 5, 6]]"},
                     {"[1 #= one\n more =# 2]", "[[1, 2]]"},
                     {"#==== rule\n%{ \ny\n%}\nx #= remark\n# =#", "x"},
                     {"[[ 1. -2.]\n [-2.  1.]]", "[[1., -2.], [-2., 1.]]"},
                     {"np.array([[1., 0.], [0., 1.]], dtype=np.float64)", "[[1., 0.], [0., 1.]]"},
                     {"array([1, -2], dtype=int)", "[[1, -2]]"},
                     {"np.block([[A, B], [B.T, C]])", "[A B; B.' C]"},
                     {"sp.Matrix([[1, 2]])", "[1 2]"},
                     {"[x; y]'*Q*[x y]'", "[[x], [y]]'*Q*[[x, y]]'"},
                     {"[1 -1]", "[[1, -1]]"},
                     // Here they do not.
                     {"[1 - 1; 2 - 3]", "[[1-1], [2-3]]"},
                     {"[x -1, 0; 0, 2 y]", "[[x-1, 0], [0, 2*y]]"},
                     {"[x -1]", "[[x-1]]"},
                     {"[[(1/2) x]]", "[[(1/2)*x]]"},
                     {"[[1 x + 2 y]]", "[[1*x+2*y]]"},
                     {"[[2 x], [y]]", "[2*x; y]"}});
}

TEST(Syntax, Latex) {
  expect_same_trees({{R"($\begin{pmatrix} 1+x & 2 y \\[2pt] y
                         -1 & -x \\ \end{pmatrix}$)",
                      "[1+x, 2*y; y-1, -x]"},
                     {R"(\[ x\left[\begin{array}{c|c} 1 & 0 \\ \hline 0 & 1 \end{array}\right] \])", "x*[1 0; 0 1]"},
                     {R"(\frac{x}{2} + \tfrac12 \cdot \alpha_1\,\beta)", "x/2 + (1/2)*alpha_1*beta"},
                     {R"(\sqrt{2} + \sqrt[3]{5} + \sqrt2 x^{2} y^{-1})", "sqrt(2) + cbrt(5) + sqrt(2)*x^2*y^-1"},
                     {R"(\operatorname{tr}\left(A\right) + \|x\|_2^2 + \lVert A \rVert_F + \lambda_{\max}(A))",
                      "trace(A) + norm(x)^2 + norm(A, 'fro') + lambda_max(A)"}});
  const Source source("in", R"(\begin{align*} \min_{x, y} \quad & x \\ \text{s.t. } & x \succ 0 \le \end{align*})");
  std::vector<TokenKind> kinds;
  for (Lexer lexer(source); !lexer.at(TokenKind::end);) kinds.push_back(lexer.take().kind);
  using enum TokenKind;
  EXPECT_EQ(kinds, (std::vector{minimize, name, semicolon, subject_to, name, above, number, at_most}));
}

TEST(Syntax, RefusesWithPlaceAndCause) {
  expect_faults({{"1 + exp(2)", "1:5 lambda_max"},
                 {"A .* B", "1:3 entry by entry"},
                 {"A.^2", "1:2 entry by entry"},
                 {"A^*", "1:2 conjugate"},
                 {"A^2'", "1:3 ambiguous"},
                 {"A*B ⊗ C", "1:5 ambiguous"},
                 {"A ⊗ B C", "1:3 ambiguous"},
                 {"3im(x)", "1:2 imaginary unit"},
                 {"np.pi", "1:1 no variable"},
                 {"np.dot(A, B)", "1:1 two meanings"},
                 {"np.array([1.5], dtype=int)", "1:23 dtype"},
                 {"Matrix([1, 2])", "1:8 SymPy"},
                 {"[2 x; 3 y]", "1:1 ambiguous"},
                 {"[x -1; y -2]", "1:1 ambiguous"},
                 {"norm([x -y])", "1:6 ambiguous"},
                 {"[2 x]'", "1:1 ambiguous"},
                 {"[[1 2] [3 4]]", "1:1 ambiguous"},
                 {"[[1 2\n 3 4]\n [5 6\n 7 8]]", "1:1 ambiguous"},
                 {"[[1 2\n -3 4]]", "1:1 ambiguous"},
                 {"[1 2\n - 3 4]", "2:2 could start a row"},
                 {"[1 2\n 3]", "2:2 ragged"},
                 {"[1 2 ... 5]", "1:6 leaves something out"},
                 {"5 % of x", "1:3 '%'"},
                 {"x % 2", "1:3 '%'"},
                 {"7 // 2", "1:4 expected"},
                 {R"(\begin{vmatrix} 1 \end{vmatrix})", "1:1 determinant"},
                 {R"(|[1 0; 0 1]|)", "1:1 determinant"},
                 {R"(\begin{pmatrix} 1 & \cdots \end{pmatrix})", "1:21 leaves something out"},
                 {R"(\begin{pmatrix} 1 \end{bmatrix})", "1:19 end{pmatrix}"},
                 {R"(2\frac{1}{2})", "1:2 mixed number"},
                 {R"(\frac 7 {1}{2})", "1:12 too many"},
                 {R"(\mathbf{x})", "1:1 LaTeX"},
                 {R"(\min_{x \ge 0} x)", "1:1 list of variables"},
                 {"(|x)|", "1:4 partner"}});
}

TEST(Syntax, MarksAndKroneckerProductsCountAsNesting) {
  expect_faults({{"A" + std::string(100'000, '\''), "1:102 nesting"}, {std::string(100'000, '['), "1:101 nesting"}});
  std::string marks = "A";
  std::string products = "A";
  for (int k = 0; k < 20; ++k) {
    marks = "(" + marks + ")''''''''''";
    products = "(" + products + ")⊗A⊗A⊗A⊗A⊗A⊗A⊗A⊗A";
  }
  EXPECT_NE(tree_of(marks).find("nesting"), std::string::npos);
  EXPECT_NE(tree_of(products).find("nesting"), std::string::npos);
}

TEST(Syntax, OtherDialectsHaveNoneOfIt) {
  for (const char* text : {"sqrt(2)", "x'", "x.T", "x @ y", "√2", "|x|", "\\alpha", "$x$", "x % remark", "1//2"}) {
    EXPECT_TRUE(tree_of(text, Dialect::polynomials).starts_with("in:1:")) << text;
    EXPECT_TRUE(tree_of(text, Dialect::equations).starts_with("in:1:")) << text;
  }
}

TEST(Syntax, RandomMatricesReadTheSameInEveryLayout) {
  const std::vector<std::string> entries{"0", "-1", "2.5", "x", "-y", "2x", "x + 1", "1 - y", "(x -1)", "A'", "eye(2)"};
  struct Style {
    std::string open, entry, row, close;
  };
  std::mt19937 random(1);
  std::size_t accepted = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const std::size_t columns = 2 + random() % 2;
    std::vector<std::string> chosen(columns * (2 + random() % 2));
    for (std::string& entry : chosen) entry = entries[random() % entries.size()];
    const auto written = [&](const Style& style) {
      std::string text = style.open + chosen[0];
      for (std::size_t k = 1; k < chosen.size(); ++k) text += (k % columns == 0 ? style.row : style.entry) + chosen[k];
      return text + style.close;
    };
    const std::string plain = tree_of(written({"[[", ", ", "], [", "]]"}));
    EXPECT_EQ(tree_of(written({"\\begin{bmatrix}", " & ", "\\\\\n", "\\end{bmatrix}"})), plain);
    for (const Style& style : {Style{"[", " ", "; ", "]"}, {"[ ", "\t", "\r\n", " ]"}, {"[[", "  ", "]\n [", "]]"}}) {
      const std::string found = tree_of(written(style));
      accepted += found == plain ? 1 : 0;
      EXPECT_TRUE(found == plain || found.find("ambiguous") != std::string::npos) << written(style) << "\n" << found;
    }
  }
  EXPECT_GT(accepted, 1400);
}

}  // namespace
}  // namespace polarlift
