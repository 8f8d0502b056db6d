#pragma once

// The pieces of `verify`. Each throws `Refuted` at a false claim.

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/geometric_resolution/points/real_point.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/pencils/pencil.hpp"
#include "polarlift/sdp/pencils/stratum.hpp"
#include "polarlift/sdp/programs/program.hpp"
#include "polarlift/sdp/verify.hpp"

namespace polarlift {

class Refuted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void claim(bool holds, const std::string& otherwise) {
  if (!holds) throw Refuted(otherwise);
}

/// `verify` within a computation that is under way.
Verification verify(const Problem& problem, const Answer& answer, Context& context);
Verification verify(const ProblemView& problem, const Answer& answer, Context& context);

/// What `check` finds. Its first false claim becomes the refutation, and so does a guarantee that it has not proved.
Verification findings(const Answer& answer, const std::function<void(Verification&)>& check);
/// Adds each member that the answer has to the unchecked ones.
void list_unchecked(std::initializer_list<std::pair<const char*, bool>> members, Verification& result);
/// The path of a parametrization in the JSON.
std::string set_path(std::size_t s);
/// How many results so far were confirmed at random primes only: see `kUnprovedFigure`.
std::uint64_t unproved_results(const Context& context);

/// Whether `verify_witness` is the checker for an answer.
bool rests_on_witness(const Answer& answer);
/// For an answer of `certify`, or one with bounds. Without a witness, as release 1.0.0 saved them, it only looks for
/// members that contradict the problem or each other.
Verification verify_witness(const ProblemView& problem, const Answer& answer, Context& context);

/// The field of a saved proof; null for Q.
std::shared_ptr<const NumberField> checked_field(const Polynomial& minimal, const Interval& generator,
                                                 Context& context);

/// That the answer's identity is one of the polynomial b^T A b, for its basis b and the matrix A of the Gram problem,
/// and that its bound is the answer's value. The rest of the answer must have been checked.
void check_squares(const SparseProblem& gram, const Answer& answer, Verification& result, Context& context);

/// That the polynomial is squarefree and normalised, and irreducible if asked.
void check_polynomial(const Polynomial& q, bool irreducible, const std::string& name, Context& context);
/// The position, among the polynomial's real `roots`, of the only one in the interval.
std::size_t check_isolates(const Polynomial& q, const std::vector<Interval>& roots, const Interval& interval,
                           const std::string& name);
/// The number that a `Value` describes, once its polynomial, its interval and its decimal are checked.
RealAlgebraic check_number(const Value& number, const std::string& name, Context& context);
/// That a decimal is less than one unit in its last place from the number that `enclose(bits)` encloses, and that its
/// first digit is significant.
void check_decimal(const std::string& text, const std::function<Ball(long)>& enclose, const std::string& name);

/// That each text is a decimal of the coordinate at its place, whose name is `name(place)`.
void check_decimals(const Parametrization& set, const Interval& root, const std::vector<std::string>& texts,
                    const std::function<std::string(std::size_t)>& name, Context& context);

/// That the denominator and the numerators have no trailing zero.
void check_trimmed(const Parametrization& set);
/// That the set has distinct finite points with this many coordinates.
void check_parametrization(const Parametrization& set, std::size_t dimension, bool irreducible, Context& context);
/// That the answer's points in set s are distinct, have the right decimals, and are at least one or `all` of its real
/// points. Returns each with an interval from `real_roots`.
std::vector<std::pair<const Point*, Interval>> check_real_points(const Answer& answer, std::size_t s, bool all,
                                                                 Context& context);
/// Whether a rational affine form, whose index 0 is the constant, is zero at every point of the set.
bool vanishes_on(const Parametrization& set, const SparseVector& form);
/// That z gives a finite matrix with this many entries.
void check_dual_in_t(const Parametrization& z, std::size_t entries);

// These three work in Z[T] on dense blocks. They serve any shape of matrix, and any degree.

/// The rank of each block, which must be the same at all points of the set.
Ranks check_ranks(const Pencil& pencil, const Parametrization& set, Context& context);
void check_semidefinite(const Pencil& pencil, const RealPoint& point, const Ranks& ranks, Context& context);
/// That A(x) and Z are semidefinite with A(x) Z = 0, at points with one irreducible q. Returns the ranks of A(x).
Ranks check_complementary(const Pencil& pencil, const RealPoint& x, const Parametrization& z, Context& context);

/// Follows a certificate's argument. The program and its equalities must outlive it.
class CertificateCheck {
 public:
  CertificateCheck(const SparseProgram& program, const std::vector<SparseVector>& equalities,
                   const Certificate& certificate, Context& context);

  /// Null for Q.
  const std::shared_ptr<const NumberField>& field() const { return field_; }
  /// The dual solution, if there is a well-formed one. Nothing else about it is checked.
  std::optional<SparseVector> unchecked_dual() const;
  /// Spares `lower_bound` the work for a block of the dual solution that is proved semidefinite.
  void accept_dual_block(std::size_t block) { is_accepted_[block] = true; }

  void infeasible();
  void unbounded();
  /// Each returns the bound that it proves for the minimized form.
  RealAlgebraic lower_bound();
  RealAlgebraic unattained_infimum();
  /// That <A(x), z> differs from the minimized form by a constant after the reductions, at each point z of the set.
  void dual_feasible(const Parametrization& z);

 private:
  SparseVector numbers(const Certificate::Numbers& list, std::size_t count) const;
  SparseVector matrix(const Certificate::Numbers& list) const;
  /// The coefficients of A_0, ..., A_n: `constant` is 1 for a point, and 0 for a direction.
  SparseVector move(const Certificate::Numbers& list, int constant) const;
  bool satisfies_equalities(const SparseVector& y) const;
  /// The range of a matrix of the certificate, which must be semidefinite.
  std::vector<Subspace> range_of(const SparseVector& z) const;
  /// The value of an affine form on the space, if it is constant there.
  std::optional<Algebraic> constant_value(const Vector& form) const;
  void restrict_to_kernel(const std::vector<Subspace>& subspaces);
  void reduce(const std::vector<Certificate::Numbers>& chain);

  /// The kernel of the matrix at the certificate's point, and the common kernel of the directions.
  struct Kernels {
    std::vector<Subspace> point;
    std::vector<Subspace> directions;
  };
  Kernels follow_directions(bool within_face);

  const SparseProgram& program_;
  const std::vector<SparseVector>& equalities_;
  const Certificate& certificate_;
  Context& context_;
  std::shared_ptr<const NumberField> field_;
  std::vector<bool> is_accepted_;
  /// A point and directions that span a space with every feasible point; nothing once there is none.
  std::optional<std::vector<SparseVector>> space_;
};

/// That A(x) is semidefinite at the point, whose q is irreducible, by arithmetic in Q(t). Returns the rank of each
/// block. The dual solution of a `certificate`, which may be null, can spare the elimination.
Ranks check_in_field(const SparseProgram& program, const RealPoint& x, CertificateCheck* certificate, Context& context);
/// `check_complementary` by arithmetic in Q(t).
Ranks check_complementary_in_field(const SparseProgram& program, const RealPoint& x, const Parametrization& z,
                                   Context& context);

}  // namespace polarlift
