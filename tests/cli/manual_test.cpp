// The examples in the manual are run, or are lines of programs that are.

#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <sstream>
#include <string>
#include <vector>

#include "shell.hpp"

namespace polarlift {
namespace {

std::vector<std::string> lines_of(const fs::path& file) {
  std::vector<std::string> lines;
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

std::vector<fs::path> manual_pages(const std::vector<std::string>& folders = {"docs"}) {
  std::vector<fs::path> pages{POLARLIFT_ROOT "/README.md"};
  for (const std::string& folder : folders) {
    for (const auto& file : fs::recursive_directory_iterator(POLARLIFT_ROOT "/" + folder)) {
      if (file.path().extension() == ".md") pages.push_back(file);
    }
  }
  return pages;
}

std::string unindented(const std::string& line) {
  return line.substr(std::min(line.find_first_not_of(' '), line.size()));
}

using Manual = Cli;

// A command is an indented line that calls the program. After "$ ", the lines below it are its output.
TEST_F(Manual, SlowEveryCommandRuns) {
  output("mkdir docs build; ln -s '" POLARLIFT_PROGRAM "' build/polarlift");
  std::size_t commands = 0;
  for (const fs::path& page : manual_pages()) {
    const std::vector<std::string> lines = lines_of(page);
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const std::string& line = lines[k];
      const bool shows_output = line.starts_with("    $ ");
      if (!shows_output && !line.starts_with("    polarlift ") && !line.starts_with("    build/polarlift ") &&
          !line.starts_with("    echo ")) {
        continue;
      }
      ++commands;
      const ShellOutcome outcome = shell(line.substr(shows_output ? 6 : 4) + '\n');
      EXPECT_EQ(outcome.code, 0) << page << line << '\n' << outcome.err;
      if (!shows_output) continue;
      std::string expected;
      while (k + 1 < lines.size() && lines[k + 1].starts_with("    ")) expected += lines[++k].substr(4) + '\n';
      EXPECT_EQ(outcome.out, expected) << page << line;
    }
  }
  EXPECT_GT(commands, 30);
}

TEST_F(Manual, EveryLineOfCodeIsFromAnExample) {
  std::string programs;
  for (const auto& file : fs::recursive_directory_iterator(POLARLIFT_EXAMPLES)) {
    if (file.path().extension() != ".cpp" && file.path().filename() != "CMakeLists.txt") continue;
    for (const std::string& line : lines_of(file)) programs += '\n' + unindented(line) + '\n';
  }
  std::size_t checked = 0;
  for (const fs::path& page : manual_pages()) {
    bool is_code = false;
    for (const std::string& line : lines_of(page)) {
      if (line.starts_with("```")) {
        is_code = line.size() > 3 && line != "```pycon";  // tests/python runs those.
      } else if (is_code) {
        ++checked;
        EXPECT_TRUE(has(programs, '\n' + unindented(line) + '\n')) << page << line;
      }
    }
  }
  EXPECT_GT(checked, 30);
}

bool has_heading(const fs::path& page, const std::string& anchor) {
  return std::ranges::any_of(lines_of(page), [&](const std::string& line) {
    if (!line.starts_with('#')) return false;
    std::string own;
    for (const unsigned char c : line.substr(line.find(' ') + 1)) {
      if (std::isalnum(c) != 0 || c == ' ' || c == '-') own += static_cast<char>(c == ' ' ? '-' : std::tolower(c));
    }
    return own == anchor;
  });
}

TEST_F(Manual, EveryLinkLeadsToAFileAndItsHeading) {
  for (const fs::path& page : manual_pages({"docs", "papers"})) {
    for (const std::string& line : lines_of(page)) {
      for (std::size_t at = line.find("]("); at != std::string::npos; at = line.find("](", at + 1)) {
        const std::string link = line.substr(at + 2, line.find(')', at) - at - 2);
        if (line[at - 1] == '&' || link.starts_with("http")) continue;  // A lambda, or another site.
        const std::size_t mark = link.find('#');
        const fs::path file = mark == 0 ? page : page.parent_path() / link.substr(0, mark);
        EXPECT_TRUE(fs::exists(file) && (mark == std::string::npos || has_heading(file, link.substr(mark + 1))))
            << page << link;
      }
    }
  }
}

}  // namespace
}  // namespace polarlift
