#include "process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <system_error>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace polarlift {
namespace {

/// Beyond this, the noise that repeats remove is small beside the time.
constexpr double kRepeatSeconds = 5;

[[noreturn]] void become(char* const* arguments, double limit) {
  dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
  if (limit > 0) {
    // The timer outlives exec, so the parent need not poll.
    const auto microseconds = static_cast<long>(limit * 1e6) + 1;
    const itimerval timer{{}, {microseconds / 1'000'000, static_cast<suseconds_t>(microseconds % 1'000'000)}};
    std::signal(SIGALRM, SIG_DFL);
    setitimer(ITIMER_REAL, &timer, nullptr);
  }
  execv(arguments[0], arguments);
  _exit(127);
}

}  // namespace

std::optional<ProcessCost> run_process(std::vector<std::string> command, double limit) {
  std::vector<char*> arguments;
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
#ifdef __GLIBC__
  malloc_trim(0);  // A child's peak memory starts at what its parent holds.
#endif
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (child == 0) become(arguments.data(), limit);
  int status = 0;
  rusage usage{};
  while (wait4(child, &status, 0, &usage) < 0) {
    if (errno != EINTR) throw std::system_error(errno, std::generic_category(), "wait4");
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  const std::string name = std::filesystem::path(command[0]).filename();
  if (WIFSIGNALED(status)) {
    if (limit > 0 && WTERMSIG(status) == SIGALRM) return std::nullopt;
    throw std::runtime_error(name + " ended on signal " + std::to_string(WTERMSIG(status)));
  }
  if (WEXITSTATUS(status) != 0) throw std::runtime_error(name + " exited with " + std::to_string(WEXITSTATUS(status)));
  return ProcessCost{seconds.count(), static_cast<double>(usage.ru_maxrss) / 1024, seconds.count()};
}

std::optional<ProcessCost> fastest_run(const std::vector<std::string>& command, int repeats, double limit) {
  std::optional<ProcessCost> best;
  double spent = 0;
  for (int k = 0; k < repeats && spent < kRepeatSeconds; ++k) {
    // Once a run has ended there is no limit: a killed one would leave half an answer in the place of a whole one.
    const std::optional<ProcessCost> cost = run_process(command, best ? 0 : limit);
    spent += cost ? cost->seconds : limit;
    if (cost && (!best || cost->seconds < best->seconds)) best = cost;
    if (cost) best->last_seconds = cost->seconds;
  }
  return best;
}

std::optional<std::string> find_on_path(const std::string& name) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path file = std::filesystem::path(folder) / name;
    if (access(file.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(file)) return file.string();
  }
  return std::nullopt;
}

ScratchFolder::ScratchFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "polarlift-compare-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category(), pattern);
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace polarlift
