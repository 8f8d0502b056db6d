#include <gtest/gtest.h>

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/model.hpp"

namespace polarlift {
namespace {

Model family_of(const std::string& text, const ReadOptions& options = {}) {
  std::vector<std::string> notes;
  return read_model(Source("in", text), options, notes);
}

/// The value is the larger of sqrt(t^2 + 1) and 2.
constexpr const char* kLargestEigenvalue = "parameter t; minimize x; [[x - t, -1], [-1, x + t]] >= 0; x >= 2";

TEST(ForgedPieces, TrueOnesAreAccepted) {
  for (const char* text : {kLargestEigenvalue, "parameter t; minimize t*x + y; [[x, 1], [1, y]] >= 0",
                           "parameter s; norm(x, 1) < s", "parameter t; maximize x; x <= sqrt(2)*t; x >= 1"}) {
    const Model model = family_of(text);
    for (const ParameterRange& range : {ParameterRange(), ParameterRange{-1, 3}, ParameterRange{2, 2}}) {
      const Verification found = verify_model(model, parametric(model, range));
      EXPECT_EQ(found.refuted, std::nullopt) << text;
      EXPECT_FALSE(found.status_proved);
      EXPECT_EQ(found.unproved.size(), range.from == 2 ? 0 : 1) << text;
    }
  }
}

TEST(ForgedPieces, AreRefuted) {
  const Model model = family_of(kLargestEigenvalue);
  const Answer answer = parametric(model);
  ASSERT_EQ(answer.value_function->pieces.size(), 5);
  using Pieces = std::vector<Piece>;
  const auto checked = [&](const std::function<void(Pieces&)>& forge) {
    ValueFunction function = *answer.value_function;
    forge(function.pieces);
    Answer forged = answer;
    forged.value_function = std::make_shared<const ValueFunction>(function);
    return verify_model(model, forged);
  };
  const auto expect_refuted = [&](const std::string& cause, const std::function<void(Pieces&)>& forge) {
    const std::string found = checked(forge).refuted.value_or("accepted");
    EXPECT_NE(found.find(cause), std::string::npos) << found << ", not " << cause;
  };
  const Value three{"3", {-3, 1}, {3, 3}};
  expect_refuted("no closed range", [](Pieces& p) { p.clear(); });
  expect_refuted("no closed range", [](Pieces& p) { p.erase(p.begin(), p.begin() + 2); });
  expect_refuted("does not start", [](Pieces& p) { p.erase(p.begin() + 1); });
  expect_refuted("out of order", [](Pieces& p) { p[2].to = p[3].at = p[4].from = p[1].at; });
  expect_refuted("pieces[1].at", [&](Pieces& p) { p[0].to = p[1].at = p[2].from = Value{"-2", {3, 1}, {-3, -3}}; });
  expect_refuted("outside", [](Pieces& p) { p[4].sample = p[0].sample; });
  expect_refuted("no sample with a proof", [](Pieces& p) { p[2].proof = nullptr; });
  expect_refuted("another status", [](Pieces& p) { p[2].status = Status::unattained; });
  expect_refuted("cannot have", [](Pieces& p) { p[1].status = Status::feasible; });
  expect_refuted("does not go with", [](Pieces& p) { p[2].branch.reset(); });
  expect_refuted("not that of the pieces", [](Pieces& p) { p[1] = {.at = p[1].at}; });
  expect_refuted("another value", [&](Pieces& p) { p[1].value = three; });
  expect_refuted("in pieces[2].proof", [](Pieces& p) { p[2].proof = p[4].proof; });
  expect_refuted("no simple root", [](Pieces& p) { p[2].branch.value().polynomial = {{-3}, {1}}; });
  expect_refuted("no simple root", [](Pieces& p) { p[2].branch.value().polynomial = {{4}, {-4}, {1}}; });
  expect_refuted("not primitive", [](Pieces& p) { p[2].branch.value().polynomial = {{-2, -2}, {1, 1}}; });
  expect_refuted("reducible", [](Pieces& p) { p[2].branch.value().polynomial = {{0, -2}, {-2, 1}, {1}}; });
  expect_refuted("a pole", [](Pieces& p) { p[2].branch.value().polynomial = {{-2}, {1, 1}}; });
  expect_refuted("not the limit",
                 [&](Pieces& p) { p[1] = {.at = p[1].at, .status = Status::optimal, .value = three}; });
  const Verification unproved = checked([](Pieces& p) { p[1].proof = nullptr; });
  EXPECT_EQ(unproved.refuted, std::nullopt);
  EXPECT_EQ(unproved.unproved.size(), 2);

  Answer proved = answer;
  proved.guarantee = Guarantee::proved;
  EXPECT_TRUE(verify_model(model, proved).refuted);
}

TEST(ForgedPieces, TheParameterIsNeverIgnored) {
  const Model model = family_of(kLargestEigenvalue);
  const Model member = family_of(kLargestEigenvalue, {.parameter = Rational(0)});
  const Answer answer = parametric(model);
  EXPECT_THROW(verify_model(model, solve_model(member)), InvalidInput);
  EXPECT_TRUE(verify_model(member, answer).refuted);
  EXPECT_TRUE(verify(read_problem(Source("in", kLargestEigenvalue), {.parameter = Rational(0)}), answer).refuted);
}

}  // namespace
}  // namespace polarlift
