#include "polarlift/sdp/parametric/curve_finder.hpp"

#include <algorithm>

#include "polarlift/sdp/models/closure.hpp"
#include "polarlift/sdp/models/substitution.hpp"

namespace polarlift {

CurveFinder::CurveFinder(const StandardForm& form, const Subsolver& solve)
    : solve_(solve), context_(solve.context()), whole_(form), salt_(context_.options().seed) {
  const auto scales_margin = [&](const ExtraEntry& entry) { return entry.k == form.margin; };
  if (form.margin && std::ranges::none_of(form.entries, scales_margin)) closed_.emplace(closure_of(form));
}

Answer CurveFinder::solve_at(const Rational& sample) const {
  return solve_(substituted(whole_.form, sample, context_));
}

CurveFinder::Curves CurveFinder::curves_at(const Rational& sample, const Answer& answer) {
  Curves curves = closed_ && answer.status != Status::infeasible ? by_closure(sample, answer) : Curves();
  if (curves.empty()) {
    curves = first_followed(whole_, [&](std::optional<DefiniteForms> forms) {
      return germs({whole_.form, whole_.program, sample, answer}, forms);
    });
  }
  if (curves.empty()) throw Unlucky("its equations stay singular");
  return curves;
}

std::vector<Germ> CurveFinder::germs(const SolvedSample& solved, std::optional<DefiniteForms> forms) const {
  if (forms) return canonical_germs(solved, *forms, solve_);
  std::optional<Germ> pair = solved.form.margin ? std::nullopt : own_pair(solved, context_);
  return pair ? std::vector{std::move(*pair)} : std::vector<Germ>();
}

CurveFinder::Curves CurveFinder::first_followed(Family& family, const Candidates& candidates) {
  using enum DefiniteForms::Kind;
  const std::vector<std::optional<DefiniteForms>> choices{
      std::nullopt, {{identity, salt_}}, {{diagonal, salt_}}, {{dense, salt_}}};
  for (const std::optional<DefiniteForms>& forms : choices) {
    Curves curves;
    for (const Germ& germ : candidates(forms)) {
      if (curves.emplace_back(curve_through(family, germ)) == nullptr) break;
    }
    if (!curves.empty() && curves.back() != nullptr) return curves;
  }
  return {};
}

const CertificateCurve* CurveFinder::curve_through(Family& family, const Germ& germ) {
  for (const CertificateCurve& curve : family.curves) {
    if (curve.holds(germ, context_)) return &curve;
  }
  const std::optional<RegularGerm> regular = regularised(family.program, germ, context_);
  return regular ? &family.curves.emplace_back(family.program, germ, *regular, context_) : nullptr;
}

// The argument is that of docs/modelling.md. The margin adds to the degree of every part of the whole program.
CurveFinder::Curves CurveFinder::by_closure(const Rational& sample, const Answer& answer) {
  Family& closed = closed_.value();
  const SymbolicProgram& program = closed.program;
  const std::vector<std::size_t> strict = strict_blocks(whole_.form);
  SymbolicBlocks margin = program.scalar(0);
  for (const MatrixEntry& entry : whole_.form.problem.coefficients[whole_.form.margin.value()]) {
    if (std::ranges::count(strict, entry.block) > 0) margin[entry.block](entry.row, entry.column) = entry.value;
  }

  const Answer own = answer.status == Status::feasible ? answer : solve_(substituted(closed.form, sample, context_));
  const SolvedSample solved{closed.form, program, sample, own};
  const auto certificate = [&](std::optional<DefiniteForms> forms) {
    std::vector<Germ> found = germs(solved, forms);
    if (found.empty() || own.status != Status::optimal) return found;
    Germ& pair = found[0];
    Expression open = answer.status == Status::unattained ? inner(margin, pair.dual) : 1;
    for (std::size_t b = 0; answer.status == Status::optimal && b < margin.size(); ++b) {
      if (std::ranges::count(strict, b) > 0) open *= program.minor_sum(pair.slack[b], margin[b].rows());
    }
    if (is_zero_at(program, pair, open, context_)) return std::vector<Germ>();
    keep_nonzero(pair, program, open);
    pair.shape += answer.status == Status::optimal ? 'a' : 'b';
    return found;
  };
  Curves curves = answer.status == Status::feasible ? Curves() : first_followed(closed, certificate);
  if (curves.empty() && answer.status != Status::feasible) return {};

  const Curves point = first_followed(closed, [&](std::optional<DefiniteForms> forms) {
    return forms ? std::vector{strict_point(solved, margin, *forms, solve_)} : std::vector<Germ>();
  });
  if (point.empty()) return {};
  curves.push_back(point[0]);
  return curves;
}

}  // namespace polarlift
