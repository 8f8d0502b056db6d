#pragma once

#include <functional>
#include <iosfwd>
#include <stdexcept>
#include <string>

namespace polarlift::cli {

class WriteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Where a result goes: a file, or standard output for "-".
class Output {
 public:
  using Writer = std::function<void(std::ostream&)>;

  /// Throws `InvalidInput` if the path cannot be written, so that no long run is wasted. Creates nothing.
  explicit Output(std::string path = "-");

  /// A regular file is written beside its place and then renamed, so it ends up either whole or as it was. It keeps
  /// its permissions, and a symbolic link to it stays a link. Devices and pipes are written directly.
  /// Throws `WriteError`.
  void write(const Writer& writer) const;

 private:
  void write_to(const std::string& file, const Writer& writer) const;
  void replace(const Writer& writer) const;

  std::string path_;
  std::string regular_file_;  // With links followed; empty for what is written directly.
};

}  // namespace polarlift::cli
