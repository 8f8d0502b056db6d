#include "polarlift/geometric_resolution/kept_fibre.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "polarlift/algebra/base/kept_work.hpp"
#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

/// Lanes depend on the instruction set, and coefficients do not.
void encode_element(ByteWriter& out, const QuotientRing& ring, const Lanes& value) {
  out.words(value.empty() || ring.degree() == 0 ? ModularPolynomial() : ring.polynomial(value));
}

}  // namespace

CountedFibre kept_fibre(const std::string& kind, const std::function<std::uint64_t()>& inputs, const PrimeField& field,
                        const std::vector<Node>& nodes, Context& context, const std::function<CountedFibre()>& find) {
  if (!context.folder()) return find();
  KeptWork kept(kind, checksum(ByteWriter().word(field.p()).word(nodes.size()).bytes(), inputs()), context);
  CountedFibre found{no_point(field), {}};
  const bool is_loaded = kept.load([&](ByteReader& in) {
    // Under a cap, the products that are left decide what is tried next.
    if (const std::uint64_t products = in.word(); context.is_capped()) context.count_products(products);
    found.fibre.ring = QuotientRing(field, in.words());
    found.orders = in.words();
    while (!in.empty()) {
      Lanes& value = found.fibre.values[nodes.at(in.word())];
      if (const ModularPolynomial coefficients = in.words(); !coefficients.empty())
        value = found.fibre.ring.element(coefficients);
    }
  });
  if (is_loaded) return found;

  const std::uint64_t products_before = figure_so_far(context, "product_coefficients");
  found = find();
  if (found.fibre.ring.is_split()) return found;
  kept.save([&](ByteWriter& out) {
    out.word(figure_so_far(context, "product_coefficients") - products_before)
        .words(found.fibre.ring.q())
        .words(found.orders);
    for (const auto& [node, value] : found.fibre.values) {
      out.word(static_cast<std::uint64_t>(std::ranges::find(nodes, node) - nodes.begin()));
      encode_element(out, found.fibre.ring, value);
    }
  });
  return found;
}

std::uint64_t hash_of(const System& system, const std::vector<Node>& nodes, const Fibre& fibre) {
  System whole = system;
  whole.nonzero = joined(system.nonzero, nodes);
  ByteWriter out;
  out.word(system.equations.size()).word(system.unknowns.size()).word(nodes.size());
  out.word(fibre.ring.field().p()).word(fibre.degree());
  if (!fibre.ring.is_split()) {
    out.words(fibre.ring.q());
    for (const auto& entry : fibre.values) encode_element(out, fibre.ring, entry.second);
  }
  return checksum(out.bytes(), fingerprint(whole).hash());
}

}  // namespace polarlift
