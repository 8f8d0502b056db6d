#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "random_families.hpp"

namespace polarlift {
namespace {

/// The pieces in turn: an interval's status, and a point's decimal with its status.
std::string outline(const Answer& answer) {
  std::string text;
  for (const Piece& piece : answer.value_function->pieces) {
    text += (text.empty() ? "" : " ") + (piece.at ? "[" + piece.at->decimal + "]" : "") +
            std::string(to_string(piece.status));
  }
  return text;
}

Answer checked_pieces(const std::string& text, std::uint64_t seed = 1) {
  Options options;
  options.digits = 3;
  options.seed = seed;
  const Model model = parametric_model(text);
  Answer answer = parametric(model, {}, options);
  EXPECT_EQ(answer.status, Status::solved) << text << '\n' << answer.reason;
  EXPECT_EQ(first_disagreement(text, answer.value_function->pieces, seed), "") << text;
  EXPECT_EQ(verify_model(model, answer).refuted, std::nullopt) << text;
  return answer;
}

TEST(Parametric, FindsEachKindOfBreakpointAndNoOther) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"minimize x; x >= t; x >= -t", "optimal [0]optimal optimal"},
      // One polynomial on both sides: a kink of |t| sqrt(1 + t^2), and a smooth crossing of t sqrt(1 + t^2).
      {"minimize x; [[x, t, t^2], [t, x, 0], [t^2, 0, x]] >= 0", "optimal [0]optimal optimal"},
      {"minimize t*x; [[x, 1, t], [1, x, 0], [t, 0, x]] >= 0; x <= 2 + t^2", "optimal [0]optimal optimal"},
      {"t^2 <= 0; x >= 0", "infeasible [0]feasible infeasible"},
      {"minimize x; (t^2 - 2)*x == 1", "optimal [-1.41]infeasible optimal [1.41]infeasible optimal"},
      // The value jumps at a point where a certificate has a pole.
      {"minimize x; t*x >= t; t*x <= t; x >= 0", "optimal [0]optimal optimal"},
      // It jumps to a conjugate of a limit that is the sum of two huge terms.
      {"minimize x + z; (t - 1)^40*(x - t) == t^2 - 2; (t^2 - 2)*z == 0; z >= -2*t; t >= 1.1",
       "infeasible [1.1]optimal optimal [1.41]optimal optimal"},
      // Certificates change at two very close points, and the value does not.
      {"minimize x; [[x, t, 0], [t, x, 1], [0, 1, x - t]] >= 0; z >= t; z >= 0; z >= 2*t - 10^-40", "optimal"},
      // A duality gap, weak infeasibility, and unboundedness with no ray.
      {"minimize x; [[0, x, 0], [x, y, 0], [0, 0, t + x]] >= 0", "infeasible [0]optimal optimal"},
      {"[[0, t], [t, x]] >= 0", "infeasible [0]feasible infeasible"},
      {"minimize y; [[t*x + 1, y], [y, 1]] >= 0", "unbounded [0]optimal unbounded"},
      {"minimize x; [[x - t, 1], [1, y]] >= 0", "unattained"},
      // The points that a solver picks serve on ever shorter intervals here.
      {"t <= x <= 1", "feasible [1]feasible infeasible"},
      {"x^2 + y^2 <= 1 - t", "feasible [1]feasible infeasible"},
      // Never strictly complementary.
      {"minimize y; [[y, x - t], [x - t, 1]] >= 0; x >= t", "optimal"},
      {"A := [[0, 1], [-1, -t]]; symmetric P(2); P > 0; A'*P + P*A < 0", "infeasible [0]infeasible feasible"},
      {"minimize x; x > t; x >= 0", "optimal [0]unattained unattained"},
      {"imaginary i; hermitian R(2); R >= 0; trace(R) == 1; minimize trace([[t, 1 - i], [1 + i, 0]]*R)", "optimal"},
      {"minimize x; x >= sqrt(2)*t; x >= 1", "optimal [0.707]optimal optimal"},
      // Tsirelson's bound for a tilted CHSH expression.
      {"maximize a + b + c - t*d; [[1, u, a, b], [u, 1, c, d], [a, c, 1, v], [b, d, v, 1]] >= 0",
       "optimal [0.333]optimal optimal"}};
  for (const std::uint64_t seed : {1, 2}) {
    for (const auto& [text, expected] : cases)
      EXPECT_EQ(outline(checked_pieces("parameter t; " + text, seed)), expected) << text;
  }
}

TEST(Parametric, AgreesWithSolveOnRandomSparsePrograms) {
  for (std::uint64_t seed = 3; seed < 27; ++seed) checked_pieces(random_parametric_text(seed), seed);
}

TEST(Parametric, SlowAgreesWithSolveOnMoreRandomSparsePrograms) {
  for (std::uint64_t seed = 45; seed < 100; ++seed) checked_pieces(random_parametric_text(seed), seed);
}

TEST(Parametric, CoversARangeWithItsEnds) {
  const Model model = parametric_model("parameter t; minimize t*x + y; [[x, 1], [1, y]] >= 0");
  EXPECT_EQ(outline(parametric(model, {Rational(-1), Rational(4)})),
            "[-1]unbounded unbounded [0]unattained optimal [4]optimal");
  EXPECT_EQ(outline(parametric(model, {Rational(0), Rational(0)})), "[0]unattained");
  EXPECT_THROW(parametric(model, {Rational(1), Rational(0)}), InvalidInput);
  EXPECT_THROW(solve_model(model), InvalidInput);
}

TEST(Parametric, ALimitLeavesThePiecesSoFar) {
  const std::string text = "parameter t; minimize x; x >= t; x >= -t; x >= 1";
  bool has_both = false;
  for (int allowed = 1; !has_both && allowed < 1'000'000; allowed += 1 + allowed / 4) {
    Options options;
    int calls = 0;
    options.cancelled = [&] { return ++calls > allowed; };
    const Answer answer = parametric(parametric_model(text), {}, options);
    if (answer.status == Status::solved) break;
    if (!answer.value_function) continue;
    EXPECT_EQ(first_disagreement(text, answer.value_function->pieces, 1), "");
    has_both = outline(answer).find("optimal") != std::string::npos;
  }
  EXPECT_TRUE(has_both);
}

}  // namespace
}  // namespace polarlift
