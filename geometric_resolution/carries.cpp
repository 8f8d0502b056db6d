#include "polarlift/geometric_resolution/carries.hpp"

#include <cstdint>

namespace polarlift {
namespace {

/// The largest primes c 2^22 + 1 below 2^48, so that a digit modulo any other is a reduced residue of both.
constexpr std::array<std::uint64_t, 2> kShadowPrimes{281474846687233, 281474762801153};

std::size_t whole_chunks(std::size_t size) { return (size + kChunk - 1) / kChunk * kChunk; }

}  // namespace

Lanes derivative_of_negated(const Lanes& minus_q, const PrimeField& field) {
  Lanes result;
  for (std::size_t i = 1; i < minus_q.size(); ++i) {
    const Residue coefficient = field.from_lane(-minus_q[i]);
    result.push_back(field.lane(field.multiply(coefficient, i % field.p())));
  }
  return result;
}

Carries::Carries(const Circuit& circuit, const QuotientRing& ring, std::size_t expected_length)
    : circuit_(circuit), ring_(ring), coefficients_(circuit.slots) {
  const PrimeField& field = ring.field();
  for (const std::uint64_t prime : kShadowPrimes) {
    const PrimeField other = field.sibling(prime);
    shadows_.push_back({Transform(other, ring.lanes()),
                        Expansion(circuit, other, ring.lanes(), field.p(), expected_length),
                        other.lane(other.inverse(field.p() % prime))});
  }
  const PrimeField& second = shadows_[1].transform.field();
  const double inverse = second.lane(second.inverse(kShadowPrimes[0] % kShadowPrimes[1]));
  to_high_part_ = {-inverse, inverse};
  to_residue_ = {1, field.lane(kShadowPrimes[0] % field.p())};
}

void Carries::propagate(Expansion& main) {
  for (Node slot = 0; slot < circuit_.slots; ++slot) {
    if (slot != circuit_.q_derivative) read_digit(main, slot);
  }
  LaneSum sum;
  for (std::size_t step = 0; step < circuit_.steps.size(); ++step) carry(main, step, sum);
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

void Carries::carry(Expansion& main, std::size_t step, LaneSum& sum) {
  const std::size_t length = circuit_.steps[step].multiplies ? 2 * ring_.degree() - 1 : ring_.degree();
  std::array<Lanes, 2> residues;
  for (std::size_t i = 0; i < 2; ++i) {
    Shadow& shadow = shadows_[i];
    Lanes& carried = shadow.expansion.carry(step);
    shadow.expansion.defect(step, sum, carried);
    sum.add(shadow.inverse_radix, carried).evaluate(shadow.transform.field(), carried);
    residues[i].assign(whole_chunks(length), 0.0);
    shadow.transform.inverse(carried, length, 0, {residues[i].data(), length});
  }
  const std::array<const double*, 2> both{residues[0].data(), residues[1].data()};
  combine(shadows_[1].transform.field(), residues[1].data(), to_high_part_, both, residues[0].size());
  combine(ring_.field(), residues[0].data(), to_residue_, both, residues[0].size());
  ring_.transform().forward({residues[0].data(), length}, main.carry(step));
}

}  // namespace polarlift
