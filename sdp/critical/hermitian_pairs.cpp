#include "polarlift/sdp/critical/hermitian_pairs.hpp"

#include <utility>
#include <vector>

#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/padic/hensel.hpp"
#include "polarlift/sdp/critical/regular_points.hpp"
#include "polarlift/sdp/pencils/degree_limits.hpp"
#include "polarlift/sdp/pencils/hermitian_form.hpp"

namespace polarlift {
namespace {

Residue imaginary_unit(const PrimeField& field) {
  if (field.p() % 4 != 1) throw Unlucky("-1 is no square modulo the prime");
  for (Residue base = 2;; ++base) {
    const Residue root = field.power(base, (field.p() - 1) / 4);
    if (field.multiply(root, root) == field.negate(1)) return root;
  }
}

/// The conditions on a pair (x, Z), where Z has the form of each block.
class PairEquations {
 public:
  explicit PairEquations(const Stratum& stratum)
      : base_({{stratum.pencil.variables, {}, stratum.pencil.field}, {}, stratum.objective}, Frame()),
        dual_(base_.system.with({}, {})),
        square_(dual_) {
    for (const Node node : base_.y) x_.push_back(dual_.expression(node));
    for (std::size_t i = 1; i <= x_.size(); ++i) pairings_.push_back(-base_.affine({stratum.objective[i]}, {}));
    for (const Block& block : stratum.pencil.blocks) add_block(block);
    for (const Expression& pairing : pairings_) {
      dual_.require(pairing);
      square_.require(pairing);
    }
    square_.unknowns = joined(base_.y, dual_.unknowns);
    square_ = merged({base_.field, square_});
  }

  /// `points` is a `regular_fibre`.
  Parametrization lifted(const Fibre& points, Context& context) const {
    Fibre fibre = solutions_in(dual_, completed(placed(points, base_.point), {dual_}, context));
    if (!fibre.empty()) fibre = regular_part(square_, std::move(fibre), context).fibre;
    if (fibre.empty()) return {};
    const HenselRequest request{
        .outputs = joined(base_.point, entries_), .completion = {dual_}, .forms = {base_.objective()}};
    return lift_to_rationals(square_, fibre, request, context);
  }

 private:
  Matrix<Expression> unknown_dual(std::size_t size, bool is_form) {
    Matrix<Expression> z(size, size);
    const std::size_t m = is_form ? size / 2 : size;
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        z(i, j) = z(j, i) = dual_.unknown();
        if (!is_form) continue;
        z(m + i, m + j) = z(m + j, m + i) = z(i, j);
        if (i == j) continue;
        z(m + i, j) = z(j, m + i) = dual_.unknown();
        z(m + j, i) = z(i, m + j) = -z(m + i, j);
      }
    }
    return z;
  }

  void add_block(const Block& block) {
    const bool is_form = is_hermitian_form(block);
    const std::size_t size = block.rows();
    const std::size_t m = is_form ? size / 2 : size;
    const Matrix<Expression> z = unknown_dual(size, is_form);
    Matrix<Expression> a(size, size);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        a(i, j) = a(j, i) = base_.affine(entry(block, i, j), x_);
        entries_.push_back(dual_.node(z(i, j)));
      }
    }
    // The other columns of a real form repeat these.
    const Matrix<Expression> product = a * z.block(0, 0, size, m);
    for (const Expression& e : product) dual_.require(e);
    for (std::size_t i = 0; i < m; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        square_.require(product(i, j) + product(j, i));
        if (is_form && j < i) square_.require(product(m + i, j) - product(m + j, i));
      }
    }
    for (std::size_t i = 0; i < pairings_.size(); ++i) {
      Vector form{0};
      form.insert(form.end(), block.a[i + 1].begin(), block.a[i + 1].end());
      pairings_[i] += base_.affine(form, {z.begin(), z.end()});
    }
  }

  Lagrange base_;  // With no block: the variables, and the field's generator.
  System dual_;    // Linear in Z, with surplus equations.
  System square_;
  std::vector<Expression> x_;
  std::vector<Expression> pairings_;  // <A_i, Z> - c_i.
  std::vector<Node> entries_;
};

}  // namespace

std::optional<Parametrization> hermitian_pairs(const Stratum& stratum, Engine engine, Context& context) {
  if (!complex_stratum(stratum, 1)) return std::nullopt;
  const PrimeField field = random_field(context);
  const Stratum complex = complex_stratum(stratum, imaginary_unit(field)).value();
  const auto guard = within_reach(complex, context);
  const Fibre points = regular_fibre(complex, field, engine, context);
  return points.empty() ? Parametrization() : PairEquations(stratum).lifted(points, context);
}

}  // namespace polarlift
