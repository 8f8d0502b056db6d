// Files from other tools, for other tools, and from earlier releases; and the terminal.

#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <array>
#include <nlohmann/json.hpp>
#include <string>

#include "shell.hpp"

namespace polarlift {
namespace {

using Files = Cli;

TEST_F(Files, EveryFormatOfTheDiscHasItsOptimum) {
  for (const std::string file : {"examples/disc.lmi", "examples/disc.dat-s", "examples/disc.cbf"}) {
    EXPECT_PRED2(has, output("polarlift solve - <" + file), "v^2 - 5") << file;
    output("polarlift solve " + file + " --json | polarlift verify " + file + " -");
    EXPECT_PRED2(has, output("polarlift export " + file + " --format lmi | polarlift certify -"), "-2.236") << file;
  }
  expect_failure("polarlift solve examples/disc.lmi --format sdpa", 2, "expected the number of variables");
  expect_failure("polarlift export examples/disc.dat-s --input-format cbf", 2, "expected VER");
}

TEST_F(Files, IntegerConditionsAreLeftOutOnlyOnRequest) {
  output("cp examples/disc.dat-s a; printf '*INTEGER\\n*1\\n' >>a");
  expect_failure("polarlift solve a", 2, "a:11:2: the section *INTEGER");
  EXPECT_PRED2(has, output("polarlift solve a --relax"), "conditions of the file are left out");
}

TEST_F(Files, CsdpReadsTheExport) {
  output("echo 'max x/3 + y/4; [[5 + x, y], [y, 5 - x]]/7 >= 0; x/2 >= 1/3' | polarlift export - -o a.dat-s");
  EXPECT_PRED2(has, contents("a.dat-s"), "optimum is -1/12*v.");
  const std::string report = output("csdp a.dat-s");
  const std::string label = "Dual objective value:";
  ASSERT_PRED2(has, report, label);
  EXPECT_NEAR(std::stod(report.substr(report.find(label) + label.size())), -25, 1e-5);
}

TEST_F(Files, CsdpFindsTheValueOfAnExportWithLongDecimals) {
  output(
      "echo 'min x + 2.000000000000000001y; [[1 + x, y], [y, 1.000000000000000001 - x]] >= 0; x/7 <= "
      "0.3333333333333333' | polarlift export - -o a.dat-s");
  EXPECT_PRED2(has, contents("a.dat-s"), "\n0 1 2 2 -1.000000000000000001\n");
  EXPECT_PRED2(has, contents("a.dat-s"), "\n0 2 1 1 -2.3333333333333331\n");
  const std::string report = output("csdp a.dat-s");
  const std::string label = "Dual objective value:";
  ASSERT_PRED2(has, report, label);
  EXPECT_NEAR(std::stod(report.substr(report.find(label) + label.size())), -2.2360680, 1e-6);
}

TEST_F(Files, EveryCommandPassesOnTheNotesOfTheReader) {
  output("echo 'min x; [[1 + x, kg], [kg, 1 - x]] >= 0 (1)' >a.lmi; printf 'x\\n0\\n(1) x - 2' >a.ms");
  for (const std::string command : {"solve a.lmi", "certify a.lmi", "critical a.lmi --rank 1", "lowrank a.lmi --rank 1",
                                    "curve a.lmi --rank 1", "system a.ms", "sos '(1) x^2'"}) {
    EXPECT_PRED2(has, output("polarlift " + command), "'(1)'");
    EXPECT_PRED2(has, nlohmann::json::parse(output("polarlift " + command + " --json")).at("notes").dump(), "'(1)'");
  }
  for (const std::string command : {"export a.lmi", "plot a.lmi --script"}) {
    EXPECT_PRED2(has, shell("polarlift " + command).err, "note: a.lmi, line 1: '(1)'");
  }
}

TEST_F(Files, SosDoesNotTakeAMissingFileForAPolynomial) {
  for (const std::string name : {"motzkin", "f.txt", "my-poly", "data/f1"}) {
    expect_failure("polarlift sos " + name, 2, name + ": there is no such file");
  }
  expect_failure("polarlift sos examples", 2, "folder");
}

TEST_F(Files, ASavedAnswerIsExportedAsSolveWritesIt) {
  output("polarlift solve examples/disc.lmi --json -o a.json");
  for (const std::string format : {"text", "latex", "maple", "mathematica", "sage", "gp"}) {
    EXPECT_EQ(output("polarlift export a.json --format " + format),
              output("polarlift solve examples/disc.lmi --output-format " + format + " | grep -v method"));
  }
  expect_failure("sed 's/\"parametrization\": 0/\"parametrization\": 4/' a.json | polarlift export - --format gp", 2,
                 "no parametrization");
  expect_failure("polarlift export examples/disc.lmi --format gp", 2, "solve --output-format gp");
  expect_failure("polarlift solve examples/disc.lmi --json --output-format gp", 2, "disagree");
}

TEST_F(Files, GpReadsTheAnswerOfEveryCommand) {
  for (const std::string command :
       {"certify examples/disc.lmi", "curve examples/point.lmi --rank 1", "system examples/eigenvectors.ms",
        "sos 'x^4 + x' --lower-bound", "critical examples/dense.lmi --rank 2 --prime",
        "lowrank examples/disc.lmi --rank 0"}) {
    output("polarlift " + command + " --output-format gp -o a.gp");
    EXPECT_EQ(output(R"~(echo 'read("a.gp"); print(mapget(answer, "command"))' | gp -q -f)~"),
              command.substr(0, command.find(' ')) + '\n');
  }
}

// These files were written by release 1.0.0, and must never be changed.
TEST_F(Files, AnswersOfTheFirstReleaseAreStillProved) {
  std::size_t answers = 0;
  for (const auto& file : fs::directory_iterator(POLARLIFT_SAVED "/answers-format-1")) {
    if (file.path().extension() != ".json") continue;
    const std::string problem = fs::path(file).replace_extension(".lmi");
    const auto found =
        nlohmann::json::parse(output("polarlift verify --json '" + problem + "' '" + file.path().string() + "'"));
    EXPECT_EQ(found["status_proved"], found["claimed_status"] != "solved") << file.path();
    ++answers;
  }
  EXPECT_EQ(answers, 7);
}

// These were written by release 1.1.0. Their proofs are about the standard form, so that must never change either.
TEST_F(Files, AnswersForModelsAreStillAccepted) {
  std::size_t answers = 0;
  for (const fs::directory_entry& file : fs::directory_iterator(POLARLIFT_SAVED "/models-format-1")) {
    if (file.path().extension() != ".json") continue;
    const std::string problem = fs::path(file).replace_extension(".lmi");
    const auto found =
        nlohmann::json::parse(output("polarlift verify --json '" + problem + "' '" + file.path().string() + "'"));
    EXPECT_EQ(found["status_proved"], found["claimed_status"] != "solved") << file.path();
    ++answers;
  }
  EXPECT_EQ(answers, 7);
}

// Release 1.0.0 saved no proof with an answer of certify.
TEST_F(Files, EnclosuresOfTheFirstReleaseStillOpen) {
  output("cp '" POLARLIFT_SAVED "'/certify-format-1/* .");
  for (const std::string status : {"optimal", "infeasible"}) {
    const ShellOutcome outcome = shell("polarlift verify --json " + status + ".lmi " + status + ".json");
    EXPECT_EQ(outcome.code, 3) << outcome.err;
    const auto found = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(found["accepted"], false);
    EXPECT_EQ(found["claimed_status"], status);
    EXPECT_PRED2(has, found["unchecked"].dump(), R"("status","guarantee")");
  }
  EXPECT_PRED2(has, output("polarlift export optimal.json --format text"),
               "in [-2.23606797749978969641, -2.236067977499789696409]");
}

TEST_F(Files, SlowAProgressBarShowsOnATerminalAndNotInAPipe) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  ASSERT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  const std::string run = "polarlift random 6 9 | TERM=xterm polarlift critical - --rank 3 --time-limit 2";
  EXPECT_EQ(shell(run + " 2>" + ptsname(terminal)).code, 3);
  std::string shown;
  std::array<char, 1024> chunk{};
  for (ssize_t size = 0; (size = read(terminal, chunk.data(), chunk.size())) > 0;) shown.append(chunk.data(), size);
  close(terminal);
  EXPECT_PRED2(has, shown, "ladder [");
  EXPECT_PRED2(has, shown, "%, about ");
  EXPECT_TRUE(shown.ends_with("\r\x1b[K")) << shown;
  EXPECT_EQ(shell(run).err, "");
}

}  // namespace
}  // namespace polarlift
