#include <gtest/gtest.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/instances.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift {
namespace {

class Checkpoints : public testing::Test {
 protected:
  using Path = std::filesystem::path;
  using Solver = std::function<Answer(const Options&)>;

  void SetUp() override {
    std::string name = testing::TempDir() + "polarlift-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    root_ = name;
    options_.checkpoint = root_ / "work";
  }
  void TearDown() override { std::filesystem::remove_all(root_); }

  static std::string text(Answer answer) {
    answer.statistics = {};
    std::ostringstream out;
    write_json(out, answer, "critical");
    return out.str();
  }
  static std::string text_without_notes(Answer answer) {
    answer.notes.clear();
    return text(std::move(answer));
  }
  static std::uint64_t reused(Answer answer, const std::string& kind) {
    return answer.statistics.figures["reused_" + kind];
  }
  static bool has_note(const Answer& answer, const std::string& part) {
    return std::ranges::any_of(answer.notes, [&](const std::string& note) { return note.find(part) != note.npos; });
  }
  static std::string bytes_of(const Path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
  }

  /// Of degree 42, with some 130 digits.
  static Answer dense(const Options& options) {
    return critical(random_instance({.m = 4, .n = 5, .bits = 30}), 2, options);
  }

  std::vector<Path> files(const std::string& prefix) const {
    std::vector<Path> found;
    for (const auto& file : std::filesystem::directory_iterator(options_.checkpoint)) {
      if (file.path().filename().string().starts_with(prefix)) found.push_back(file);
    }
    std::ranges::sort(found);
    return found;
  }

  /// Cancels the first lift to Q that reaches this many digits.
  void stop_at_digit(const Solver& solver, std::size_t digits) const {
    Options options = options_;
    bool is_time = false;
    options.progress = [&](const Progress& at) {
      is_time = is_time || (at.phase == "p-adic lift" && at.done >= digits);
    };
    options.cancelled = [&] { return is_time; };
    EXPECT_EQ(solver(options).reason, "interrupted");
  }

  /// Cancels at seeded moments, resumes, and returns how much was reused.
  std::uint64_t survive(const Solver& solver) {
    std::size_t looks = 0;
    Options plain = options_;
    plain.checkpoint.clear();
    plain.cancelled = [&] { return ++looks == 0; };
    const std::string expected = text(solver(plain));
    std::mt19937 random(1);
    std::uint64_t count = 0;
    for (int trial = 0; trial < 2; ++trial) {
      std::filesystem::remove_all(options_.checkpoint);
      for (int stop = 0; stop < 2; ++stop) {
        Options options = options_;
        options.cancelled = [left = looks / 4 + random() % (looks / 2)]() mutable { return left == 0 || --left == 0; };
        solver(options);
      }
      const Answer resumed = solver(options_);
      EXPECT_EQ(text(resumed), expected);
      for (const char* kind : {"rungs", "fibres", "digits", "parametrizations"}) count += reused(resumed, kind);
    }
    return count;
  }

