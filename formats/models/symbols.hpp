#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "polarlift/formats/expressions/variables.hpp"
#include "polarlift/formats/models/calculator.hpp"
#include "polarlift/formats/text/notes.hpp"
#include "polarlift/sdp/answer.hpp"

namespace polarlift {

/// The names of a model: its scalar variables, its matrix variables and its definitions. A name has one meaning in the
/// whole file. Faults are thrown as `ParseError`.
class Symbols {
 public:
  Symbols(const Source& source, Variables& variables, Calculator& calculator, Notes& notes)
      : source_(source), variables_(variables), calculator_(calculator), notes_(notes) {}

  /// The real unknowns, in order of declaration or first use.
  const std::vector<std::string>& unknowns() const { return unknowns_; }
  const std::vector<MatrixVariable>& matrices() const { return matrices_; }
  /// Whether the name is a variable, is defined, or is an entry of something defined.
  bool is_known(std::string_view name) const;
  bool names_a_matrix(std::string_view name) const;

  void declare_scalar(std::string_view name, std::size_t offset);
  /// `matrix.first` is ignored.
  void declare_matrix(MatrixVariable matrix, std::size_t offset);
  void define(std::string_view name, Quantity value, std::size_t offset);
  /// A name that is not known becomes a variable, as `Variables::use` allows.
  Quantity value_of(std::string_view name, std::size_t offset);

  /// Adds a note, once, if the name is an undeclared scalar variable. It stands where a matrix is likelier.
  void doubt_scalar(std::string_view name, std::size_t offset);
  /// Remembers a statement a = 2, which is an equality, and may have been meant as a definition.
  void note_assignment(std::string_view name) { assigned_.emplace(name); }
  /// What ends the refusal of a product of unknowns, if one of them was assigned.
  std::string advice_on_constants(const Factors& product) const;
  /// What ends the refusal of a value in which an undeclared i, j, I or im occurs.
  std::string advice_on_imaginary(const Quantity& value) const;

 private:
  using Definitions = std::unordered_map<std::string, Quantity>;

  /// The definition of `key`, or of the P in P[1,2]; or null.
  const Definitions::value_type* definition(const std::string& key) const;
  Quantity indexed(const Definitions::value_type& whole, std::string_view key, std::size_t offset);
  void require_new(const std::string& key, std::size_t offset);
  void review_new_variable(std::string_view name, std::size_t offset);
  Factors add_unknown(std::string name, bool imaginary = false);

  const Source& source_;
  Variables& variables_;
  Calculator& calculator_;
  Notes& notes_;
  std::vector<std::string> unknowns_;
  std::vector<Factors> scalars_;  // The unknown of each of `variables_.names()`.
  std::vector<MatrixVariable> matrices_;
  Definitions definitions_;
  std::unordered_set<std::string> assigned_;
  std::unordered_set<std::size_t> doubted_;
  std::unordered_set<std::string> stems_;  // The x of each name like x[1].
  std::size_t scalars_in_stems_ = 0;       // They are added only when something is defined.
};

}  // namespace polarlift
