#pragma once

#include <cstddef>
#include <string>

#include "polarlift/formats/source.hpp"

namespace polarlift::cli {

/// A file, or standard input for "-".
Source read_source(const std::string& path, std::size_t limit = Source::kProblemBytes);

/// What has a bracket, or only numbers, is the matrices themselves, unless a file has that name.
Source matrices_or_file(const std::string& given);

/// Throws `InvalidInput`, with `complaint` after the output's name, if the two are one file.
void require_distinct(const std::string& input, const std::string& output, const std::string& complaint);

}  // namespace polarlift::cli
