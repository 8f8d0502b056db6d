#include "polarlift/algebra/base/checkpoint_folder.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <iterator>
#include <sstream>
#include <system_error>
#include <utility>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/algebra/errors.hpp"

namespace polarlift {
namespace {

namespace fs = std::filesystem;

constexpr const char* kCheckpointFormat = "1";
constexpr const char* kCheckpointExtension = ".checkpoint";
constexpr const char* kDraftExtension = ".checkpoint-draft";
/// It has no bytes, and claims the folder before any work is finished.
constexpr const char* kClaim = "run";
constexpr std::size_t kLongestHeader = 256;
constexpr std::size_t kFilesForQuickWork = 48;
constexpr double kSecondsWorthAFile = 0.1;
/// A younger draft may be one that another process is writing.
constexpr std::chrono::hours kAgeOfAbandonedDraft{1};

std::set<fs::path> files_with_extension(const fs::path& folder, const char* extension) {
  std::set<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator at(folder, error); !error && at != fs::directory_iterator(); at.increment(error)) {
    if (at->path().extension() == extension) files.insert(at->path());
  }
  return files;
}

std::string joined_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += word + ' ';
  return line;
}

/// It covers the name, so a file cannot stand in for another.
std::string sum_of_file(const std::vector<std::string>& identity, const std::string& name, std::string_view bytes) {
  return hexadecimal(checksum(bytes, checksum(joined_words(identity) + name)));
}

bool write_fully(int descriptor, std::string_view bytes) {
  constexpr std::size_t kMostAtOnce = std::size_t{1} << 30;
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, kMostAtOnce);
    const ssize_t written = ::write(descriptor, part.data(), part.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

/// Returns 0, or the number of the error.
int replace_atomically(const fs::path& target, std::string_view header, std::string_view bytes) {
  std::string draft;
  int descriptor = -1;
  for (int k = 0; descriptor < 0; ++k) {
    draft = target.string() + "." + std::to_string(getpid()) + "-" + std::to_string(k) + kDraftExtension;
    descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST) return errno;
  }
  int error = write_fully(descriptor, header) && write_fully(descriptor, bytes) && fsync(descriptor) == 0 ? 0 : errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(draft.c_str());
    return error;
  }
  // The new name must be on the disk before the files that it replaces are removed.
  if (const int folder = open(target.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
    fsync(folder);
    close(folder);
  }
  return 0;
}

}  // namespace

CheckpointFolder::CheckpointFolder(fs::path path, std::uint64_t problem, std::uint64_t seed)
    : path_(std::move(path)),
      identity_{"polarlift-checkpoint", kCheckpointFormat, POLARLIFT_VERSION, hexadecimal(problem),
                std::to_string(seed)} {
  std::error_code reported_by_write;
  fs::create_directories(path_, reported_by_write);
  std::string foreign;
  for (const fs::path& found : files_with_extension(path_, kCheckpointExtension)) {
    const std::string name = found.stem().string();
    generation_ = checksum(name, generation_);
    const Contents contents = examine(name);
    if (contents.fault.empty()) {
      sound_.insert(name);
      continue;
    }
    reject(name, contents.fault);
    if (contents.is_foreign) foreign = found.string() + " " + contents.fault;
  }
  if (sound_.empty() && !foreign.empty()) {
    throw InvalidInput("the checkpoint folder belongs to another run: " + foreign + "; name another folder");
  }
  remove_abandoned_drafts();
  if (!sound_.contains(kClaim)) write(kClaim, "");
}

fs::path CheckpointFolder::file(const std::string& name) const { return path_ / (name + kCheckpointExtension); }

CheckpointFolder::Contents CheckpointFolder::examine(const std::string& name) const {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file(name), error);
  if (error) return {.fault = "cannot be read (" + error.message() + ")"};
  std::ifstream in(file(name), std::ios::binary);
  if (!in) return {.fault = "cannot be read"};
  std::array<char, kLongestHeader> line{};
  in.getline(line.data(), line.size());
  const auto header_size = static_cast<std::uintmax_t>(in.gcount());
  std::istringstream header(line.data());
  std::vector<std::string> words(std::istream_iterator<std::string>(header), {});
  Contents damaged{.fault = "is damaged"};
  if (!in.good() || header_size > size || words.size() < 2 || words[0] != identity_[0]) return damaged;
  if (words[1] != identity_[1])
    return {.fault = "has the format " + words[1] + " of another version", .is_foreign = true};
  if (words.size() != identity_.size() + 1) return damaged;

  std::string bytes(size - header_size, '\0');
  in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  words.pop_back();
  if (!in || joined_words(words) + sum_of_file(words, name, bytes) != line.data()) return damaged;
  if (words[2] != identity_[2]) return {.fault = "is from version " + words[2], .is_foreign = true};
  if (words[3] != identity_[3]) return {.fault = "is from another problem", .is_foreign = true};
  if (words[4] != identity_[4]) return {.fault = "is from the seed " + words[4], .is_foreign = true};
  return {std::move(bytes)};
}

void CheckpointFolder::reject(const std::string& name, const std::string& fault) {
  sound_.erase(name);
  // Another run of the same command may have removed it.
  if (std::error_code unknown; !fs::exists(file(name), unknown) && !unknown) return;
  rejected_.insert(name);
  notes_.push_back("the checkpoint file " + file(name).string() + " " + fault + ", and was not used");
}

bool CheckpointFolder::set_aside(const std::string& name) {
  std::error_code error;
  std::string aside = file(name).string() + ".rejected";
  while (fs::exists(aside, error)) aside += '~';
  fs::rename(file(name), aside, error);
  if (error) return false;
  rejected_.erase(name);
  notes_.push_back("the checkpoint file " + file(name).string() + " was moved to " + aside);
  return true;
}

void CheckpointFolder::remove_abandoned_drafts() const {
  for (const fs::path& draft : files_with_extension(path_, kDraftExtension)) {
    std::error_code error;
    const fs::file_time_type written = fs::last_write_time(draft, error);
    if (!error && written + kAgeOfAbandonedDraft < fs::file_time_type::clock::now()) fs::remove(draft, error);
  }
}

std::optional<std::string> CheckpointFolder::read(const std::string& name) {
  if (!sound_.contains(name)) return std::nullopt;
  Contents contents = examine(name);
  if (contents.fault.empty()) return std::move(contents.bytes);
  reject(name, contents.fault);
  return std::nullopt;
}

bool CheckpointFolder::write(const std::string& name, std::string_view bytes) {
  if (rejected_.contains(name) && !set_aside(name)) return false;
  const std::string header = joined_words(identity_) + sum_of_file(identity_, name, bytes) + '\n';
  const int error = replace_atomically(file(name), header, bytes);
  if (error == 0) {
    sound_.insert(name);
  } else if (!std::exchange(has_failed_, true)) {
    notes_.push_back("some work was not kept, since the checkpoint file " + file(name).string() +
                     " could not be written: " + std::generic_category().message(error));
  }
  return error == 0;
}

void CheckpointFolder::remove(const std::string& name) {
  std::error_code harmless;
  if (sound_.erase(name) > 0) fs::remove(file(name), harmless);
}

std::vector<std::string> CheckpointFolder::names_starting(const std::string& prefix) const {
  std::vector<std::string> names;
  for (auto at = sound_.lower_bound(prefix); at != sound_.end() && at->starts_with(prefix); ++at) names.push_back(*at);
  return names;
}

bool CheckpointFolder::is_worth_a_file(double seconds) const {
  return sound_.size() < kFilesForQuickWork || seconds >= kSecondsWorthAFile;
}

}  // namespace polarlift
