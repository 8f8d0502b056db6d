#include "polarlift/sdp/alternative.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "polarlift/algebra/linear_algebra.hpp"
#include "polarlift/geometric_resolution/set_operations.hpp"
#include "polarlift/sdp/face.hpp"
#include "polarlift/sdp/optimal_pair.hpp"
#include "polarlift/sdp/small_ranges.hpp"

namespace polarlift {
namespace {

Blocks difference(Blocks a, const Blocks& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] + Algebraic(-1) * b[i];
  return a;
}

Inertia total_inertia(const Blocks& blocks) {
  Inertia total;
  for (const Dense& block : blocks) {
    const Inertia own = inertia(block);
    total = {total.positive + own.positive, total.negative + own.negative, total.zero + own.zero};
  }
  return total;
}

Vector rounded(const std::vector<Ball>& balls, long accuracy) {
  Vector result;
  for (const Ball& ball : balls) {
    const Rational scaled = (ball.midpoint() << accuracy) + fraction(1, 2);
    Integer whole;
    mpz_fdiv_q(whole.get_mpz_t(), scaled.get_num_mpz_t(), scaled.get_den_mpz_t());
    result.emplace_back(Rational(whole) >> accuracy);
  }
  return result;
}

class Search {
 public:
  Search(const Pencil& space, Side wanted, const Options& options, Context& context)
      : space_(space), wanted_(wanted), options_(options), context_(context), gram_(space.variables, space.variables) {
    for (std::size_t i = 0; i < space.variables; ++i) {
      const Vector row = space.paired_with(space.coefficient(i + 1));
      for (std::size_t j = 0; j < space.variables; ++j) gram_(i, j) = row[j + 1];
    }
  }

  /// The parts of the identity on the two sides, the A_i themselves, and the diagonal.
  std::optional<Alternative> at_a_glance() const {
    std::vector<Alternative> guesses{in_space(projection(identity_like(space_))), in_complement(identity_like(space_))};
    for (std::size_t i = 0; i < 2 * space_.variables; ++i) {
      Vector unit(space_.variables);
      unit[i / 2] = i % 2 == 0 ? 1 : -1;
      guesses.push_back(in_space(unit));
    }
    Blocks zero_diagonal = identity_like(space_);
    for (std::size_t b = 0; b < zero_diagonal.size(); ++b) {
      for (std::size_t i = 0; i < zero_diagonal[b].rows(); ++i) {
        if (!is_zero(entry(space_.blocks[b], i, i))) zero_diagonal[b](i, i) = 0;
      }
    }
    guesses.push_back({Side::complement, {}, zero_diagonal});
    const auto good = std::find_if(guesses.begin(), guesses.end(), [&](const Alternative& a) { return settles(a); });
    return good == guesses.end() ? std::nullopt : std::optional(std::move(*good));
  }

  std::optional<Alternative> of_low_rank() const {
    if (space_.field) return std::nullopt;
    AffineMap basis = AffineMap::identity(space_.variables);
    if (wanted_ == Side::complement) {
      std::vector<Vector> pairings;
      const Pencil all = wanted_side();
      for (std::size_t i = 1; i <= space_.variables; ++i) pairings.push_back(all.paired_with(space_.coefficient(i)));
      basis = solve_affine(pairings, all.variables).value();
    }
    std::optional<Alternative> found;
    const auto accept = [&](const Face& part) {
      const Alternative inner = alternative(part.pencil, Side::space, options_, context_);
      if (inner.side == Side::space) found = on_wanted_side(basis(part.outer(inner.coefficients)), inner.extension);
      return found.has_value();
    };
    propose_small_ranges(wanted_side().substituted(basis), accept, context_);
    return found;
  }

  Alternative by_least_eigenvalue() const {
    Vector trace = space_.paired_with(identity_like(space_));
    trace[0] = -1;
    const AffineMap slice = solve_affine({trace}, space_.variables).value();
    Pencil program = space_.substituted(slice);
    for (Block& block : program.blocks) block.a.push_back(Algebraic(-1) * Dense::identity(block.rows()));
    const std::size_t eigenvalue = program.variables++;
    Vector objective(program.variables + 1);
    objective.back() = -1;
    const OptimalPair pair = optimal_pair(program, objective, options_, context_);

    std::vector<Rational> form(pair.point.set.numerators.size() + 1);
    form[eigenvalue + 1] = 1;
    const int side = sign(pair.point, form, context_);
    if (side == 0) return on_the_boundary(pair, slice);
    const Pencil dual = dual_pencil(program, pair.dual_offset());
    for (long accuracy = 2;; accuracy += accuracy / 2) {
      context_.checkpoint();
      Vector near = rounded(coordinates(pair.point, 2 * accuracy + Ball::kLeastPrecision, context_), accuracy);
      Blocks z = dual.at(near);
      for (Dense& block : z) block = block + -near[eigenvalue] * Dense::identity(block.rows());
      near.resize(eigenvalue);
      Alternative guess = side > 0 ? in_space(slice(near)) : in_complement(z);
      if (settles(guess)) return guess;
    }
  }

