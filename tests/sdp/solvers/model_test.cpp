#include "polarlift/sdp/model.hpp"

#include <gtest/gtest.h>

#include <functional>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "polarlift/formats/problem_files.hpp"
#include "saved_answer.hpp"

namespace polarlift {
namespace {

Model model_of(const std::string& text) {
  std::vector<std::string> notes;
  return read_model(Source("test", text), {}, notes);
}

/// The answer, once it has been saved, read again and checked.
Answer checked_answer(const std::string& text, const Options& options = {}) {
  const Model model = model_of(text);
  Answer answer = solve_model(model, options);
  EXPECT_NE(answer.status, Status::undecided) << text << '\n' << answer.reason;
  if (answer.status == Status::undecided) return answer;
  const Verification found = verify_model(model, reread(answer));
  EXPECT_EQ(found.refuted, std::nullopt) << text;
  EXPECT_EQ(found.status_proved, answer.guarantee == Guarantee::proved) << text;
  EXPECT_EQ(answer.variables, model.variables());
  for (const Point& point : answer.points) EXPECT_EQ(point.x.size(), answer.variables.size());
  return answer;
}

struct ModelCase {
  std::string text;
  Status status;
  Polynomial value{};
  std::optional<std::size_t> rank{};
};

TEST(Models, HaveTheirKnownAnswersWithAndWithoutTheGuide) {
  using enum Status;
  const std::string qubit = "imaginary i; hermitian R(2); R >= 0; trace(R) == 1; ";
  const std::vector<ModelCase> cases{
      {qubit + "minimize trace([[1, -i], [i, -1]]*R)", optimal, {-2, 0, 1}, 1},
      {qubit + "[[1, x], [x, 1]] >= 0", feasible, {}, 2},
      {qubit + "rank <= 0", infeasible},
      {"minimize x + y; norm(x, y) <= 1", optimal, {-2, 0, 1}, 0},
      {"minimize x; [[x, sqrt(2)*y], [sqrt(2)*y, 1]] >= 0; y >= sqrt(3)", optimal, {-6, 1}, 1},
      {"minimize x; x >= cbrt(2)*y; y == sqrt(2)", optimal, {-32, 0, 0, 0, 0, 0, 1}, 0},
      {"x >= sqrt(2) + sqrt(3); x <= sqrt(5 + 2*sqrt(6))", feasible, {}, 0},
      {"x > sqrt(2) + sqrt(3); x <= sqrt(5 + 2*sqrt(6))", infeasible},
      {"x == sqrt(2); x == sqrt(3)", infeasible},
      {"maximize x; x >= sqrt(2)*y", unbounded},
      {"maximize x; x < sqrt(2)", unattained, {-2, 0, 1}},
      {"minimize x; [[x, 1], [1, 2]] > 0", unattained, {-1, 2}},
      {"minimize x; [[x, 1], [1, 2]] > 0; x >= 1", optimal, {-1, 1}, 2},
      {"minimize x; [[x, 0], [0, -x]] > 0", infeasible},
      {"rank <= 1; [[x, 1], [1, 2]] > 0", infeasible},
      {"rank <= 1; minimize x + y; [[1, x, y], [x, 1, z], [y, z, 1]] >= 0; norm(x, y, z) <= 2", optimal, {2, 1}, 1}};
  for (const bool guided : {true, false}) {
    for (const auto& [text, status, value, rank] : cases) {
      Options options;
      options.guided = guided;
      const Answer answer = checked_answer(text, options);
      EXPECT_EQ(answer.status, status) << text;
      EXPECT_EQ(answer.value ? answer.value->polynomial : Polynomial(), value) << text;
      EXPECT_EQ(answer.sets.empty() ? std::nullopt : answer.sets[0].rank, rank) << text;
    }
  }
}

/// A compact program, whose entries off the diagonal are a + b*unit above it and a + b*mirror below.
std::string dense_model(std::size_t m, std::size_t n, const std::string& unit, const std::string& mirror,
                        const std::string& relation, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto small = [&] { return "(" + std::to_string(static_cast<int>(random() % 11) - 5) + ")"; };
  std::ostringstream text;
  std::ostringstream objective;
  std::ostringstream pencil;
  text << "imaginary i\n";
  for (std::size_t k = 0; k < n; ++k) {
    Matrix<std::string> a(m, m);
    for (std::size_t r = 0; r < m; ++r) {
      a(r, r) = small();
      for (std::size_t c = 0; c < r; ++c) {
        std::string stem = small() + " + ";
        stem += small() + "*";
        a(c, r) = stem + unit;
        a(r, c) = stem + mirror;
      }
    }
    text << "let A" << k << " = [";
    for (std::size_t r = 0; r < m; ++r) {
      for (std::size_t c = 0; c < m; ++c) text << (c == 0 ? "[" : ", ") << a(r, c);
      text << (r + 1 < m ? "], " : "]]\n");
    }
    objective << " + trace(A" << k << ")*x" << k;
    pencil << " + x" << k << "*A" << k;
  }
  text << "minimize 0" << objective.str() << "\n10*eye(" << m << ")" << pencil.str() << relation;
  return text.str();
}

void expect_within_proved_bounds(const std::string& text, const Answer& exact) {
  const Model model = model_of(text);
  Options options;
  options.digits = 10;
  const Answer bounded = certify_model(model, options);
  ASSERT_TRUE(bounded.bounds && exact.value) << text;
  EXPECT_TRUE(verify_model(model, bounded).status_proved);
  const RealAlgebraic value(exact.value->polynomial, exact.value->interval);
  EXPECT_TRUE(RealAlgebraic(bounded.bounds->lower.value()) <= value && value <= bounded.bounds->upper.value()) << text;
}

TEST(Models, AgreeWithTheirProvedBounds) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    for (const std::string& text :
         {dense_model(3, 3, "i", "(-i)", " >= 0", seed), dense_model(3, 2, "sqrt(2)", "sqrt(2)", " >= 0", seed),
          dense_model(2, 2, "i*sqrt(3)", "(-i)*sqrt(3)", " >= 0", seed),
          dense_model(3, 3, "i", "(-i)", " > 0", seed)}) {
      expect_within_proved_bounds(text, checked_answer(text));
    }
  }
}

