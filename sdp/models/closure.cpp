#include "polarlift/sdp/models/closure.hpp"

#include <algorithm>

#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/sdp/programs/program.hpp"

namespace polarlift {
namespace {

/// That of [[e, 1], [1, s]].
std::size_t margin_block(const StandardForm& form) {
  return form.problem.coefficients[form.margin.value() + 1].front().block;
}

}  // namespace

StandardForm closure_of(StandardForm form) {
  const std::size_t block = margin_block(form);
  for (std::vector<MatrixEntry>& entries : form.problem.coefficients) {
    std::erase_if(entries, [&](const MatrixEntry& entry) { return entry.block == block; });
  }
  form.problem.coefficients[form.margin.value()].clear();
  form.margin.reset();
  return form;
}

std::vector<std::size_t> strict_blocks(const StandardForm& form) {
  std::vector<std::size_t> blocks;
  for (const MatrixEntry& entry : form.problem.coefficients[form.margin.value()]) {
    if (entry.block != margin_block(form)) blocks.push_back(entry.block);
  }
  return blocks;
}

// The margin's matrix is diagonal and negative outside its own block, so its pairing with Z has no cancellation.
bool weighs_on_margin(const StandardForm& form, const Certificate& certificate, const Polynomial& q) {
  const Layout layout = program_of(form.problem).layout;
  return std::ranges::any_of(form.problem.coefficients[form.margin.value()], [&](const MatrixEntry& entry) {
    if (entry.block == margin_block(form)) return false;
    const std::size_t index = layout.index(entry.block, entry.row, entry.column);
    if (!certificate.dual_numerators.empty()) return !divides(q, certificate.dual_numerators.at(index));
    return std::ranges::any_of(certificate.dual.value().at(index), [](const Rational& a) { return sgn(a) != 0; });
  });
}

}  // namespace polarlift