  Path root_;
  Options options_;
};

TEST_F(Checkpoints, SlowEachSolverResumesWithTheSameAnswer) {
  EXPECT_GT(survive(dense), 0);
  const Problem general = random_instance({InstanceFamily::general, 3, 3});
  EXPECT_GT(survive([&](const Options& options) { return low_rank(general, 2, options); }), 0);
  const Problem bounded = random_instance({InstanceFamily::bounded, 4, 3});
  options_.guided = false;
  EXPECT_GT(survive([&](const Options& options) { return solve(bounded, options); }), 0);
}

TEST_F(Checkpoints, DigitsAreReusedWhereverThePointsCanBeFoundAgain) {
  const NamedSystem named =
      read_msolve(Source("test", "x^3+7^50*y*z-77*x+3^90, y^3-11^40*x*z+31*y-5^60, z^3+13^40*x*y-z+2^140"));
  const auto system_by = [&](Engine engine) {
    return [&named, engine](Options options) {
      options.engine = engine;
      return solve(named.system, named.variables, {}, options);
    };
  };
  const auto fewer_than_generic = [](const Options& options) {
    return critical(random_instance({InstanceFamily::hankel, 4, 4, 40}), 2, options);
  };
  for (const Solver& solver :
       std::vector<Solver>{dense, fewer_than_generic, system_by(Engine::ladder), system_by(Engine::multilinear)}) {
    std::filesystem::remove_all(options_.checkpoint);
    stop_at_digit(solver, 24);
    const Answer resumed = solver(options_);
    EXPECT_EQ(text(resumed), text(solver({})));
    EXPECT_EQ(reused(resumed, "digits"), 24);
    EXPECT_GT(reused(resumed, "rungs") + reused(resumed, "fibres"), 0);
    EXPECT_TRUE(files("digits").empty());
    const Answer again = solver(options_);
    EXPECT_EQ(text(again), text(resumed));
    EXPECT_GT(reused(again, "parametrizations"), 0);
  }
}

TEST_F(Checkpoints, AFewDigitsAreLiftedAgainRatherThanALadderClimbed) {
  stop_at_digit(dense, 3);
  const Answer resumed = dense(options_);
  EXPECT_EQ(text(resumed), text(dense({})));
  EXPECT_EQ(reused(resumed, "fibres"), 1);
  EXPECT_EQ(reused(resumed, "digits"), 0);
}

TEST_F(Checkpoints, SlowADamagedFileIsNamedAndKept) {
  const std::string expected = text(dense({}));
  std::mt19937 random(1);
  bool is_cut_short = false;
  for (const std::string kind : {"digits", "digits", "fibre", "run.", "parametrization"}) {
    std::filesystem::remove_all(options_.checkpoint);
    kind == "parametrization" ? void(dense(options_)) : stop_at_digit(dense, 70);
    const Path file = files(kind).at(0);
    std::string bytes = bytes_of(file);
    const std::size_t place = random() % bytes.size();
    is_cut_short = !is_cut_short;
    is_cut_short ? bytes.resize(place) : void(bytes[place] ^= 1);
    std::ofstream(file, std::ios::binary) << bytes;

    const Answer resumed = dense(options_);
    EXPECT_EQ(text_without_notes(resumed), expected);
    EXPECT_TRUE(has_note(resumed, file.string())) << kind;
    EXPECT_TRUE(bytes_of(file) == bytes || bytes_of(file.string() + ".rejected") == bytes) << kind;
  }
}

TEST_F(Checkpoints, TheFilesOfAnotherRunAreNeverUsed) {
  const Problem problem = random_instance({.m = 3, .n = 3});
  const std::string expected = text(critical(problem, 2, options_));
  EXPECT_THROW(dense(options_), InvalidInput);
  Options other = options_;
  other.seed = 2;
  EXPECT_THROW(critical(problem, 2, other), InvalidInput);

  other.checkpoint = root_ / "other";
  critical(problem, 2, other);
  std::filesystem::copy_file(root_ / "other" / "run.checkpoint", files("run.").at(0),
                             std::filesystem::copy_options::overwrite_existing);
  const std::string header = "polarlift-checkpoint 1 0.9.0 0000000000000000 1 ";
  std::ofstream(root_ / "work" / "old.checkpoint")
      << header << hexadecimal(checksum("", checksum(header + "old"))) << '\n';
  const Answer answer = critical(problem, 2, options_);
  EXPECT_EQ(text_without_notes(answer), expected);
  EXPECT_TRUE(has_note(answer, "run.checkpoint is from the seed 2"));
  EXPECT_TRUE(has_note(answer, "old.checkpoint is from version 0.9.0"));
}

TEST_F(Checkpoints, AFullDiskLosesNoEarlierWork) {
  stop_at_digit(dense, 40);
  const std::vector<Path> before = files("");
  rlimit usual{};
  ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &usual), 0);
  const rlimit tiny{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &tiny), 0);
  const Answer squeezed = dense(options_);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  EXPECT_TRUE(has_note(squeezed, "could not be written"));
  EXPECT_EQ(files(""), before);
  const Answer resumed = dense(options_);
  EXPECT_EQ(text(resumed), text_without_notes(squeezed));
  EXPECT_GE(reused(resumed, "digits"), 40);
}

TEST_F(Checkpoints, AFolderThatCannotBeMadeOnlyAddsANote) {
  std::ofstream(root_ / "work") << "a file";
  const Answer answer = critical(random_instance({.m = 3, .n = 3}), 2, options_);
  EXPECT_EQ(answer.status, Status::solved);
  EXPECT_TRUE(has_note(answer, "could not be written"));
  EXPECT_EQ(bytes_of(root_ / "work"), "a file");
}

}  // namespace
}  // namespace polarlift
