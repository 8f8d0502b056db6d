#include "polarlift/formats/models/radicals.hpp"

#include <fmt/format.h>

#include "polarlift/algebra/number_fields/adjoin.hpp"
#include "polarlift/formats/models/calculator.hpp"
#include "polarlift/formats/text/limits.hpp"

namespace polarlift {

std::optional<Rational> rational_root(const Rational& radicand, std::size_t n) {
  Rational root;
  if (mpz_root(root.get_num_mpz_t(), radicand.get_num_mpz_t(), n) == 0) return std::nullopt;
  if (mpz_root(root.get_den_mpz_t(), radicand.get_den_mpz_t(), n) == 0) return std::nullopt;
  return root;
}

Algebraic Radicals::root(const Algebraic& radicand, std::size_t n, Arithmetic& arithmetic, std::size_t offset) {
  std::size_t words = 1 + stored_bits(radicand) / GMP_NUMB_BITS;
  arithmetic.spend(words, offset);
  if (radicand.is_rational()) {
    if (const std::optional<Rational> exact = rational_root(radicand.rational(), n)) return *exact;
  }
  Key key{n, radicand.coefficients()};
  if (const auto found = known_.find(key); found != known_.end()) {
    arithmetic.spend(stored_bits(found->second) / GMP_NUMB_BITS, offset);
    return found->second;
  }

  const auto refuse = [&] {
    source_.fail(offset, fmt::format("with this root, the field of the coefficients is over the limit of degree {}",
                                     limits::kFieldDegree));
  };
  // The root may lie in the field already, so this is only a bound on the degree. It is the size of the work.
  const std::size_t dimension = n * (field_ ? field_->degree() : 1);
  if (dimension > 8 * limits::kFieldDegree) refuse();
  if (field_) {
    for (const Integer& c : field_->polynomial()) words += bits(c) / GMP_NUMB_BITS;
  }
  // Long radicands can give conjugates that are very close, and telling those apart is quadratic in their length.
  arithmetic.spend(dimension * dimension * words * (4 + words / 2), offset);
  Context context;
  const Adjunction larger = adjoin_root(field_, radicand, n, context);
  if (larger.field && larger.field->degree() > limits::kFieldDegree) refuse();

  const std::shared_ptr<const NumberField> smaller = std::exchange(field_, larger.field);
  if (!smaller || smaller == field_) return known_[std::move(key)] = larger.number;

  const auto embedded = [&](const Key& old) {
    return Key{old.first, Algebraic(smaller, old.second).embedded(larger.generator).coefficients()};
  };
  arithmetic.spend(known_.size() * dimension * dimension * words, offset);
  for (const auto& [old, value] : std::exchange(known_, {})) known_[embedded(old)] = value.embedded(larger.generator);
  known_[embedded(key)] = larger.number;
  throw FieldOutgrown();
}

}  // namespace polarlift
