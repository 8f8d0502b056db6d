#pragma once

// Reads and checks what the timed processes wrote. A wrong answer throws `std::runtime_error`.

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/parametrization.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

struct SavedAnswer {
  std::string status;
  std::vector<Parametrization> sets;  ///< Modulo the prime of the check, so that a gigabyte takes little memory.
  std::vector<std::size_t> ranks;     ///< Of each set.
  std::size_t degree = 0;             ///< Of all the sets, or of the fibre if the run stopped there.
  std::map<std::string, double> phase_seconds;
};

SavedAnswer read_saved_answer(const std::string& file);

/// Each set has its stated rank and is critical, at every complex point, modulo a prime that the solver never draws.
void require_critical(const Problem& problem, const SavedAnswer& answer);

/// The two JSON files are the same bytes, but for their statistics.
void require_same_answer(const std::string& first, const std::string& second);

/// The degree of the eliminating polynomial in the output of `msolve -P 2`.
std::size_t msolve_degree(const std::string& file);

}  // namespace polarlift
