#pragma once

#include <vector>

#include "polarlift/sdp/parametric/germ.hpp"
#include "polarlift/sdp/parametric/symbolic_program.hpp"

namespace polarlift {

/// Writes the conditions on the parts of a certificate. It knows the face: the forms that vanish on the feasible set.
class PartWriter {
 public:
  explicit PartWriter(const SymbolicProgram& program)
      : program_(program),
        system_(program.system),
        forms_(program.equalities),
        exposed_(program.scalar(0)),
        passed_(exposed_) {}

  Expression unknown(CertificatePart& part);

  /// New unknowns y in the face's space, with y_0 = `constant`.
  Expressions move(CertificatePart& part, const Expression& constant);

  SymbolicBlocks semidefinite_unknown(CertificatePart& part);

  /// A semidefinite Z with <A(y), Z> = `target` on the face's space. With `any_constant`, up to a multiple of y_0.
  SymbolicBlocks dual(CertificatePart& part, const Expressions& target, bool any_constant = false);

  /// A semidefinite S that agrees with A(y) as a form on the common kernel of the directions so far.
  SymbolicBlocks slack(CertificatePart& part, const Expressions& y);

  /// A point y / y_0 at which A is definite on the kernel of the reductions.
  void interior(CertificatePart& part);

  /// From now on A(y) z = 0.
  void expose(const SymbolicBlocks& z);

  /// From now on, what is definite on the kernel of s can be repaired.
  void pass(const SymbolicBlocks& s);

 private:
  const SymbolicProgram& program_;
  System system_;
  std::vector<Expressions> forms_;
  SymbolicBlocks exposed_;  // The sum of the reductions.
  SymbolicBlocks passed_;   // The sum of the directions' matrices.
  bool has_reductions_ = false;
  bool has_directions_ = false;
};

}  // namespace polarlift
