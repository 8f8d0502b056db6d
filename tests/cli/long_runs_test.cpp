#include <nlohmann/json.hpp>
#include <random>
#include <string>

#include "shell.hpp"

namespace polarlift {
namespace {

class LongRuns : public Cli {
 protected:
  /// Of degree 207, with about 300 digits in eight files.
  static constexpr const char* kCritical = " '" POLARLIFT_PROGRAM "' critical p.lmi --rank 3 --json";

  void SetUp() override {
    Cli::SetUp();
    output("polarlift random 5 5 -o p.lmi");
  }

  static std::string without_statistics(const std::string& answer) {
    return answer.substr(0, answer.find("\"statistics\""));
  }
  static int figure(const std::string& answer, const std::string& name) {
    return nlohmann::json::parse(answer)["statistics"]["figures"].value(name, 0);
  }

  /// Starts a command, and sends it the signal once the folder "work" has this many files of digits.
  static std::string stopped(const std::string& command, const std::string& signal, unsigned files) {
    return command + " >stopped.json 2>&1 & while kill -0 $! && [ $(ls work | grep -c '^digits.*point$') -lt " +
           std::to_string(files) + " ]; do sleep 0.01; done 2>/dev/null; kill -" + signal + " $!; wait";
  }
};

TEST_F(LongRuns, SlowAKilledRunResumesWithTheSameAnswer) {
  const std::string expected = without_statistics(output(kCritical));
  const std::string command = kCritical + std::string(" --checkpoint work");
  std::mt19937 random(1);
  const unsigned first = 3 + random() % 2;
  shell(stopped(command, "KILL", first));
  shell(stopped(command, "KILL", first + 1 + random() % 2));
  const std::string resumed = output(command + " --threads 2");
  EXPECT_TRUE(without_statistics(resumed) == expected);
  EXPECT_EQ(figure(resumed, "reused_fibres"), 1);
  // On a busy machine the signal can come after the lift.
  EXPECT_TRUE(figure(resumed, "reused_digits") >= 32 || figure(resumed, "reused_parametrizations") == 1);
  expect_failure(command + " --seed 2", 2, "is from the seed 1");
}

TEST_F(LongRuns, TwoRunsShareAFolder) {
  const std::string command = "polarlift critical examples/dense.lmi --rank 2 --json";
  const std::string expected = without_statistics(output(command));
  output(command + " --checkpoint work -o a.json & " + command + " --checkpoint work -o b.json; wait");
  const std::string third = output(command + " --checkpoint work");
  for (const std::string& answer : {contents("a.json"), contents("b.json"), third})
    EXPECT_EQ(without_statistics(answer), expected);
  EXPECT_EQ(figure(third, "reused_parametrizations"), 1);
}

#ifdef POLARLIFT_MPIRUN
TEST_F(LongRuns, SlowRanksShareALiftAndOneWrites) {
  const std::string expected = without_statistics(output(kCritical));
  for (const int ranks : {1, 2, 3}) {
    const ShellOutcome outcome = shell(mpirun(POLARLIFT_MPIRUN, ranks) + kCritical);
    ASSERT_EQ(outcome.code, 0) << outcome.err;
    EXPECT_TRUE(without_statistics(outcome.out) == expected) << ranks;
    EXPECT_EQ(figure(outcome.out, "peer_digits") > 0, ranks > 1);
  }
}

TEST_F(LongRuns, SlowALostJobResumesOnOtherRanks) {
  const std::string command = kCritical + std::string(" --checkpoint work");
  // Open MPI would give the ranks another second, in which they finish.
  shell(stopped(mpirun(POLARLIFT_MPIRUN, 2) + " --mca odls_base_sigkill_timeout 0" + command, "TERM", 4));
  const ShellOutcome resumed = shell(mpirun(POLARLIFT_MPIRUN, 3) + command);
  ASSERT_EQ(resumed.code, 0) << resumed.err;
  EXPECT_TRUE(without_statistics(resumed.out) == without_statistics(output(kCritical)));
  EXPECT_GT(figure(resumed.out, "reused_digits") + figure(resumed.out, "reused_parametrizations"), 0);
}

TEST_F(LongRuns, SlowAllRanksEndWhateverTheStatus) {
  const std::string launch = mpirun(POLARLIFT_MPIRUN, 2);
  const std::string small = " '" POLARLIFT_PROGRAM "' solve examples/dense.lmi";
  EXPECT_EQ(shell(launch + small).out, output(small));
  const ShellOutcome late = shell(launch + kCritical + " --time-limit 0.001");
  EXPECT_EQ(late.code, 3);
  EXPECT_EQ(nlohmann::json::parse(late.out)["status"], "undecided");
  expect_failure(launch + " '" POLARLIFT_PROGRAM "' solve missing.lmi", 2, "missing.lmi");
}

TEST_F(LongRuns, SlowRanksWithRunsOfTheirOwnWorkAlone) {
  const std::string solve = "'" POLARLIFT_PROGRAM "' solve examples/dense.lmi";
  const std::string expected = output(solve);
  // Two runs on each rank, of which only the first could join.
  output("cat >twice.sh <<'END'\nfor k in a b; do " + solve + " -o $k$OMPI_COMM_WORLD_RANK.txt; done\nEND\n" +
         "cat >once.sh <<'END'\nPOLARLIFT_MPI=1 " + solve + " -o c$OMPI_COMM_WORLD_RANK.txt\nEND\n");
  for (const char* script : {" sh twice.sh", " sh once.sh"})
    EXPECT_EQ(shell(mpirun(POLARLIFT_MPIRUN, 2) + script).code, 0) << script;
  for (const char* file : {"a0.txt", "a1.txt", "b0.txt", "b1.txt", "c0.txt", "c1.txt"})
    EXPECT_EQ(contents(file), expected) << file;
}
#endif

}  // namespace
}  // namespace polarlift
