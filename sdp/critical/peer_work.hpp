#pragma once

// The part of the other processes in a solve under MPI: see geometric_resolution/padic/shared_lift.hpp.

#include <string>

#include "polarlift/algebra/base/peers.hpp"
#include "polarlift/algebra/run.hpp"
#include "polarlift/sdp/pencils/stratum.hpp"

namespace polarlift {

/// A stratum over Q as the source of an order, which stands for its regular critical points.
std::string source_of(const Stratum& stratum);

/// On any rank but 0: follows the orders of rank 0, until an empty message comes. Of the options, the threads, the
/// instruction set and the memory limit count. An order that cannot be met is dropped, since rank 0 waits for none.
void work_for_first_rank(Peers& peers, const RunOptions& options);

}  // namespace polarlift
