#include "polarlift/cli/mpi/team.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <system_error>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/algebra/errors.hpp"
#include "polarlift/cli/mpi/join.hpp"

namespace polarlift::cli {
namespace {

constexpr std::chrono::milliseconds kBetweenRounds{2};

/// The arguments, each after a blank.
std::string& own_arguments() {
  static std::string arguments;
  return arguments;
}

/// Joining waits for every rank, and a rank can join only once. So a run that a script started must not try: the other
/// ranks' scripts may run no solve, or several.
bool is_launched_directly() {
  if (const char* choice = std::getenv("POLARLIFT_MPI")) return std::string_view(choice) != "0";
  const char* programs = std::getenv("OMPI_NUM_APP_CTX");
  if (programs != nullptr && std::string_view(programs) != "1") return false;
  // Open MPI tells what it was asked to start, which may be a wrapper such as `time`. Others start a process group.
  const char* launched = std::getenv("OMPI_ARGV");
  if (launched == nullptr) return getpgrp() == getpid();
  const std::string arguments = std::string(" ") + launched;
  return arguments.ends_with(own_arguments()) && !arguments.starts_with(" -c ");
}

Peers::Message next_message(Cluster& cluster) {
  while (true) {
    if (std::optional<Peers::Message> message = cluster.receive()) return std::move(*message);
    std::this_thread::sleep_for(kBetweenRounds);
  }
}

}  // namespace

void Team::remember_command(int argc, const char* const* argv) {
  for (int k = 1; k < argc; ++k) own_arguments().append(" ").append(argv[k]);
}

std::unique_ptr<Team> Team::join(const Input& input) {
  if (!has_other_ranks() || !is_launched_directly()) return nullptr;
  std::error_code unknown;
  const std::string command = std::filesystem::current_path(unknown).string() + '\n' + own_arguments();
  const std::optional<std::string_view> text = input();
  const std::string hash = text ? hexadecimal(checksum(*text)) : "";

  auto team = std::make_unique<Team>();
  enum class Joining { open, alone, together };
  const auto joining = std::make_shared<std::atomic<Joining>>(Joining::open);
  team->carrier_ = std::thread([&self = *team, command, hash, joining] {
    std::unique_ptr<Cluster> cluster;
    try {
      cluster = join_ranks();
    } catch (const InvalidInput& missing) {
      std::cerr << "polarlift: each rank works alone, since " + std::string(missing.what()) + '\n';
      return joining->store(Joining::alone);
    }
    const bool is_agreed = self.agrees(*cluster, command, hash);
    joining->store(is_agreed ? Joining::together : Joining::alone);
    if (is_agreed) self.carry_messages(*cluster);
    cluster->finish();
  });
  while (*joining == Joining::open) std::this_thread::sleep_for(kBetweenRounds);
  if (*joining == Joining::alone) team.reset();
  return team;
}

bool Team::agrees(Cluster& cluster, const std::string& command, const std::string& input) {
  rank_ = cluster.rank();
  size_ = cluster.size();
  if (rank_ != 0) {
    cluster.send(0, ByteWriter().text(command).text(input).bytes());
    return next_message(cluster).text == "together";
  }
  bool is_one_run = true;
  for (int heard = 1; heard < size_; ++heard) {
    const Message message = next_message(cluster);
    ByteReader in(message.text);
    const bool has_command = in.text() == command;
    // The others need no input, so their machines need not have the file.
    const std::string_view other = in.text();
    is_one_run = is_one_run && has_command && (other.empty() || other == input);
  }
  for (int rank = 1; rank < size_; ++rank) cluster.send(rank, is_one_run ? "together" : "alone");
  return is_one_run;
}

// Each side's last message is an empty one, so none is under way once those have all come.
void Team::carry_messages(Cluster& cluster) {
  int open = rank_ == 0 ? size_ - 1 : 1;
  for (bool has_said_last = false; open > 0 || !has_said_last; std::this_thread::sleep_for(kBetweenRounds)) {
    std::unique_lock lock(mutex_);
    const std::deque<std::pair<int, std::string>> outgoing = std::exchange(outgoing_, {});
    lock.unlock();
    if (!has_said_last) {
      for (const auto& [receiver, text] : outgoing) cluster.send(receiver, text);
      has_said_last = is_ending_ || open == 0;
      for (int rank = 0; rank < size_ && has_said_last; ++rank) {
        if ((rank == 0) != (rank_ == 0)) cluster.send(rank, "");
      }
    }
    while (std::optional<Message> message = cluster.receive()) {
      if (message->text.empty()) --open;
      if (rank_ == 0 && (message->text.empty() || has_said_last)) continue;
      const std::scoped_lock held(mutex_);
      incoming_.push_back(std::move(*message));
    }
  }
}

void Team::send(int receiver, const std::string& text) {
  const std::scoped_lock lock(mutex_);
  outgoing_.emplace_back(receiver, text);
}

std::optional<Peers::Message> Team::receive() {
  const std::scoped_lock lock(mutex_);
  if (incoming_.empty()) return std::nullopt;
  Message message = std::move(incoming_.front());
  incoming_.pop_front();
  return message;
}

void Team::disband() {
  is_ending_ = true;
  std::call_once(disbanded_, [this] {
    if (carrier_.joinable()) carrier_.join();
  });
}

}  // namespace polarlift::cli
