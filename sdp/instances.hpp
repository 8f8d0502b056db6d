#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "polarlift/sdp/problem.hpp"

namespace polarlift {

/// Kinds of one m by m matrix A_0 + x_1 A_1 + ... + x_n A_n. All but `general` are symmetric, required to be positive
/// semidefinite, and come with a random objective.
enum class InstanceFamily {
  symmetric,    ///< Dense. It may be infeasible or unbounded.
  general,      ///< Dense, and a bare matrix.
  hankel,       ///< Constant along antidiagonals.
  toeplitz,     ///< Constant along diagonals.
  sparse,       ///< A_0 is diagonal, and each other A_k has m nonzero entries on and below the diagonal.
  correlation,  ///< A unit diagonal, n <= m (m - 1) / 2 unknown entries, and the others fixed and below 1 / m.
  tuncel,       ///< Tuncel's half-line, which takes n - 1 facial reductions; n = m >= 3. Only the objective is drawn.
  bounded,  ///< Dense, with an optimum: A_0 is diagonally dominant, and the objective is the trace, up to a constant.
};

struct InstanceSpec {
  InstanceFamily family = InstanceFamily::symmetric;
  std::size_t m = 0;
  std::size_t n = 0;
  std::size_t bits = 10;  ///< What is drawn is uniform among the integers of magnitude below 2^bits.
  std::uint64_t seed = 1;

  auto operator<=>(const InstanceSpec&) const = default;
};

/// The same problem on every platform. Throws `InvalidInput` for sizes that the family lacks, or that are too large to
/// hold.
Problem random_instance(const InstanceSpec& spec);

/// Each family, in the order above.
std::vector<InstanceFamily> instance_families();
/// The name of the enumerator, and back.
std::string_view to_string(InstanceFamily family);
std::optional<InstanceFamily> instance_family(std::string_view name);

}  // namespace polarlift
