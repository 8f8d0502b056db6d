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

/// Germs that together prove the answer's status and value: see docs/parametric.md.
///
/// Each part is the point of its spectrahedron at which a definite form is least. The forms depend on `salt` alone, and
/// not on the sample. So each part is a semialgebraic function of the parameter, and finitely many germs cover the
/// line. An arbitrary point, such as the answer's, might serve only on ever shorter intervals.
std::vector<Germ> canonical_germs(const SolvedSample& solved, std::uint64_t salt, const Subsolver& solve);

}  // namespace polarlift
