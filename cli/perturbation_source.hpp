#pragma once

#include <filesystem>
#include <string>
#include <system_error>

#include "polarlift/formats/source.hpp"

namespace polarlift::cli {

/// What has a bracket, or only numbers, is the matrices themselves, unless a file has that name.
inline Source matrices_or_file(const std::string& given) {
  std::error_code missing;
  const bool literal = given.find_first_of("[{") != std::string::npos ||
                       given.find_first_not_of("0123456789+-./,; ") == std::string::npos;
  return literal && !std::filesystem::exists(given, missing) ? Source("--perturbation", given)
                                                             : Source::from_file(given);
}

}  // namespace polarlift::cli
