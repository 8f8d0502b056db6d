#include <gtest/gtest.h>

#include <string>

#include "shell.hpp"

namespace polarlift {
namespace {

constexpr const char* kWriteFamily = "echo 'parameter t; minimize t*x + y; [[x, 1], [1, y]] >= 0' >f.lmi; ";

TEST_F(Cli, ParametricAnswersAreSavedVerifiedAndExported) {
  output(std::string(kWriteFamily) + "polarlift parametric f.lmi --from -1/2 --to 2.25 --json -o a.json");
  EXPECT_PRED2(has, output("polarlift verify f.lmi a.json"), "cover [-0.5, 2.25]");
  EXPECT_PRED2(has, output("polarlift export a.json --format text"), "0 < t < 9/4    optimal      2*sqrt(t)");
  EXPECT_EQ(shell("polarlift verify f.lmi a.json --parameter 1").code, 1);
  expect_failure("polarlift parametric f.lmi --from 1 --to 0", 2, "empty");
  expect_failure("polarlift parametric f.lmi --from 1/0", 2, "expected a number");
  expect_failure("polarlift parametric examples/disc.lmi", 2, "no parameter");
}

TEST_F(Cli, VerifyRefusesPiecesThatAreAllUndecided) {
  output(kWriteFamily + std::string(R"(echo '{"format": 1, "command": "parametric", "status": "undecided",
    "guarantee": "probabilistic", "variables": ["x", "y"], "parameter": "t", "sense": "minimize",
    "pieces": [{"from": null, "to": null, "status": "undecided", "reason": "a limit"}]}' >a.json)"));
  expect_failure("polarlift verify f.lmi a.json", 2, "claims nothing");
  EXPECT_PRED2(has, output("polarlift export a.json --format text"), "every t: a limit");
}

TEST_F(Cli, OtherCommandsNeedAValueForTheParameter) {
  output(kWriteFamily + std::string("true"));
  EXPECT_PRED2(has, output("polarlift solve f.lmi --parameter -0.1"), "the parameter has the value -1/10");
  for (const std::string command : {"solve", "certify"}) {
    expect_failure("polarlift " + command + " f.lmi", 2, "use `parametric`");
    output("polarlift " + command + " f.lmi --parameter 4 --json -o a.json");
    output("polarlift verify f.lmi a.json --parameter 4");
    expect_failure("polarlift verify f.lmi a.json", 2, "--parameter");
  }
  expect_failure("polarlift export f.lmi", 2, "use `parametric`");
}

}  // namespace
}  // namespace polarlift
