// The only code that links MPI. It is a module of its own, since loading MPI takes longer than a small solve.
// A failed call ends the whole job, which is MPI's default.

#include <mpi.h>

#include <list>
#include <optional>
#include <string>

#include "polarlift/cli/mpi/cluster.hpp"

namespace polarlift::cli {
namespace {

class MpiCluster final : public Cluster {
 public:
  MpiCluster() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void send(int receiver, const std::string& text) override {
    Outgoing& out = outgoing_.emplace_back(Outgoing{text, MPI_REQUEST_NULL});
    // NOLINTNEXTLINE(clang-analyzer-optin.mpi.MPI-Checker): `receive` and `finish` complete it.
    MPI_Isend(out.text.data(), static_cast<int>(text.size()), MPI_CHAR, receiver, kTag, MPI_COMM_WORLD, &out.request);
  }

  std::optional<Message> receive() override {
    for (int is_sent = 1; is_sent != 0 && !outgoing_.empty();) {
      MPI_Test(&outgoing_.front().request, &is_sent, MPI_STATUS_IGNORE);
      if (is_sent != 0) outgoing_.pop_front();
    }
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

  void finish() override {
    // NOLINTNEXTLINE(clang-analyzer-optin.mpi.MPI-Checker): `send` started it.
    for (Outgoing& out : outgoing_) MPI_Wait(&out.request, MPI_STATUS_IGNORE);
    MPI_Finalize();
  }

 private:
  struct Outgoing {
    std::string text;
    MPI_Request request;
  };

  static constexpr int kTag = 0;
  int rank_ = 0;
  int size_ = 1;
  std::list<Outgoing> outgoing_;
};

}  // namespace

extern "C" Cluster* polarlift_join_cluster() { return new MpiCluster(); }

}  // namespace polarlift::cli
