#include "polarlift/formats/models/symbols.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "polarlift/formats/text/lexer.hpp"
#include "polarlift/formats/text/words.hpp"

namespace polarlift {

const Symbols::Definitions::value_type* Symbols::definition(const std::string& key) const {
  if (definitions_.empty()) return nullptr;
  for (const std::size_t length : {key.size(), key.rfind('['), key.find('[')}) {
    if (length == std::string::npos) break;
    if (const auto found = definitions_.find(key.substr(0, length)); found != definitions_.end()) return &*found;
  }
  return nullptr;
}

bool Symbols::is_known(std::string_view name) const {
  return variables_.find(name) || definition(words::without_spaces(name)) != nullptr;
}

bool Symbols::names_a_matrix(std::string_view name) const {
  if (definitions_.empty()) return false;
  const auto found = definitions_.find(words::without_spaces(name));
  return found != definitions_.end() && found->second.is_matrix;
}

Factors Symbols::add_unknown(std::string name, bool imaginary) {
  unknowns_.push_back(std::move(name));
  return {.high = static_cast<std::uint32_t>(unknowns_.size()), .imaginary = imaginary};
}

void Symbols::declare_scalar(std::string_view name, std::size_t offset) {
  if (const auto* other = definition(words::without_spaces(name))) {
    source_.fail(offset, excerpt(other->first) + " is already defined");
  }
  variables_.declare(name, offset);
  scalars_.push_back(add_unknown(variables_.names().back()));
}

void Symbols::require_new(const std::string& key, std::size_t offset) {
  const auto add_stems = [&](const std::string& name) {
    if (name.find('[') == std::string::npos) return;
    stems_.insert(name.substr(0, name.find('[')));
    stems_.insert(name.substr(0, name.rfind('[')));
  };
  while (scalars_in_stems_ < scalars_.size()) add_stems(variables_.names()[scalars_in_stems_++]);
  if (const auto* other = definition(key)) source_.fail(offset, excerpt(other->first) + " is already defined");
  if (variables_.find(key)) {
    source_.fail(offset, excerpt(key) + " is already a scalar variable: define a name before its first use");
  }
  if (stems_.contains(key)) {
    source_.fail(offset, excerpt(key) + " is already in use with an index: define a name before its first use");
  }
  add_stems(key);
}

void Symbols::define(std::string_view name, Quantity value, std::size_t offset) {
  std::string key = words::without_spaces(name);
  require_new(key, offset);
  variables_.note_definition(key);
  definitions_.emplace(std::move(key), std::move(value));
}

void Symbols::declare_matrix(MatrixVariable matrix, std::size_t offset) {
  using enum MatrixVariable::Kind;
  const std::string& name = matrix.name;
  if (name.find_first_of("[{") != std::string::npos) {
    source_.fail(offset, "the name of a matrix variable has no index in brackets: write P1 or P_1");
  }
  Quantity value = calculator_.zeros(matrix.rows, matrix.columns, offset);
  calculator_.arithmetic().spend(matrix.rows * matrix.columns * (3 + name.size() / sizeof(mp_limb_t)), offset);
  matrix.first = unknowns_.size();
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    for (std::size_t j = matrix.kind == general ? 0 : i; j < matrix.columns; ++j) {
      const std::string entry = fmt::format("{}[{},{}]", name, i + 1, j + 1);
      const bool is_complex = matrix.kind == hermitian && i != j;
      const Slot real{.factors = add_unknown(is_complex ? "Re_" + entry : entry)};
      value.terms.emplace(real.at(i, j), 1);
      if (matrix.kind != general) value.terms.emplace(real.at(j, i), 1);
      if (!is_complex) continue;
      const Slot imaginary{.factors = add_unknown("Im_" + entry, true)};
      value.terms.emplace(imaginary.at(i, j), 1);
      value.terms.emplace(imaginary.at(j, i), -1);
    }
  }
  Quantity real_part = matrix.kind == hermitian ? calculator_.copy(value, offset) : Quantity();
  define(name, std::move(value), offset);
  if (matrix.kind == hermitian) {
    // So the name of each unknown means that unknown in the text too.
    define("Im_" + name, real_part.split_off_imaginary(), offset);
    define("Re_" + name, std::move(real_part), offset);
  }
  matrices_.push_back(std::move(matrix));
}

