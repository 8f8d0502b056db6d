#include "polarlift/formats/variables.hpp"

#include <fmt/format.h>

#include "polarlift/formats/lexer.hpp"

namespace polarlift {
namespace {

/// x[1, 2] and x[1,2] are one variable.
std::string without_spaces(std::string_view name) {
  std::string result(name);
  std::erase(result, ' ');
  return result;
}

}  // namespace

void Variables::begin_declaration(std::size_t offset) {
  if (used_ && !declared_) source_.fail(offset, "declare the variables before the first use of one");
  declared_ = true;
}

void Variables::declare(std::string_view name, std::size_t offset) {
  if (!add(without_spaces(name))) source_.fail(offset, fmt::format("{} is declared twice", excerpt(name)));
}

std::size_t Variables::use(std::string_view name, std::size_t offset) {
  used_ = true;
  const std::string key = without_spaces(name);
  if (add(key) && declared_) source_.fail(offset, fmt::format("undeclared name {}", excerpt(name)));
  return indices_.at(key);
}

bool Variables::add(const std::string& name) {
  const bool added = indices_.try_emplace(name, names_.size()).second;
  if (added) names_.push_back(name);
  return added;
}

void Variables::note_number(std::string_view text, std::size_t offset) {
  const std::size_t mark = text.find_first_of(".eE");
  if (mark != std::string_view::npos && text[mark] != '.') doubtful_.push_back({text, offset});
}

void Variables::check_numbers() const {
  for (const Number& number : doubtful_) {
    std::string_view name = number.text.substr(number.text.find_first_of("eE"));
    name = name.substr(0, name.find_first_not_of("eE0123456789"));
    if (!indices_.contains(std::string(name))) continue;
    source_.fail(number.offset,
                 fmt::format("{} is ambiguous, since {} is a variable: write a product with '*', or a number with a "
                             "decimal point",
                             excerpt(number.text), excerpt(name)));
  }
}

}  // namespace polarlift
