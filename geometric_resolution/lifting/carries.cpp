#include "polarlift/geometric_resolution/lifting/carries.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "polarlift/algebra/base/parallel.hpp"

namespace polarlift {
namespace {

/// The largest primes c 2^22 + 1 below 2^48, so that a digit modulo any other is a reduced residue of both.
constexpr std::array<std::uint64_t, 2> kShadowPrimes{281474846687233, 281474762801153};

/// By slot: whether it is a small combination of others, whose digits can be that same combination of theirs. Such
/// digits are longer than p, and those of a product's two factors may be so by 2^26 between them.
std::vector<bool> small_combinations(const Circuit& circuit, std::size_t degree) {
  std::vector<bool> small(circuit.slots);
  std::vector<double> excess(circuit.slots, 1);
  excess[circuit.q_derivative] = static_cast<double>(degree);
  for (const Circuit::Step& step : circuit.steps) {
    if (step.multiplies || step.is_equation || step.gate.divisor != 1) continue;
    if (std::ranges::count(circuit.numerators, step.out) > 0) continue;
    double sum = 1;
    for (const auto& [slot, c] : step.gate.linear) {
      sum += small[slot] || abs(c) > kCarryRoom ? kCarryRoom : std::abs(c.get_d()) * excess[slot];
    }
    small[step.out] = sum <= kCarryRoom;
    if (small[step.out]) excess[step.out] = sum;
  }
  for (const Circuit::Step& step : circuit.steps) {
    for (const auto& [a, b] : step.gate.products) {
      if (excess[a] * excess[b] * std::max(step.unreduced_weight, 1.0) > kCarryRoom) small[a] = small[b] = false;
    }
  }
  return small;
}

}  // namespace

Lanes derivative_of_negated(const Lanes& minus_q, const PrimeField& field) {
  Lanes result;
  for (std::size_t i = 1; i < minus_q.size(); ++i) {
    const Residue coefficient = field.from_lane(-minus_q[i]);
    result.push_back(field.lane(field.multiply(coefficient, i % field.p())));
  }
  return result;
}

Carries::Shadow::Shadow(const Carries& owner, const PrimeField& field)
    : transform(field, owner.ring_.lanes()),
      expansion(owner.circuit_, field, transform.size(), owner.ring_.field().p(), owner.threads_,
                owner.archive_for(transform)),
      inverse_radix(field.lane(field.inverse(owner.ring_.field().p() % field.p()))) {}

Carries::Carries(const Circuit& circuit, const QuotientRing& ring, int threads, DigitArchive archive)
    : circuit_(circuit),
      ring_(ring),
      threads_(threads),
      archive_(std::move(archive)),
      is_archived_(archive_.transform != nullptr),
      // An archive needs the coefficients of every factor.
      carries_nothing_(!is_archived_ ? small_combinations(circuit, ring.degree()) : std::vector<bool>(circuit.slots)),
      coefficients_(circuit.slots) {
  // An unreduced sum of products is exact modulo the other primes too, and leaves its carry to those that read it.
  for (const Circuit::Step& step : circuit.steps) {
    if (step.unreduced_weight > 0) carries_nothing_[step.out] = true;
  }
  const PrimeField& field = ring.field();
  for (const std::uint64_t prime : kShadowPrimes) shadows_.emplace_back(*this, field.sibling(prime));
  const PrimeField& second = shadows_[1].transform.field();
  const double inverse = second.lane(second.inverse(kShadowPrimes[0] % kShadowPrimes[1]));
  to_high_part_ = {-inverse, inverse};
  to_residue_ = {1, field.lane(kShadowPrimes[0] % field.p())};
}

DigitArchive Carries::archive_for(const Transform& transform) const {
  const auto recall = [this, &transform](std::size_t factor, std::size_t digit, Lanes& scratch) -> const Lanes& {
    if (circuit_.factors[factor] != circuit_.q_derivative) return archived_[digit][factor];
    return scratch = derivative_of_negated(archived_[digit][factor], transform.field());
  };
  return {archive_.window, is_archived_ ? &transform : nullptr, ring_.degree(), recall, archive_.end};
}

void Carries::propagate(Expansion& main) {
  parallel_for(circuit_.slots, threads_, [&](Node slot) {
    if (slot != circuit_.q_derivative && !carries_nothing_[slot]) read_digit(main, slot);
  });
  for (const bool products : {false, true}) {
    parallel_for(circuit_.steps.size(), threads_, [&](std::size_t step) {
      const Node slot = circuit_.steps[step].out;
      if (!carries_nothing_[slot] || circuit_.steps[step].multiplies != products) return;
      for (Shadow& shadow : shadows_) shadow.expansion.defect(step, shadow.expansion[slot]);
    });
  }
  if (is_archived_) {
    std::vector<Lanes>& own = archived_.emplace_back();
    for (const Node slot : circuit_.factors)
      own.push_back(coefficients_[slot == circuit_.q_derivative ? circuit_.minus_q : slot]);
  }
  parallel_for(circuit_.steps.size(), threads_, [&](std::size_t step) {
    if (!carries_nothing_[circuit_.steps[step].out]) carry(main, step);
  });
  for (Shadow& shadow : shadows_) shadow.expansion.advance();
}

void Carries::read_digit(const Expansion& main, Node slot) {
  Lanes& digit = coefficients_[slot];
  digit.clear();
  if (main[slot].empty()) return;
  // Only the first digit of q reaches the degree.
  digit.resize(ring_.degree() + (slot == circuit_.minus_q && main.index() == 0 ? 1 : 0));
  ring_.transform().inverse(main[slot], digit.size(), 0, digit);
  for (Shadow& shadow : shadows_) {
    shadow.transform.forward(digit, shadow.expansion[slot]);
    if (slot != circuit_.minus_q) continue;
    shadow.transform.forward(derivative_of_negated(digit, shadow.transform.field()),
                             shadow.expansion[circuit_.q_derivative]);
  }
}

void Carries::carry(Expansion& main, std::size_t step) {
  const std::size_t length = circuit_.steps[step].multiplies ? 2 * ring_.degree() - 1 : ring_.degree();
  std::array<Lanes, 2> residues;
  for (std::size_t i = 0; i < 2; ++i) {
    Shadow& shadow = shadows_[i];
    Lanes& carried = shadow.expansion.carry(step);
    shadow.expansion.defect(step, carried);
    scale(shadow.transform.field(), carried, shadow.inverse_radix);
    residues[i].assign(whole_chunks(length), 0.0);
    shadow.transform.inverse(carried, length, 0, {residues[i].data(), length});
  }
  const std::array<const double*, 2> both{residues[0].data(), residues[1].data()};
  combine(shadows_[1].transform.field(), residues[1].data(), to_high_part_, both, residues[0].size());
  combine(ring_.field(), residues[0].data(), to_residue_, both, residues[0].size());
  ring_.transform().forward({residues[0].data(), length}, main.carry(step));
}

}  // namespace polarlift
