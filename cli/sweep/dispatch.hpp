#pragma once

// Spreads cells over the ranks. Rank 0 hands each one to whichever rank is free, itself included, and alone sees the
// results, so the ranks need no common file system.

#include <functional>
#include <string>
#include <vector>

#include "polarlift/cli/mpi/cluster.hpp"
#include "polarlift/cli/sweep/runner.hpp"
#include "polarlift/sdp/experiments/grid_cell.hpp"

namespace polarlift::cli {

/// On rank 0: runs the cells, passes on the `cell_line` of each as it ends, and then dismisses the other ranks.
void dispatch_cells(const std::vector<GridCell>& cells, Cluster& cluster, CellRunner& runner,
                    const std::function<void(const std::string& line, int rank)>& finished);

/// On any other rank: runs what rank 0 sends, until it is dismissed.
void work_for_dispatcher(Cluster& cluster, CellRunner& runner);

}  // namespace polarlift::cli
