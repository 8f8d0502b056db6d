#pragma once

#include <cstddef>
#include <vector>

#include "polarlift/homotopy/bezout.hpp"
#include "polarlift/homotopy/start_system.hpp"

namespace polarlift {

/// Products of linear forms with a target's multidegrees: an equation has as many factors in a group as its degree
/// there.
///
/// The factor with the random label a is a^k + x_k a^(k-1) + ... + x_1 in a group of k unknowns (Safey El Din and
/// Schost). Any k of them are a Vandermonde system, solved by the coefficients of the product of (T - a), so there are
/// exactly as many solutions as the Bezout number, and all are regular.
class LinearProduct : public StartSystem {
 public:
  /// `seen` marks the groups whose coordinates the homotopy will follow, as in `curve_degree_bound`.
  LinearProduct(const Multidegrees& shape, Groups groups, const std::vector<bool>& seen, Context& context);

  std::vector<Expression> equations(const std::vector<Expression>& unknowns) const override;
  std::size_t paths() const override { return choices_.size(); }
  std::vector<Rational> solution(std::size_t path) const override;
  std::size_t curve_degree() const override { return curve_degree_; }

 private:
  struct Factor {
    std::size_t group;
    Integer label;
  };

  void choose(std::vector<std::size_t>& chosen, std::vector<std::size_t>& lacking, const Multidegrees& shape);

  Groups groups_;
  std::vector<std::vector<Factor>> factors_;       // By equation.
  std::vector<std::vector<std::size_t>> choices_;  // By path: the factor of each equation that vanishes.
  std::size_t curve_degree_;
};

}  // namespace polarlift
