#include "polarlift/cli/input.hpp"

#include <filesystem>
#include <iostream>
#include <system_error>

namespace polarlift::cli {

Source read_source(const std::string& path, std::size_t limit) {
  return path == "-" ? Source::from_stream("<stdin>", std::cin, limit) : Source::from_file(path, limit);
}

Source matrices_or_file(const std::string& given) {
  std::error_code missing;
  const bool literal = given.find_first_of("[{") != std::string::npos ||
                       given.find_first_not_of("0123456789+-./,; ") == std::string::npos;
  return literal && !std::filesystem::exists(given, missing) ? Source("--perturbation", given)
                                                             : Source::from_file(given);
}

void require_distinct(const std::string& input, const std::string& output, const std::string& complaint) {
  std::error_code missing;
  if (input != "-" && output != "-" && std::filesystem::equivalent(input, output, missing)) {
    throw InvalidInput(output + ": " + complaint);
  }
}

}  // namespace polarlift::cli
