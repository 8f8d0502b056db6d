#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "polarlift/formats/source.hpp"

namespace polarlift {

/// The variables of one source: those that it declares or, if it declares none, all in order of first use.
/// Faults are thrown as `ParseError`.
class Variables {
 public:
  explicit Variables(const Source& source) : source_(source) {}

  const std::vector<std::string>& names() const { return names_; }
  bool are_declared() const { return declared_; }
  /// The index of a name in `names()`, if it is there.
  std::optional<std::size_t> find(std::string_view name) const;

  /// Starts a declaration, which must come before every use. From then on, an undeclared name is a fault.
  void begin_declaration(std::size_t offset);
  void declare(std::string_view name, std::size_t offset);
  /// The index of a name in `names()`.
  std::size_t use(std::string_view name, std::size_t offset);

  /// Remembers a number such as 2e-1 or 2e1, which is ambiguous if e or e1 turns out to be a variable.
  void note_number(std::string_view text, std::size_t offset);
  /// A name that is defined makes such a number ambiguous too.
  void note_definition(const std::string& name) { defined_.insert(name); }
  bool is_defined(std::string_view name) const { return defined_.contains(std::string(name)); }
  /// Refuses the first ambiguous number. Call it once every variable is known.
  void check_numbers() const;

 private:
  struct Number {
    std::string_view text;
    std::size_t offset;
  };

  bool add(const std::string& name);

  const Source& source_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> indices_;
  std::unordered_set<std::string> defined_;
  std::vector<Number> doubtful_;
  bool declared_ = false;
  bool used_ = false;
};

}  // namespace polarlift
