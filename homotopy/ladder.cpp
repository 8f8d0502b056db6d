#include "polarlift/homotopy/ladder.hpp"

#include <utility>

namespace polarlift {

Fibre ascend(const System& curve, RegularFibre below, const Rung& rung, Context& context) {
  const ModularPolynomial already_zero = zeros(curve, below.fibre, {rung.cut.equation});
  if (already_zero.size() > 1) below = regular_part(curve, without(below.fibre, already_zero), context);
  return solutions_in(rung.system, completed(cut(curve, below, rung.cut, context), rung.completion, context));
}

RegularFibre climb(const Ladder& ladder, Fibre ground, Context& context, std::vector<std::size_t>* degrees) {
  const Context::Phase phase(context, "ladder");
  const System* curve = &ladder.ground;
  RegularFibre fibre = regular_part(*curve, std::move(ground), context);
  for (const Rung& rung : ladder.rungs) {
    fibre = regular_part(rung.system, ascend(*curve, std::move(fibre), rung, context), context);
    context.record_maximum("largest_rung", fibre.fibre.degree());
    if (degrees != nullptr) degrees->push_back(fibre.fibre.degree());
    curve = &rung.system;
  }
  return fibre;
}

}  // namespace polarlift
