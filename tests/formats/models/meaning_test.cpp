#include <gtest/gtest.h>

#include <filesystem>
#include <random>
#include <sstream>
#include <string>

#include "models.hpp"

namespace polarlift {
namespace {

TEST(Models, MatrixVariablesAreTheirEntries) {
  const std::string text = "let A = [[0, 1], [-2, -3]]\nsymmetric P(2)\nminimize trace(P)\nA'*P + P*A <= -eye(2)";
  expect_form(text,
              "variables P[1,1], P[1,2], P[2,2]; min P[1,1] + P[2,2]\n"
              "[[4 P[1,2] - 1, 2 P[2,2] + 3 P[1,2] - P[1,1]],\n"
              " [2 P[2,2] + 3 P[1,2] - P[1,1], 6 P[2,2] - 2 P[1,2] - 1]] >= 0");
  EXPECT_TRUE(to_sparse(read_lmi(Source("in", text))) == form_of(text).problem);

  const StandardForm form = form_of("min t; MATRIX K(1, 2), v(2, 1); Hermitian R(2), trace(R) == v[2] + Im_R[2,1] + s");
  EXPECT_EQ(form.problem.variables, (std::vector<std::string>{"t", "K[1,1]", "K[1,2]", "v[1,1]", "v[2,1]", "R[1,1]",
                                                              "Re_R[1,2]", "Im_R[1,2]", "R[2,2]", "s"}));
  using enum MatrixVariable::Kind;
  EXPECT_EQ(form.matrices,
            (std::vector<MatrixVariable>{{"K", general, 1, 2, 1}, {"v", general, 2, 1, 3}, {"R", hermitian, 2, 2, 5}}));
}

TEST(Models, NewWordsRemainVariables) {
  EXPECT_EQ(form_of("let >= 0; symmetric = hermitian; imaginary\n <= i + I + trace").problem.variables,
            (std::vector<std::string>{"let", "symmetric", "hermitian", "imaginary", "i", "I", "trace"}));
}

// The folder `frozen` has what `export --format lmi` wrote for each example of release 1.0.0.
TEST(Models, TheExamplesOfAReleaseKeepTheirMeaning) {
  std::size_t files = 0;
  for (const auto& file : std::filesystem::directory_iterator(POLARLIFT_TESTS "/formats/models/frozen")) {
    const Source source = Source::from_file(POLARLIFT_TESTS "/released/1.0.0/" + file.path().filename().string());
    std::ostringstream plain;
    write_lmi(plain, read_lmi(source));
    EXPECT_EQ(plain.str(), Source::from_file(file.path().string()).text());
    ++files;
  }
  EXPECT_GT(files, 0);
}

TEST(Models, DefinitionsAndEqualities) {
  expect_form("A = [[1, x], [x, 1]]; b := 2y; let c = b + 1; A >= 0; z = c; z = A[1,2]",
              "variables x, y, z; [[1, x], [x, 1]] >= 0; z == 2y + 1; z == x");
  expect_form("X = [[1, x], [x, 1]] >= 0; t = trace(X) + s", "[[1, x], [x, 1]] >= 0; t == 2 + s");
  expect_form("symmetric P(2); P = eye(2)", "P[1,1] == 1; P[1,2] == 0; P[2,2] == 1");
  EXPECT_EQ(form_of("[[x, y], [y, 0]] == [[1, 0], [0, 0]]").problem.equalities, 4);
  EXPECT_EQ(form_of("hermitian R(3); R == eye(3)").problem.equalities, 9);
  expect_form("imaginary j; (x + j*y)*(1 + j) == 2", "x - y == 2; x + y == 0");
}

TEST(Models, FunctionsAndBlocks) {
  expect_form("v = [[x], [y]]; [[diag(v), v, 0], [v', 1, 0], [0, 0, 2*eye(2)]] >= 0",
              "[[x, 0, x, 0, 0], [0, y, y, 0, 0], [x, y, 1, 0, 0], [0, 0, 0, 2, 0], [0, 0, 0, 0, 2]] >= 0");
  expect_form("kron([[1, 2]], [[x], [y]]) == ones(2) + zeros(2, 2)", "x == 1; 2x == 1; y == 1; 2y == 1");
  expect_form("blkdiag(x, diag(y, 3)) >= 0", "[[x, 0, 0], [0, y, 0], [0, 0, 3]] >= 0");
  expect_form("v = [[x], [y]]; min [[1, 2]]*v + 1; dot(v, [[3, 4]]) >= sum(diag([[x, 7], [8, 1]]))",
              "min x + 2y + 1; 2x + 4y >= 1");
  expect_form("imaginary i; x >= real((1 + i)^-2 * i) + imag(conj(2i)) + abs(3 + 4i) + cbrt(-8) + 4^(3/2)", "x >= 9.5");
}

TEST(Models, RandomMatrixAlgebraAgreesWithDenseProducts) {
  std::mt19937 random(1);
  const auto draw = [&](std::size_t rows, std::size_t columns) {
    Matrix<Rational> matrix(rows, columns);
    for (Rational& entry : matrix) entry = fraction(static_cast<long>(random() % 7) - 3, random() % 2 + 1);
    return matrix;
  };
  const auto text = [](const Matrix<Rational>& matrix) {
    std::string result = "[";
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
      result += "[";
      for (std::size_t j = 0; j < matrix.columns(); ++j) result += matrix(i, j).get_str() + ",";
      result += "],";
    }
    return result + "]";
  };
  for (std::size_t trial = 0; trial < 30; ++trial) {
    const std::size_t n = 2 + trial % 3;
    const Matrix<Rational> a = draw(n, n) + Rational(20) * Matrix<Rational>::identity(n);
    const Matrix<Rational> b = draw(n, 2);
    const Matrix<Rational> c = draw(n, n);
    const std::string start = "imaginary i; A = " + text(a) + "; B = " + text(b) + "; C = " + text(c) + "\n";
    expect_form(start + "B'*(A^3 + x*C)*B + B'*(A^3 + x*C)'*B >= 0",
                text(b.transposed() * (a * a * a + (a * a * a).transposed()) * b) + " + x*" +
                    text(b.transposed() * (c + c.transposed()) * b) + " >= 0");
    EXPECT_EQ(form_of(start + "Z = A + i*sqrt(2)*C; Z^-2*Z*Z == eye(" + std::to_string(n) + ")").problem.equalities, 0);
  }
}

TEST(Models, RootsShareOneField) {
  const StandardForm form = form_of("min sqrt(2)*x; [[x, sqrt(3)], [sqrt(3), 1]] >= 0; sqrt(6)*x <= 7");
  ASSERT_TRUE(form.field);
  EXPECT_EQ(form.field->degree(), 4);
  ASSERT_EQ(form.entries.size(), 2);
  ASSERT_EQ(form.objective.size(), 1);
  EXPECT_TRUE(form.objective[0].value * form.entries[0].value == -form.entries[1].value);
  EXPECT_TRUE(form.objective[0].value * form.objective[0].value == 2);
  EXPECT_EQ(form.objective[0].value.sign(), 1);
  for (const char* one : {"sqrt(2)*sqrt(3)/sqrt(6)", "sqrt(3 + 2*sqrt(2)) - 2^0.5", "(2^(1/3))^3/2", "cbrt(2)^-3*2"}) {
    EXPECT_TRUE(form_of(std::string("x >= ") + one).is_plain()) << one;
    expect_form(std::string("x >= ") + one, "x >= 1");
  }
}

TEST(Models, NamesThePlaceAndCauseOfAFault) {
  expect_no_model("let a = 1\nlet a = 2", "2:5", "already defined");
  expect_no_model("A = eye(2)\nA = ones(2)", "2:1", "already defined");
  expect_no_model("x >= 0\nx := 2", "2:1", "already a scalar variable");
  expect_no_model("P[1,1] >= 0\nsymmetric P(2)", "2:11", "already in use");
  expect_no_model("Re_R[1,2] >= 0\nhermitian R(2)", "2:11", "already in use");
  expect_no_model("symmetric P(2)\nvariables P[1,1]", "2:11", "already defined");
  expect_no_model("symmetric P(2)\nP[0,1] >= 0", "2:1", "count from 1");
  expect_no_model("symmetric P(2)\nP[1] >= 0", "2:1", "no entry");
  expect_no_model("symmetric P(2, 3)", "1:11", "square");
  expect_no_model("symmetric P(1.5)", "1:13", "positive integer");
  expect_no_model("symmetric P(2)\nP >= I", "2:6", "eye(n)");
  expect_no_model("symmetric P(2)\n[[P, P], [P, I]] >= 0", "2:14", "eye(n)");
  expect_no_model("symmetric P(2)\nP*P <= eye(2)", "2:3", "Schur");
  expect_no_model("[[p, u + i*v], [u - i*v, q]] >= 0", "1:12", "imaginary i");
  expect_no_model("[[p, i], [-i, q]] >= 0", "1:1", "imaginary i");
  expect_no_model("imaginary i\n[[p, i], [i, q]] >= 0", "2:1", "not Hermitian");
  expect_no_model("imaginary i\nx >= i", "2:1", "not real");
  expect_no_model("imaginary i\nmin i*x", "2:5", "not real");
  expect_no_model("x >= sqrt(-2)", "1:6", "negative");
  expect_no_model("ones(2)^-1 >= 0", "1:9", "singular");
  expect_no_model("[6]\n-x == 1", "1:1", "no relation");
  expect_no_model("matrix v(2, 1); v >= 0", "1:17", "diag(v)");
  expect_no_model("g = 9.81; g*x <= 1", "1:13", "put 'let'");
  expect_no_model("n = 2; symmetric P(n)", "1:20", "let n");
  expect_no_model("x*y*z <= 1", "1:5", "three variables");
  expect_no_model("let e = 3\nx >= 2e-1", "2:6", "ambiguous");
  expect_no_model("x >= trace(ones(2, 3))", "1:6", "not square");
}

TEST(Models, DoubtfulTextGetsANote) {
  const auto notes_on = [](std::string_view text) {
    std::vector<std::string> notes;
    read_model(Source("in", text), {}, notes);
    return notes;
  };
  EXPECT_EQ(
      notes_on("imaginary i; hermitian Rho(2); let Ham = [[1, -i], [i, -1]]; min trace(Ham*Rho); Rho >= 0").size(), 0);
  for (const char* text :
       {"A = ones(2); A'*P + P*A < 0; P > 0", "min trace(x); x >= 1", "sum(x) <= 1", "norm(v) <= 1"}) {
    EXPECT_EQ(notes_on(text).size(), 1) << text;
    EXPECT_EQ(notes_on(std::string("variables P, x, v; ") + text).size(), 0) << text;
  }
  EXPECT_EQ(notes_on("A = ones(2); A*x + T*[[1, 0], [0, 1]] >= 0").size(), 0);
  EXPECT_EQ(notes_on("norm(x, 1) <= y + sqrt(2) + sqrt(3)").size(), 1);
  EXPECT_EQ(notes_on("symmetric P(2); P >= 0; P_{1,2} == 1; P_{1,2} >= 0").size(), 1);
  EXPECT_EQ(notes_on("let a = 2; min x; ax >= 1; ax <= 2").size(), 1);
  EXPECT_EQ(notes_on("symmetric P(2); sum(P) >= sum(sum(P))").size(), 1);
}

TEST(Models, SlowLimitsHoldForWhatIsComputed) {
  expect_no_model("eye(10^9) >= 0", "1:5", "size limit");
  expect_no_model("symmetric P(10^6)", "1:13", "size limit");
  expect_no_model("symmetric P(2000)", "1:11", "expansion limit");
  expect_no_model("kron(eye(100), eye(100)) >= 0", "1:16", "size limit");
  expect_no_model("A = eye(1500); [[A, 0], [0, A]] >= 0", "1:16", "size limit");
  expect_no_model("A = ones(200); A*A >= 0", "1:18", "expansion limit");
  expect_no_model("(1e999*ones(2))^9999 >= 0", "1:17", "expansion limit");
  expect_no_model("x >= sqrt(2)^100000", "1:14", "exponent");
  expect_no_model("x >= 2^(1/33)", "1:6", "degree 32");
  expect_no_model("x >= 2^0.001", "1:6", "degree 32");
  expect_no_model("x >= 2^(1/7) + 2^(1/5)", "1:16", "degree 32");
  expect_no_model("x >= sqrt(1e9999 + 1) + sqrt(1e9999 + 7) + sqrt(1e9999 + 3)", "1:", "expansion limit");
  std::string squarings = "let a0 = 1e99\n";
  for (int k = 0; k < 60; ++k) {
    const std::string last = "a" + std::to_string(k);
    squarings += "let a" + std::to_string(k + 1) + " = " + last + "*" + last + "\n";
  }
  expect_no_model(squarings, "", "expansion limit");
}

}  // namespace
}  // namespace polarlift
