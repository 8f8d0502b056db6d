#pragma once

#include <map>
#include <vector>

#include "polarlift/geometric_resolution/system.hpp"

namespace polarlift {

/// The derivatives of nodes along a vector field, as new nodes of the same program. `direction` has the speed of each
/// variable that moves. It takes two products for each product that depends on those.
std::vector<Node> derivatives(const System& system, const std::vector<Node>& nodes,
                              std::map<Node, Expression> direction);

}  // namespace polarlift
