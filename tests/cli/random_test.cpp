#include <string>

#include "shell.hpp"

namespace polarlift {
namespace {

using CliRandom = Cli;

// A seed names an instance in saved sweeps, so this text must never change.
TEST_F(CliRandom, EveryFamilyIsPinned) {
  EXPECT_EQ(output("for f in symmetric general hankel toeplitz sparse correlation bounded; do "
                   "polarlift random 3 2 --family $f --bits 4 --seed 7; done; "
                   "polarlift random 3 3 --family tuncel; polarlift random 1 1 --bits 100"),
            output("cat '" POLARLIFT_SAVED "/random.txt'"));
}

TEST_F(CliRandom, WritesWhatTheSolversRead) {
  EXPECT_EQ(output("polarlift random 4 3 -o a.lmi"), "");
  EXPECT_PRED2(has, output("polarlift critical a.lmi --rank 2 --json"), "\"degree\": 10,");
  EXPECT_PRED2(has, output("polarlift random 3 1 --family general | polarlift critical - --rank 2 --json"),
               "\"degree\": 3,");
}

TEST_F(CliRandom, RefusesWhatDoesNotExist) {
  expect_failure("polarlift random 3 4 --family tuncel", 2, "n = m");
  expect_failure("polarlift random 3 3 --family cubic", 2, "hankel");
  expect_failure("polarlift random 100000 3", 2, "too large");
}

}  // namespace
}  // namespace polarlift
