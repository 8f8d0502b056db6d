#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <utility>

#include "polarlift/cli/mpi/cluster.hpp"

namespace polarlift::cli {

/// The ranks of one solve. A thread of its own makes the MPI calls, so messages move while the solver computes.
class Team final : public Peers {
 public:
  /// The text of the problem, or nothing if this rank cannot read it.
  using Input = std::function<std::optional<std::string_view>()>;

  /// Null, so that this process works alone, unless a launcher started all its ranks with this very command, in one
  /// folder and on one input.
  static std::unique_ptr<Team> join(const Input& input);
  /// For `join`: the command line, which `main` has.
  static void remember_command(int argc, const char* const* argv);

  Team() = default;
  ~Team() override { disband(); }
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  /// The text is not empty. An empty message comes to the other ranks once rank 0 has disbanded the team.
  void send(int receiver, const std::string& text) override;
  std::optional<Message> receive() override;

  /// Waits until all the ranks have left MPI.
  void disband();

 private:
  bool agrees(Cluster& cluster, const std::string& command, const std::string& input);
  void carry_messages(Cluster& cluster);

  int rank_ = 0;
  int size_ = 1;
  std::atomic<bool> is_ending_ = false;
  std::mutex mutex_;  // For the next two.
  std::deque<std::pair<int, std::string>> outgoing_;
  std::deque<Message> incoming_;
  std::once_flag disbanded_;
  std::thread carrier_;
};

}  // namespace polarlift::cli
