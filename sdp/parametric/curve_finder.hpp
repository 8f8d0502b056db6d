#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/sdp/parametric/certificate_curve.hpp"
#include "polarlift/sdp/parametric/certificate_germs.hpp"

namespace polarlift {

/// Finds the curves of a certificate at a sample. It remembers them, since one often serves many samples.
class CurveFinder {
 public:
  CurveFinder(const StandardForm& form, const Subsolver& solve);

  Answer solve_at(const Rational& sample) const;
  /// Curves that together prove that answer's status. The first has the value. Throws `Unlucky` if there are none.
  std::vector<const CertificateCurve*> curves_at(const Rational& sample, const Answer& answer);
  void redraw_forms() { ++salt_; }

 private:
  struct Family {
    explicit Family(StandardForm own) : form(std::move(own)), program(form) {}

    StandardForm form;
    SymbolicProgram program;
    std::deque<CertificateCurve> curves;
  };

  using Curves = std::vector<const CertificateCurve*>;
  /// Lists of germs, of which the cheapest come first. A list may be empty.
  using Candidates = std::function<std::vector<Germ>(std::optional<DefiniteForms>)>;

  /// The curves of the first list whose germs can all be followed; or none.
  Curves first_followed(Family& family, const Candidates& candidates);
  const CertificateCurve* curve_through(Family& family, const Germ& germ);
  std::vector<Germ> germs(const SolvedSample& solved, std::optional<DefiniteForms> forms) const;
  /// For strict inequalities: from a point that satisfies them, and a certificate of their closure.
  Curves by_closure(const Rational& sample, const Answer& answer);

  const Subsolver& solve_;
  Context& context_;
  Family whole_;
  std::optional<Family> closed_;
  std::uint64_t salt_;
};

}  // namespace polarlift
