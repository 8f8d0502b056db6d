// The only code that links MPI. It is a module of its own, since loading MPI takes longer than a small solve.
// A failed call ends the whole job, which is MPI's default.

#include <mpi.h>

#include "polarlift/cli/sweep/cluster.hpp"

namespace polarlift::cli {
namespace {

class MpiCluster final : public Cluster {
 public:
  MpiCluster() {
    MPI_Init(nullptr, nullptr);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void send(int receiver, const std::string& text) override {
    MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, receiver, kTag, MPI_COMM_WORLD);
  }

  std::optional<Message> receive() override {
    int waiting = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, kTag, MPI_COMM_WORLD, &waiting, &status);
    if (waiting == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    Message message{status.MPI_SOURCE, std::string(static_cast<std::size_t>(length), '\0')};
    MPI_Recv(message.text.data(), length, MPI_CHAR, message.sender, kTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

  void finish() override { MPI_Finalize(); }

 private:
  static constexpr int kTag = 0;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace

extern "C" Cluster* polarlift_join_cluster() { return new MpiCluster(); }

}  // namespace polarlift::cli
