#pragma once

#include <optional>
#include <string>

namespace polarlift::cli {

/// The processes that `mpirun` started together, numbered from 0, and messages between them.
class Cluster {
 public:
  struct Message {
    int sender = 0;
    std::string text;
  };

  virtual ~Cluster() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  virtual void send(int receiver, const std::string& text) = 0;
  /// Does not wait: MPI's own waiting keeps a core busy, which a cell needs.
  virtual std::optional<Message> receive() = 0;
  /// Every rank calls it once all is done. A rank that exits without it makes `mpirun` end the others.
  virtual void finish() = 0;
};

/// What the MPI module exports. The caller owns the result.
extern "C" Cluster* polarlift_join_cluster();

}  // namespace polarlift::cli
