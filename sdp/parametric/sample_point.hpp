#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "polarlift/algebra/sparse/sparse_vector.hpp"
#include "polarlift/sdp/parametric/germ.hpp"
#include "polarlift/sdp/parametric/subsolver.hpp"

namespace polarlift {

/// The exact values of a certificate's unknowns at the sample, as they are found. They share one number field.
class SamplePoint {
 public:
  /// `field` is that of the program's data.
  SamplePoint(const SymbolicProgram& program, const Rational& sample, const std::shared_ptr<const NumberField>& field,
              const Subsolver& solve);

  /// Gives the part's unknowns the values at which its cost is least; false if its conditions have no solution. They,
  /// and the further equations `hints`, must be affine in its unknowns. Unknowns that add nothing are set to zero.
  bool choose(const CertificatePart& part, const Expressions& hints = {});

  /// Takes values from the point's first coordinates. If it has one more, that is the generator of the values' field.
  void assign(const std::vector<Node>& nodes, RealPoint point);

  RealPoint point(const std::vector<Node>& nodes);

 private:
  /// The nodes as affine forms in the unknowns, which count from 1.
  std::vector<SparseVector> affine_forms(const std::vector<Node>& nodes, const std::vector<Node>& unknowns) const;
  /// Moves the pending values into the field.
  void settle();

  System system_;
  const Subsolver& solve_;
  std::map<Node, Algebraic> values_;  // A variable with no entry is zero.
  std::shared_ptr<const NumberField> field_;
  // The last values may have a high degree, and are often not needed in a field at all.
  std::optional<std::pair<std::vector<Node>, RealPoint>> pending_;
};

}  // namespace polarlift