Quantity Symbols::indexed(const Definitions::value_type& whole, std::string_view key, std::size_t offset) {
  const auto& [name, matrix] = whole;
  if (!matrix.is_matrix) source_.fail(offset, excerpt(name) + " is a scalar, so it takes no index");
  std::vector<std::size_t> indices;
  for (const char* at = key.data() + name.size(); at != key.data() + key.size();) {
    std::size_t index = 0;  // It stays 0 if it is too large.
    const char* const stop = std::from_chars(at, key.data() + key.size(), index).ptr;
    if (stop != at) indices.push_back(index);
    at = std::max(stop, at + 1);
  }
  if (indices.size() == 1 && matrix.is_vector()) indices.insert(matrix.rows == 1 ? indices.begin() : indices.end(), 1);
  if (indices.size() != 2 || indices[0] - 1 >= matrix.rows || indices[1] - 1 >= matrix.columns) {
    source_.fail(offset, fmt::format("{} is no entry of {}, which is {}; rows and columns count from 1", excerpt(key),
                                     excerpt(name), matrix.shape()));
  }
  return calculator_.entry(matrix, indices[0] - 1, indices[1] - 1, offset);
}

/// As in P12 or P_{1,2}, beside a matrix P.
void Symbols::review_new_variable(std::string_view name, std::size_t offset) {
  if (definitions_.empty()) return;
  const std::string plain = words::plain_spelling(name);
  const std::string stem = plain.substr(0, plain.find_first_of("0123456789"));
  if (stem.size() == plain.size() || !names_a_matrix(stem)) return;
  notes_.add(offset,
             fmt::format("{} is read as a variable of its own, not as an entry of {}, whose indices go in square "
                         "brackets; declare the variables to confirm that",
                         excerpt(name), excerpt(stem)));
}

Quantity Symbols::value_of(std::string_view name, std::size_t offset) {
  if (!definitions_.empty()) {
    const std::string key = words::without_spaces(name);
    if (const auto* found = definition(key)) {
      return found->first == key ? calculator_.copy(found->second, offset) : indexed(*found, key, offset);
    }
  }
  const std::size_t index = variables_.use(name, offset);
  if (index == scalars_.size()) {
    scalars_.push_back(add_unknown(variables_.names().back()));
    review_new_variable(name, offset);
  }
  return Quantity::scalar(1, scalars_[index]);
}

void Symbols::doubt_scalar(std::string_view name, std::size_t offset) {
  const std::optional<std::size_t> index = variables_.find(name);
  if (variables_.are_declared() || !index || !doubted_.insert(*index).second) return;
  notes_.add(offset, excerpt(name) +
                         " is read as a scalar variable; declare a matrix with 'symmetric', 'hermitian' or "
                         "'matrix', or declare the variables to confirm that");
}

std::string Symbols::advice_on_constants(const Factors& product) const {
  for (const std::size_t k : {product.low, product.high}) {
    if (assigned_.contains(unknowns_[k - 1]))
      return "; to make " + excerpt(unknowns_[k - 1]) + " a constant, put 'let' before its value";
  }
  return "";
}

std::string Symbols::advice_on_imaginary(const Quantity& value) const {
  if (variables_.are_declared()) return "";
  for (const char* name : {"i", "j", "I", "im"}) {
    const std::optional<std::size_t> index = variables_.find(name);
    const auto has_it = [&](const auto& term) {
      return term.first.factors.high == scalars_[*index].high || term.first.factors.low == scalars_[*index].high;
    };
    if (index && std::ranges::any_of(value.terms, has_it)) {
      return fmt::format("; '{0}' is a variable here, unless the file starts with 'imaginary {0}'", name);
    }
  }
  return "";
}

}  // namespace polarlift