 private:
  Vector projection(const Blocks& matrix) const {
    const Vector pairings = space_.paired_with(matrix);
    return solve_linear(gram_, Vector(pairings.begin() + 1, pairings.end())).value();
  }
  Alternative in_space(const Vector& coefficients) const {
    return {Side::space, coefficients, space_.at(coefficients)};
  }
  Alternative in_complement(const Blocks& near) const {
    return {Side::complement, {}, difference(near, space_.at(projection(near)))};
  }
  bool settles(const Alternative& guess) const {
    const Inertia found = total_inertia(guess.matrix);
    return found.negative == 0 && (guess.side == wanted_ ? found.positive > 0 : found.zero == 0);
  }

  /// The wanted side as a pencil, in which a boundary point has coordinates.
  Pencil wanted_side() const { return wanted_ == Side::space ? space_ : dual_pencil(space_, 0); }

  Alternative on_wanted_side(Vector coordinates, const Extension& extension) const {
    Pencil side = wanted_side();
    embed(side, extension);
    Blocks matrix = side.at(coordinates);
    return {wanted_, wanted_ == Side::space ? std::move(coordinates) : Vector(), std::move(matrix), extension};
  }

  Alternative on_the_boundary(const OptimalPair& pair, AffineMap slice) const {
    // Only the wanted side is kept, with the generator: the other may need a larger field.
    const RealPoint point = irreducible_part(pair.point, context_);
    const std::size_t first = wanted_ == Side::space ? 0 : pair.dual_offset();
    const std::size_t count = wanted_ == Side::space ? pair.variables - 1 : point.set.numerators.size() - first;
    Matrix<Rational> selection(count + (pair.has_generator ? 1 : 0), point.set.numerators.size() + 1);
    for (std::size_t i = 0; i < selection.rows(); ++i) selection(i, 1 + (i < count ? first + i : pair.variables)) = 1;
    Vector found = to_algebraic(image(point, selection, context_), context_);

    Extension extension{common_field(found), pair.has_generator ? std::optional(found.back()) : std::nullopt};
    found.resize(count);
    if (wanted_ == Side::space) {
      embed(slice.origin, extension);
      embed(slice.basis, extension);
      found = slice(found);
    }
    if (!common_field(found) && wanted_ == Side::complement) extension = {};
    if (extension.field && !pair.has_generator) {
      if (std::optional<Alternative> simpler = among_conjugates(found)) return std::move(*simpler);
    }
    return on_wanted_side(std::move(found), extension);
  }

  // An extreme point of a rational face can have a high degree, but its conjugates span a rational space within the
  // face. If that is smaller than the side it lies in, the same question about it has a simpler answer.
  std::optional<Alternative> among_conjugates(const Vector& point) const {
    const Pencil side = wanted_side();
    Dense spanning(common_field(point)->degree(), side.variables);
    for (std::size_t j = 0; j < point.size(); ++j) {
      const std::vector<Rational> coefficients = point[j].coefficients();
      for (std::size_t k = 0; k < coefficients.size(); ++k) spanning(k, j) = coefficients[k];
    }
    const Dense relations = kernel(spanning);
    const Dense span = relations.columns() == 0 ? Dense::identity(side.variables) : kernel(relations.transposed());
    Face face(side, {Vector(side.variables), span});
    face.simplify();
    const std::size_t dimension = wanted_ == Side::space ? side.variables : side.variables - space_.variables;
    if (span.columns() == dimension && total_size(face.pencil) == total_size(side)) return std::nullopt;
    const Alternative inner = alternative(face.pencil, Side::space, options_, context_);
    if (inner.side != Side::space) throw std::logic_error("a space lost its semidefinite matrix");
    return on_wanted_side(face.outer(inner.coefficients), inner.extension);
  }

  static std::size_t total_size(const Pencil& pencil) {
    std::size_t size = 0;
    for (const Block& block : pencil.blocks) size += block.rows();
    return size;
  }

  const Pencil& space_;
  Side wanted_;
  const Options& options_;
  Context& context_;
  Dense gram_;
};

}  // namespace

Alternative alternative(const Pencil& space, Side wanted, const Options& options, Context& context) {
  const Search search(space, wanted, options, context);
  if (std::optional<Alternative> plain = search.at_a_glance()) return std::move(*plain);
  if (std::optional<Alternative> small = search.of_low_rank()) return std::move(*small);
  return search.by_least_eigenvalue();
}

}  // namespace polarlift
