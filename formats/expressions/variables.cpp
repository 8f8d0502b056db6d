#include "polarlift/formats/expressions/variables.hpp"

#include <fmt/format.h>

#include "polarlift/formats/text/lexer.hpp"
#include "polarlift/formats/text/unicode.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {
namespace {

bool names_a_constant(std::string_view written) {
  const std::string name = words::lower_case(written);
  return name == "inf" || name == "infinity" || name == "nan" || name == "pi" || name == "π";
}

/// As in 1_000, and in Fortran's 1.5D-3.
bool continues_a_number(std::string_view text, std::size_t offset, std::string_view name) {
  const auto is_digit = [&](std::size_t at) {
    return at < text.size() && unicode::is_digit(static_cast<unsigned char>(text[at]));
  };
  if (offset == 0 || !is_digit(offset - 1)) return false;
  if (name[0] == '_') return is_digit(offset + 1);
  const std::size_t before_digits = text.find_last_not_of("0123456789", offset - 1);
  const bool has_point = before_digits != std::string_view::npos && text[before_digits] == '.';
  return has_point && (name == "D" || name == "d") && is_digit(offset + 2) &&
         (text[offset + 1] == '-' || text[offset + 1] == '+');
}

}  // namespace

std::optional<std::size_t> Variables::find(std::string_view name) const {
  const auto entry = indices_.find(words::without_spaces(name));
  return entry == indices_.end() ? std::nullopt : std::optional(entry->second);
}

void Variables::begin_declaration(std::size_t offset) {
  if (used_ && !declared_) source_.fail(offset, "declare the variables before the first use of one");
  declared_ = true;
}

void Variables::declare(std::string_view name, std::size_t offset) {
  if (!add(words::without_spaces(name))) source_.fail(offset, fmt::format("{} is declared twice", excerpt(name)));
}

std::size_t Variables::use(std::string_view name, std::size_t offset) {
  used_ = true;
  const std::string key = words::without_spaces(name);
  const bool is_new = add(key);
  if (is_new && declared_) {
    const bool is_product =
        !words::joined_names(key, [&](std::string_view part) { return find(part) || is_defined(part); }).empty();
    source_.fail(offset, fmt::format("undeclared name {}{}", excerpt(name), is_product ? ": a product needs '*'" : ""));
  }
  if (is_new && names_a_constant(key)) {
    source_.fail(offset,
                 fmt::format("{} is no rational number; if it is a variable, declare it or rename it", excerpt(name)));
  }
  if (!declared_ && continues_a_number(source_.text(), offset, name)) {
    source_.fail(offset, fmt::format("{} could be part of the number before it: write a product with '*', an exponent "
                                     "with 'e', and no '_' between digits",
                                     excerpt(name)));
  }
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
    if (!indices_.contains(std::string(name)) && !is_defined(name)) continue;
    source_.fail(number.offset,
                 fmt::format("{} is ambiguous, since {} is a variable: write a product with '*', or a number with a "
                             "decimal point",
                             excerpt(number.text), excerpt(name)));
  }
}

}  // namespace polarlift