TEST(Models, HermitianPencilsHaveTheDegreeOfGeneralOnes) {
  const Answer answer = checked_answer(dense_model(4, 3, "i", "(-i)", " >= 0", 1));
  ASSERT_EQ(answer.sets.size(), 1U);
  EXPECT_EQ(answer.sets[0].rank, 3U);
  EXPECT_EQ(answer.sets[0].parametrization.degree(), 36U);  // The class of a smooth quartic surface.
}

TEST(Models, StrictInequalitiesKeepTheInfimumAtHighDegree) {
  const Answer closed = checked_answer(dense_model(4, 4, "1", "1", " >= 0", 2));
  const Answer open = checked_answer(dense_model(4, 4, "1", "1", " > 0", 2));
  const Answer idle = checked_answer(dense_model(4, 4, "1", "1", " >= 0; x0 < 1000", 2));
  EXPECT_EQ(open.status, Status::unattained);
  EXPECT_EQ(open.value.value().polynomial, closed.value.value().polynomial);
  EXPECT_TRUE(same_outcome(idle, closed));
}

TEST(Models, ForgedAnswersAreRefuted) {
  const auto expect_refuted = [](const std::string& text, const std::function<void(Answer&)>& forge) {
    Answer answer = checked_answer(text);
    forge(answer);
    EXPECT_NE(verify_model(model_of(text), answer).refuted, std::nullopt) << text;
  };
  const std::string root = "minimize x; x >= sqrt(2)";
  const std::string open = dense_model(3, 3, "1", "1", " > 0", 2);
  expect_refuted(root, [](Answer& answer) { answer.standard_form.reset(); });
  expect_refuted(root, [](Answer& answer) { answer.standard_form->generator->back() *= -1; });
  expect_refuted(root, [](Answer& answer) { answer = checked_answer("minimize x; x >= -sqrt(2)"); });
  expect_refuted(root, [](Answer& answer) { answer = checked_answer("minimize x; x >= sqrt(3)"); });
  expect_refuted("minimize abs(x - 1) + abs(x - 1)/2", [](Answer& answer) {
    const Answer other = checked_answer("minimize abs(x - 2) + abs(x - 2)/2");
    answer.sets = other.sets;
    answer.points = other.points;
  });
  expect_refuted("hermitian R(2); R >= 0; trace(R) == 1; minimize Im_R[1,2]",
                 [](Answer& answer) { answer.sets[0].rank = 2; });
  expect_refuted("symmetric P(2); P >= eye(2); minimize trace(P)",
                 [](Answer& answer) { answer.matrices[0].name = "Q"; });
  expect_refuted(open, [](Answer& answer) { answer.certificate->point->front() = {1000}; });
  expect_refuted(open, [](Answer& answer) { answer.rank_bound = 0; });
  expect_refuted(open, [](Answer& answer) { answer.standard_form.value().is_closure = false; });

  // A minimiser that satisfies the strict inequality is not unattained, and one on its boundary is no minimiser.
  const std::string idle = dense_model(3, 3, "1", "1", " >= 0; x0 < 1000", 2);
  expect_refuted(idle, [&](Answer& answer) {
    answer.status = Status::unattained;
    answer.sets.clear();
    answer.points.clear();
    answer.certificate->point = checked_answer(open).certificate->point;
  });
  expect_refuted(open, [](Answer& answer) {
    answer.status = Status::optimal;
    answer.sets = answer.standard_form->sets;
    answer.points = answer.standard_form->points;
    answer.sets[0].parametrization.numerators.resize(3);
    answer.points[0].x.resize(3);
  });
}

TEST(Models, ShowMatrixVariablesAsMatrices) {
  const Answer answer = checked_answer("hermitian R(2); R >= 0; trace(R) == 1; minimize Im_R[1,2] + 0*t; t == 3");
  std::ostringstream text;
  write_text(text, answer);
  EXPECT_NE(
      text.str().find(
          "exact point       R = [[  1/2, -1/2*i],\n                       [1/2*i,    1/2]]\n                  t = 3"),
      std::string::npos)
      << text.str();

  std::ostringstream json;
  write_json(json, answer, "solve");
  std::string forged = json.str();
  forged.insert(forged.find("0.5", forged.find("\"imaginary\"")), "1");
  EXPECT_NE(read_answer(Source("saved", forged)).contradiction, std::nullopt);
}

}  // namespace
}  // namespace polarlift
