#pragma once

#include <cstddef>
#include <exception>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/algebra/number_fields/number_field.hpp"
#include "polarlift/formats/text/arithmetic.hpp"

namespace polarlift {

/// The n-th root of a rational that is not negative, if that root is rational.
std::optional<Rational> rational_root(const Rational& radicand, std::size_t n);

/// The irrational numbers that were computed so far belong to a field that `Radicals` has replaced.
struct FieldOutgrown : std::exception {};

/// The real roots in one source, in the one field that holds them all.
class Radicals {
 public:
  explicit Radicals(const Source& source) : source_(source) {}

  /// The n-th root of a number that is not negative. Throws `ParseError` at `offset` if the field would be over the
  /// limit. Throws `FieldOutgrown` if it extends a field other than Q: the reading must then start again with this
  /// object, which happens at most log2 `limits::kFieldDegree` times.
  Algebraic root(const Algebraic& radicand, std::size_t n, Arithmetic& arithmetic, std::size_t offset);

 private:
  using Key = std::pair<std::size_t, std::vector<Rational>>;  // n, and the coefficients of the radicand.

  const Source& source_;
  std::shared_ptr<const NumberField> field_;
  std::map<Key, Algebraic> known_;
};

/// Calls `read(radicals)` until it does not throw `FieldOutgrown`.
template <class Read>
auto with_radicals(const Source& source, Read read) {
  for (Radicals radicals(source);;) {
    try {
      return read(radicals);
    } catch (const FieldOutgrown&) {
      continue;
    }
  }
}

}  // namespace polarlift
