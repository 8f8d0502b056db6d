#pragma once

#include <sstream>
#include <string>

#include "polarlift/formats/problem_files.hpp"

namespace polarlift {

inline Problem parsed(const std::string& text) { return read_lmi(Source("test", text)); }

inline std::string written(const Problem& problem) {
  std::ostringstream out;
  write_lmi(out, problem);
  return out.str();
}

}  // namespace polarlift
