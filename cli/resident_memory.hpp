#pragma once

#include <unistd.h>

#include <cstddef>
#include <fstream>
#include <string>

namespace polarlift::cli {

/// 0 on a system that does not tell.
inline std::size_t resident_bytes(pid_t process = getpid()) {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/" + std::to_string(process) + "/statm") >> mapped >> resident;
  return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace polarlift::cli
