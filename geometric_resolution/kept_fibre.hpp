#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/modular_points.hpp"

namespace polarlift {

/// What `find` returns, from the context's checkpoint folder if it is there: see `KeptWork`. `inputs` hashes all that
/// the result depends on but the prime and the random draws, and is called only if there is a folder. The result has
/// values for none but the `nodes`, whose numbers may differ from run to run.
CountedFibre kept_fibre(const std::string& kind, const std::function<std::uint64_t()>& inputs, const PrimeField& field,
                        const std::vector<Node>& nodes, Context& context, const std::function<CountedFibre()>& find);

/// A hash of a system, of further nodes of its program, and of a fibre, whatever the numbers of the nodes.
std::uint64_t hash_of(const System& system, const std::vector<Node>& nodes, const Fibre& fibre);

}  // namespace polarlift
