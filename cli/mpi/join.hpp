#pragma once

#include <memory>

#include "polarlift/cli/mpi/cluster.hpp"

namespace polarlift::cli {

/// Whether a launcher started this process, or one of its ancestors, as one of several.
bool has_other_ranks();

/// The ranks of this run: one, with no MPI loaded, unless a launcher started several.
/// Throws `InvalidInput` if it did and the MPI module cannot be loaded.
std::unique_ptr<Cluster> join_ranks();

}  // namespace polarlift::cli
