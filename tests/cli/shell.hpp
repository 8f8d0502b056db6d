#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace polarlift {

namespace fs = std::filesystem;

struct ShellOutcome {
  int code;
  std::string out;
  std::string err;
};

inline bool has(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

/// The start of a command for local ranks, with shared memory and loopback only.
inline std::string mpirun(const std::string& launcher, int ranks) {
  return "'" + launcher + "' -np " + std::to_string(ranks) + " --oversubscribe --bind-to none" +
         " --mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo" +
         (geteuid() == 0 ? " --allow-run-as-root" : "");
}

/// Runs shell commands in a folder of its own, which holds a copy of examples/ and has the program as `polarlift`.
class Cli : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = testing::TempDir() + "polarlift-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder_ = name;
    fs::copy(POLARLIFT_EXAMPLES, folder_ / "examples");
    fs::copy(fs::path(POLARLIFT_EXAMPLES) / "gallery", folder_ / "examples" / "gallery");
  }
  void TearDown() override { fs::remove_all(folder_); }

  std::string contents(const std::string& file) const {
    std::ostringstream text;
    text << std::ifstream(folder_ / file).rdbuf();
    return text.str();
  }

  ShellOutcome shell(const std::string& commands) const {
    const std::string script = "polarlift() { '" POLARLIFT_PROGRAM "' \"$@\"; }; cd '" + folder_.string() + "' && (" +
                               commands + ") >stdout 2>stderr </dev/null";
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents("stdout"), contents("stderr")};
  }

  /// The standard output of commands that must succeed in silence.
  std::string output(const std::string& commands) const {
    const ShellOutcome outcome = shell(commands);
    EXPECT_EQ(outcome.code, 0) << commands;
    EXPECT_EQ(outcome.err, "") << commands;
    return outcome.out;
  }

  void expect_failure(const std::string& commands, int code, const std::string& message) const {
    const ShellOutcome outcome = shell(commands);
    EXPECT_EQ(outcome.code, code) << commands;
    EXPECT_EQ(outcome.out, "") << commands;
    EXPECT_PRED2(has, outcome.err, message) << commands;
  }

 private:
  fs::path folder_;
};

}  // namespace polarlift
