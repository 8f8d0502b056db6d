#pragma once

#include <cstddef>
#include <string>
#include <tuple>
#include <vector>

#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

/// Enough of a model to tell two readings apart: its rational part, and the places of the rest.
inline auto outline_of_model(const Source& source, std::vector<std::string>& notes) {
  const Model model = read_model(source, {}, notes);
  const StandardForm& form = model.standard_form();
  std::vector<std::tuple<std::size_t, std::size_t, std::size_t, std::size_t>> places;
  for (const ExtraEntry& entry : form.entries) places.emplace_back(entry.k, entry.block, entry.row, entry.column);
  return std::tuple(form.problem, places, form.roles, form.auxiliary);
}

}  // namespace polarlift
