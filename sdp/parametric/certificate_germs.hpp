#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "polarlift/sdp/parametric/germ.hpp"
#include "polarlift/sdp/parametric/subsolver.hpp"

namespace polarlift {

/// A program with a parameter, and its solution at one rational value of that.
struct SolvedSample {
  const StandardForm& form;
  const SymbolicProgram& program;
  Rational sample;
  const Answer& answer;
};

/// The answer's own optimal pair, if it came from the homotopy on the whole problem. It can be followed only if it is
/// the one optimal pair, but then costs no arithmetic in its field.
std::optional<Germ> own_pair(const SolvedSample& solved, Context& context);

/// The definite matrices whose pairings choose the parts of a certificate. The plainer ones respect more of the
/// program's structure, and so give curves of lower degree, but may leave a choice.
struct DefiniteForms {
  enum class Kind { identity, diagonal, dense };

  Kind kind = Kind::identity;
  std::uint64_t salt = 0;
};

/// Germs that together prove the answer's status and value: see docs/parametric.md.
///
/// Each part is the point of its spectrahedron at which a definite form is least. The forms do
/// not depend on the sample. So each part is a semialgebraic function of the parameter, and finitely many germs cover
/// the line. An arbitrary point, such as the answer's, might serve only on ever shorter intervals.
std::vector<Germ> canonical_germs(const SolvedSample& solved, DefiniteForms forms, const Subsolver& solve);

/// For the closure of a program with strict inequalities: a point that satisfies those. `margin` is the matrix of their
/// e.
Germ strict_point(const SolvedSample& closed, const SymbolicBlocks& margin, DefiniteForms forms,
                  const Subsolver& solve);

/// Adds the condition that g is not zero, by its reciprocal.
void keep_nonzero(Germ& germ, const SymbolicProgram& program, const Expression& g);

}  // namespace polarlift
