#include "polarlift/geometric_resolution/encoding.hpp"

#include <utility>

#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

void encode_gate(ByteWriter& out, const Gate& gate) {
  out.word(gate.products.size());
  for (const auto& [a, b] : gate.products) out.word(a).word(b);
  out.word(gate.linear.size());
  for (const auto& [a, coefficient] : gate.linear) out.word(a).integer(coefficient);
  out.integer(gate.constant).integer(gate.divisor);
}

Gate decode_gate(ByteReader& in) {
  Gate gate;
  gate.products.resize(in.count());
  for (auto& product : gate.products) product = {in.word(), in.word()};
  gate.linear.resize(in.count());
  for (auto& term : gate.linear) term = {in.word(), in.integer()};
  gate.constant = in.integer();
  gate.divisor = in.integer();
  return gate;
}

void encode_polynomial(ByteWriter& out, const Polynomial& f) {
  out.word(f.size());
  for (const Integer& coefficient : f) out.integer(coefficient);
}

Polynomial decode_polynomial(ByteReader& in) {
  Polynomial f(in.count());
  for (Integer& coefficient : f) coefficient = in.integer();
  return f;
}

}  // namespace

void encode(ByteWriter& out, const std::vector<System>& systems) {
  const Program& program = systems.front().program();
  out.word(program.size());
  for (Node node = 0; node < program.size(); ++node) {
    out.word(program[node].is_variable ? 1 : 0);
    if (!program[node].is_variable) encode_gate(out, program[node]);
  }
  out.word(systems.size());
  for (const System& system : systems) out.words(system.unknowns).words(system.equations).words(system.nonzero);
}

std::vector<System> decode_systems(ByteReader& in) {
  System shared;
  // Expressions would rearrange the gates, and the installed class has no other way to add one.
  auto& program = const_cast<Program&>(shared.program());  // NOLINT(cppcoreguidelines-pro-type-const-cast)
  for (std::size_t left = in.count(); left > 0; --left)
    in.word() == 1 ? program.variable() : program.gate(decode_gate(in));
  std::vector<System> systems(in.count(), shared);
  for (System& system : systems) {
    system.unknowns = in.words();
    system.equations = in.words();
    system.nonzero = in.words();
  }
  return systems;
}

void encode(ByteWriter& out, const Parametrization& points) {
  encode_polynomial(out, points.q);
  encode_polynomial(out, points.denominator);
  out.word(points.numerators.size());
  for (const Polynomial& numerator : points.numerators) encode_polynomial(out, numerator);
}

Parametrization decode_parametrization(ByteReader& in) {
  Parametrization points{decode_polynomial(in), decode_polynomial(in), std::vector<Polynomial>(in.count())};
  for (Polynomial& numerator : points.numerators) numerator = decode_polynomial(in);
  return points;
}

}  // namespace polarlift
