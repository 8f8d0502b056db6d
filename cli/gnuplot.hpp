#pragma once

#include <string>

namespace polarlift::cli {

/// The SVG that the gnuplot on the PATH writes for a script. It starts without a shell, and without the user's
/// settings. Throws `WriteError` if gnuplot is missing or fails.
std::string run_gnuplot(const std::string& script);

}  // namespace polarlift::cli
