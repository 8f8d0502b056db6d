#pragma once

#include <optional>
#include <string>

namespace polarlift {

/// The processes that `mpirun` started together, numbered from 0, and messages between them. The messages of one sender
/// arrive in order. No call waits: MPI's own waiting keeps a core busy.
class Peers {
 public:
  struct Message {
    int sender = 0;
    std::string text;
  };

  virtual ~Peers() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  virtual void send(int receiver, const std::string& text) = 0;
  virtual std::optional<Message> receive() = 0;
};

}  // namespace polarlift
