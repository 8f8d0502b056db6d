#pragma once

#include <optional>
#include <string>
#include <vector>

#include "polarlift/geometric_resolution/points/real_point.hpp"
#include "polarlift/sdp/parametric/symbolic_program.hpp"

namespace polarlift {

/// One part of a certificate, such as a dual matrix: a point of a spectrahedron whose data are polynomials in the
/// parameter and in the earlier parts.
struct CertificatePart {
  std::vector<Node> unknowns;
  Expressions equations;
  SymbolicBlocks semidefinite;
  /// At the sample, the part is the one point at which this is least. Absent if it is known to be the only point.
  std::optional<Expression> cost;

  void require(const Expressions& more) { equations.insert(equations.end(), more.begin(), more.end()); }
  /// Adds the unknowns, the conditions and the cost of a part that is chosen independently.
  void join(const CertificatePart& other);
};

/// A certificate at one rational value of the parameter, the sample, with the conditions that make it one at any other.
/// They are equations and semidefiniteness alone, so a finite limit of certificates is a certificate.
struct Germ {
  Rational sample;
  std::vector<CertificatePart> parts;
  /// The nodes whose values `point` gives. Its q is irreducible.
  std::vector<Node> coordinates;
  RealPoint point;
  /// Linear stages that give the other unknowns.
  std::vector<System> multipliers;
  /// The optimal value, if the germ proves one.
  std::optional<Node> value;
  /// With a value: A(x) and the dual matrix.
  SymbolicBlocks slack;
  SymbolicBlocks dual;
  /// A letter for the kind of each part. Germs of one shape have the same coordinates and conditions.
  std::string shape;
};

}  // namespace polarlift
