#pragma once

#include <optional>
#include <vector>

#include "polarlift/algebra/base/context.hpp"
#include "polarlift/geometric_resolution/fibre.hpp"
#include "polarlift/sdp/parametric/germ.hpp"

namespace polarlift {

/// A germ as a regular solution of a square system, which Newton's iteration can follow along the parameter.
struct RegularGerm {
  System square;
  /// All the equations, of which the square system has some. They include that no matrix gains rank.
  std::vector<Node> conditions;
  /// The unknowns of the certificate that are not zero, and the generator. The square system has more.
  std::vector<Node> coordinates;
  /// Linear stages that give those further unknowns.
  std::vector<System> completion;
  /// While none of these vanishes, no matrix loses rank, so each stays semidefinite.
  std::vector<Node> signs;
  /// Whether the germ is a strictly complementary optimal pair, and the only one.
  bool is_only_pair = false;
};

/// Nothing if the sample is special, or if a part's cost is. It works at one point modulo a prime, a part at a time:
///
/// - Each matrix gets a chart for its kernel, whose equations keep the rank.
/// - If the solutions of a largest independent set of equations violate the others, the equations are not reduced. They
///   are then deflated: a vector in the Jacobian's kernel joins the unknowns (Leykin, Verschelde and Zhao 2006;
///   Hauenstein and Wampler 2013).
/// - If the solution is not isolated, Lagrange's conditions for the part's cost join the equations.
std::optional<RegularGerm> regularised(const SymbolicProgram& program, const Germ& germ, Context& context);

/// The germ and its conjugates modulo a prime, with the parameter and the multipliers.
Fibre reduction(const SymbolicProgram& program, const Germ& germ, const PrimeField& field, Context& context);

/// Decided modulo a random prime.
bool is_zero_at(const SymbolicProgram& program, const Germ& germ, const Expression& g, Context& context);

}  // namespace polarlift
