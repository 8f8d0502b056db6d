#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "polarlift/geometric_resolution/fibre.hpp"
#include "polarlift/geometric_resolution/lifting/carries.hpp"
#include "polarlift/geometric_resolution/lifting/expansion.hpp"

namespace polarlift {

/// Newton's iteration on a regular fibre, one digit at a time, over F_p[[t]] or over the p-adic integers.
///
/// Digit j of the unknowns is the inverse Jacobian at the fibre times what the earlier digits leave of the equations,
/// and relaxed products give that remainder. So the Jacobian is never lifted, and the caller stops at the very digit
/// that settles its question. K digits cost O(K log^2 K) products in the fibre's ring for each product of the system,
/// and K N^2 more for N unknowns.
class Lift {
 public:
  /// Starts at digit 0.
  Lift(const System& system, const RegularFibre& start, LiftRequest request);
  Lift(const Lift&) = delete;
  Lift& operator=(const Lift&) = delete;

  void advance();

  const QuotientRing& ring() const { return ring_; }
  std::size_t index() const { return main_.index(); }
  /// Adds the work so far to the figures: "series_products" counts the products of two series or p-adic numbers over
  /// the fibre's ring, and "product_coefficients" the coefficients modulo p that those products have in all.
  void count_operations(Context& context) const;
  /// About the most memory that the lift will hold at the expected length, in bytes.
  double expected_bytes() const;

  /// The current digit of an unknown or of an output, times q' if it depends on an `affine` unknown.
  const Lanes& digit(Node node) const { return main_[node]; }

  /// For a `weighted` request: the current digit of the weight, which is zero until the caller sets it, and that of an
  /// output times the weight, unreduced. Outputs that the equations multiply too share their transforms with those.
  Lanes& weight() { return main_[circuit_.weight]; }
  void weighted_output(std::size_t output, Lanes& out) { main_.defect(circuit_.weighted_steps[output], out); }

  /// With q moving: the current digit of the coefficients of T^0 ... T^(degree - 1), first of q and then of x q' mod q
  /// for each output x. P-adic digits are integers of magnitude about p/2 at most.
  Lanes parametrization_digit() const;

 private:
  DigitArchive archive() const;
  void start_moving(Node form);
  void keep_form_fixed(Node form);
  void solve_digit();
  void run(std::size_t step);
  template <class Body>
  void wave_by_wave(Body body);
  void finish_digit();

  QuotientRing ring_;
  System system_;
  LiftRequest request_;
  Circuit circuit_;
  int threads_;
  bool is_archived_;
  std::size_t window_;
  std::unique_ptr<Carries> carries_;
  Expansion main_;
  Matrix<Lanes> correction_;  // From the equations' residuals to the digits of the unknowns, then of -q if it moves.
  std::vector<Lanes> shares_of_derivative_;  // By unknown: what its digit gains from that of q'.
  std::vector<double> inverse_divisors_;
  std::vector<LaneSum> sums_;  // By row of `correction_`.
};

/// The bytes that each digit of a lift takes while it stays in the transform domain.
double bytes_per_digit(const Circuit& circuit, const QuotientRing& ring, const LiftRequest& request);

/// Beyond this many digits, a series that was expected to take `expected` is put down to a bad prime.
inline double plausible_precision(std::size_t expected) { return 32 * (static_cast<double>(expected) + 32); }

}  // namespace polarlift
