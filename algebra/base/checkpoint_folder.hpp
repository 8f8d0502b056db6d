#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace polarlift {

/// The files in which one run keeps its finished work. It is for one thread, but any number of processes.
///
/// A file NAME.checkpoint is one line, "polarlift-checkpoint FORMAT VERSION PROBLEM SEED CHECKSUM", and then its bytes.
/// It appears whole or not at all. A file that fails a check is named in `notes`, and is never used or deleted.
class CheckpointFolder {
 public:
  /// Makes the folder if need be, and checks its files. Throws `InvalidInput` if some are another run's and none is
  /// this one's. Any other failure, here or later, only adds a note.
  CheckpointFolder(std::filesystem::path path, std::uint64_t problem, std::uint64_t seed);

  std::optional<std::string> read(const std::string& name);
  /// Returns whether it succeeded.
  bool write(const std::string& name, std::string_view bytes);
  void remove(const std::string& name);
  std::vector<std::string> names_starting(const std::string& prefix) const;

  /// Whether work that took this long should have a file. After the first few dozen, quick work does not.
  bool is_worth_a_file(double seconds) const;
  /// A hash of the names at the start, so it differs between a run and one that resumes it.
  std::uint64_t generation() const { return generation_; }
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  struct Contents {
    std::string bytes;
    std::string fault;  ///< Empty for a sound file of this run.
    bool is_foreign = false;
  };

  std::filesystem::path file(const std::string& name) const;
  Contents examine(const std::string& name) const;
  void reject(const std::string& name, const std::string& fault);
  bool set_aside(const std::string& name);
  void remove_abandoned_drafts() const;

  std::filesystem::path path_;
  std::vector<std::string> identity_;  // The words of the header before the checksum.
  std::set<std::string> sound_;
  std::set<std::string> rejected_;
  std::uint64_t generation_ = 0;
  bool has_failed_ = false;
  std::vector<std::string> notes_;
};

}  // namespace polarlift
