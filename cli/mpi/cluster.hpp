#pragma once

#include "polarlift/algebra/base/peers.hpp"

namespace polarlift::cli {

/// The peers as MPI has them. Messages move only during the calls, which must all come from the thread that joined.
class Cluster : public Peers {
 public:
  /// Every rank calls it once all is done. A rank that exits without it makes `mpirun` end the others.
  virtual void finish() = 0;
};

/// What the MPI module exports. The caller owns the result.
extern "C" Cluster* polarlift_join_cluster();

}  // namespace polarlift::cli
