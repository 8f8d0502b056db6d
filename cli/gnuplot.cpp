#include "polarlift/cli/gnuplot.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "polarlift/cli/output.hpp"

extern char** environ;

namespace polarlift::cli {
namespace {

[[noreturn]] void cannot_run_gnuplot(int error) {
  throw WriteError("cannot run gnuplot: " + std::generic_category().message(error));
}

/// A file with no name. Unlike a pipe, it never blocks either side.
class UnnamedFile {
 public:
  UnnamedFile() {
    if (file_ == nullptr) cannot_run_gnuplot(errno);
  }
  ~UnnamedFile() { std::fclose(file_); }
  UnnamedFile(const UnnamedFile&) = delete;
  UnnamedFile& operator=(const UnnamedFile&) = delete;

  int descriptor() const { return fileno(file_); }

  void fill(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), file_) != text.size() || std::fflush(file_) != 0) {
      cannot_run_gnuplot(errno);
    }
    std::rewind(file_);
  }

  std::string contents() {
    std::rewind(file_);
    std::string text;
    for (int c = std::getc(file_); c != EOF; c = std::getc(file_)) text += static_cast<char>(c);
    return text;
  }

 private:
  std::FILE* file_ = std::tmpfile();
};

}  // namespace

std::string run_gnuplot(const std::string& script) {
  UnnamedFile in, out, messages;
  in.fill(script);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, in.descriptor(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out.descriptor(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, messages.descriptor(), STDERR_FILENO);
  std::string program = "gnuplot", defaults = "--default-settings";
  char* const words[] = {program.data(), defaults.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) {
    throw WriteError("gnuplot is not on the PATH: install it (gnuplot-nox on Debian), or use --script for its input");
  }
  if (error != 0) cannot_run_gnuplot(error);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  std::string svg = out.contents();
  if (status != 0 || svg.find("</svg>") == std::string::npos) {
    std::string said = messages.contents();
    said.erase(said.find_last_not_of(" \n") + 1);
    throw WriteError("gnuplot failed" + (said.empty() ? "" : ":\n" + said));
  }
  return svg;
}

}  // namespace polarlift::cli
