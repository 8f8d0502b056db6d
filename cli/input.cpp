#include "polarlift/cli/input.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <system_error>
#include <vector>

#include "polarlift/formats/text/unicode.hpp"

namespace polarlift::cli {
namespace {

/// Whether a letter follows a letter, a '.' or a '/', as in most names of files.
bool has_word(const std::string& given) {
  return std::ranges::adjacent_find(given, [](char a, char b) {
           return unicode::is_ascii_letter(b) && (unicode::is_ascii_letter(a) || a == '.' || a == '/');
         }) != given.end();
}

void warn_of(const std::vector<std::string>& notes, const Source& source) {
  for (const std::string& note : notes) std::cerr << "polarlift: note: " << source.name() << ", " << note << '\n';
}

}  // namespace

Source read_source(const std::string& path, std::size_t limit) {
  return path == "-" ? Source::from_stream("<stdin>", std::cin, limit) : Source::from_file(path, limit);
}

Problem read_problem_with_warnings(const Source& source, const ReadOptions& options) {
  std::vector<std::string> notes;
  Problem problem = read_problem_with_notes(source, options, notes);
  warn_of(notes, source);
  return problem;
}

Model read_model_with_warnings(const Source& source, const ReadOptions& options) {
  std::vector<std::string> notes;
  Model model = read_model(source, options, notes);
  warn_of(notes, source);
  return model;
}

Source polynomial_or_file(const std::string& given) {
  std::error_code missing;
  const bool is_folder = std::filesystem::is_directory(given, missing);
  if (given == "-" || (std::filesystem::exists(given, missing) && !is_folder)) return read_source(given);
  if (has_word(given) && given.find_first_of(" \t\n+*^()") == std::string::npos &&
      given.find_first_of("-0123456789") != 0) {
    throw InvalidInput(unicode::printable(given) + (is_folder ? ": this is a folder" : ": there is no such file") +
                       ", and it does not look like a polynomial");
  }
  return {"<polynomial>", given};
}

std::vector<Source> constraint_sources(const std::vector<std::string>& given) {
  std::vector<Source> sources;
  sources.reserve(given.size());
  for (const std::string& text : given) {
    sources.emplace_back(given.size() == 1 ? "<where>" : "<where " + std::to_string(sources.size() + 1) + ">", text);
  }
  return sources;
}

Source problem_or_file(const std::string& given) {
  std::error_code missing;
  const bool is_text = given.find_first_of("\n<>") != std::string::npos || given.find("[[") != std::string::npos ||
                       given.find("==") != std::string::npos;
  return is_text && !std::filesystem::exists(given, missing) ? Source("<problem>", given) : read_source(given);
}

Source system_or_file(const std::string& given) {
  std::error_code missing;
  const bool is_text = given.find_first_of(has_word(given) ? "\n=,;+*^([{" : "\n=,;+*^([{- ") != std::string::npos ||
                       given.find(" - ") != std::string::npos;
  if (given == "-" || !is_text || std::filesystem::exists(given, missing)) return read_source(given);
  return {"<system>", given};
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
