#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "polarlift/formats/problem_files.hpp"

namespace polarlift::cli {

/// A file, or standard input for "-".
Source read_source(const std::string& path, std::size_t limit = Source::kProblemBytes);

/// For a command whose output has no place for the reader's notes: they go to standard error.
Problem read_problem_with_warnings(const Source& source, const ReadOptions& options);
Model read_model_with_warnings(const Source& source, const ReadOptions& options);

/// A file if there is one of that name, standard input for "-", or else the polynomial itself. Throws `InvalidInput`
/// for what looks like the name of a file that is not there.
Source polynomial_or_file(const std::string& given);
/// The values of --where.
std::vector<Source> constraint_sources(const std::vector<std::string>& given);

/// The same for a polynomial system. What has no operator, blank or separator is the name of a file.
Source system_or_file(const std::string& given);

/// What has a relation or the rows of a matrix is the problem itself, unless a file has that name.
Source problem_or_file(const std::string& given);

/// What has a bracket, or only numbers, is the matrices themselves, unless a file has that name.
Source matrices_or_file(const std::string& given);

/// Throws `InvalidInput`, with `complaint` after the output's name, if the two are one file.
void require_distinct(const std::string& input, const std::string& output, const std::string& complaint);

}  // namespace polarlift::cli
