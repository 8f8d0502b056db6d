#include "polarlift/sdp/convex/convex.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/sdp/convex/alternative.hpp"
#include "polarlift/sdp/convex/guided_pair.hpp"

namespace polarlift {
namespace {

Vector direction_in(const AffineMap& map, const Vector& u) {
  return AffineMap{Vector(map.origin.size()), map.basis}(u);
}

class ConvexSolver {
 public:
  ConvexSolver(const Pencil& whole, const AffineMap& space, Vector objective, const Options& options, Context& context)
      : whole_(whole), objective_(std::move(objective)), options_(options), context_(context), face_(whole, space) {
    if (whole.field) proof_.generator = Algebraic::generator(whole.field);
  }

  Verdict feasibility() && {
    if (!reduce(proof_.reductions)) return finish(Status::infeasible);
    take_point(proof_.point.value());
    verdict_.complete = is_only_point();
    return finish(Status::feasible);
  }

  Verdict optimum(std::vector<std::string>* known, double rounding) && {
    rounding_ = rounding;
    if (!presolve(proof_.reductions)) return finish(Status::infeasible);
    if (!descent_among(face_.lineality, objective_) && !is_constant(cost(face_))) {
      const auto pair = options_.guided ? guided_pair(face_.pencil, cost(face_), rounding_, options_, context_)
                                        : regular_optimal_pair(face_.pencil, cost(face_), options_, context_);
      if (pair && settles(*pair)) return attained_at(*pair, face_);
    }
    if (!reduce(proof_.reductions)) return finish(Status::infeasible);
    if (known != nullptr) *known = {"the problem is feasible"};
    relaxed_ = face_;
    if (!reduce_dual(*relaxed_)) return finish(Status::unbounded);
    if (known != nullptr) known->emplace_back("the objective is bounded");
    return solve_reduced(*relaxed_);
  }

 private:
  Vector cost(const Face& face) const { return face.outer.pull_back(objective_); }
  bool is_only_point() const { return face_.pencil.variables == 0 && face_.lineality.empty(); }

  /// Whether an optimal pair is all that was asked for.
  bool settles(const OptimalPair& pair) const { return pair.unique || !options_.all; }

  Verdict finish(Status status) {
    verdict_.status = status;
    verdict_.proof = std::move(proof_);
    return std::move(verdict_);
  }

  void embed_all(const Extension& extension) {
    if (!extension.field) return;
    face_.embed(extension);
    if (proof_.generator && extension.generator) {
      embed(whole_, extension);
      embed(objective_, extension);
      proof_.generator = proof_.generator->embedded(*extension.generator);
    }
    if (relaxed_) relaxed_->embed(extension);
    for (Blocks& z : proof_.reductions) embed(z, extension);
    for (Blocks& z : proof_.obstruction) embed(z, extension);
    for (Vector& u : proof_.directions) embed(u, extension);
    if (proof_.point) embed(*proof_.point, extension);
    if (proof_.limit) embed(*proof_.limit, extension);
    if (proof_.dual) embed(*proof_.dual, extension);
  }

  bool presolve(std::vector<Blocks>& chain) {
    std::optional<Blocks> separator = face_.simplify();
    if (separator) chain.push_back(std::move(*separator));
    return !separator;
  }

  /// Reduces the face until it has an interior point, which becomes the proof's. False if it is empty.
  bool reduce(std::vector<Blocks>& chain) {
    const Context::Phase phase(context_, "facial reduction");
    while (presolve(chain)) {
      if (!face_.pencil.field && !relaxed_) verdict_.rational_face = face_;
      Alternative found = alternative(homogenized(face_.pencil), Side::complement, options_, context_);
      if (found.side == Side::space) {
        Vector x(found.coefficients.begin() + 1, found.coefficients.end());
        for (Algebraic& a : x) a /= found.coefficients[0];
        proof_.point = face_.outer(x);
        return true;
      }
      context_.count("facial_reductions");
      embed_all(found.extension);
      found.matrix.pop_back();
      chain.push_back(face_.outer_dual(found.matrix));
      if (!face_.pencil.paired_with(found.matrix)[0].is_zero() || !face_.annihilate(whole_, chain.back())) return false;
    }
    return false;
  }

  /// Relaxes the face until its dual is strictly feasible, which keeps the infimum. False if that is minus infinity.
  bool reduce_dual(Face& face) {
    const Context::Phase phase(context_, "facial reduction");
    while (true) {
      face.simplify();
      if (std::optional<Vector> ray = descent_among(face.lineality, objective_)) {
        proof_.directions.push_back(std::move(*ray));
        return false;
      }
      if (is_constant(cost(face))) return true;
      Alternative found = alternative(descent_space(face.pencil, cost(face)), Side::space, options_, context_);
      if (found.side == Side::complement) return true;
      context_.count("dual_reductions");
      embed_all(found.extension);
      proof_.directions.push_back(direction_in(face.outer, found.coefficients));
      if (!is_zero(found.matrix.back())) return false;
      found.matrix.pop_back();
      face.relax(found.matrix);
    }
  }

  Verdict solve_reduced(const Face& relaxed) {
    if (is_constant(cost(relaxed))) {
      proof_.directions.clear();
      proof_.dual = face_.outer_dual({});
      verdict_.complete = is_only_point();
      take_point(proof_.point.value());
      return finish(Status::optimal);
    }
    const bool was_reduced = !proof_.reductions.empty() || !proof_.directions.empty();
    std::optional<OptimalPair> guess =
        was_reduced ? guided_pair(relaxed.pencil, cost(relaxed), rounding_, options_, context_) : std::nullopt;
    const OptimalPair pair =
        guess ? std::move(*guess) : optimal_pair(relaxed.pencil, cost(relaxed), options_, context_);
    if (proof_.directions.empty() && settles(pair)) return attained_at(pair, relaxed);

    take_pair(pair, relaxed, proof_.limit);
    const RealAlgebraic infimum = value_at(objective_, proof_.limit.value()).real();
    if (face_.annihilate(whole_, proof_.dual.value()) && reduce(proof_.obstruction)) {
      proof_.directions.clear();
      proof_.obstruction.clear();
      proof_.limit.reset();
      verdict_.complete = is_only_point();
      take_point(proof_.point.value());
      return finish(Status::optimal);
    }
    verdict_.value = infimum;
    return finish(Status::unattained);
  }

  void take_pair(const OptimalPair& pair, const Face& face, std::optional<Vector>& point) {
    const ExactPair found = exact(pair, face.pencil, context_);
    embed_all(found.extension);
    point = face.outer(found.x);
    proof_.dual = face.outer_dual(found.z);
  }

  void take_point(const Vector& x) {
    std::size_t total = 0;
    const Blocks at = whole_.at(x);
    for (std::size_t b = 0; b < at.size(); ++b)
      total += whole_.blocks[b].weight > 0 ? whole_.blocks[b].weight * rank(at[b]) : 0;
    Vector coordinates = x;
    if (proof_.generator) coordinates.push_back(*proof_.generator);
    verdict_.solutions.push_back({to_real_point(coordinates, context_), total});
    verdict_.value = value_at(objective_, x).real();
  }

  Verdict attained_at(const OptimalPair& pair, const Face& face) {
    if (pair.unique) verdict_.complete = face.lineality.empty();
    if (face.pencil.field) {
      take_pair(pair, face, proof_.point);
      take_point(proof_.point.value());
      return finish(Status::optimal);
    }
    // The degree may be in the hundreds here, where only linear maps are cheap.
    const Context::Phase phase(context_, "factoring");
    const RealPoint own = irreducible_part(pair.point, context_);
    const Matrix<Rational> map = outer_pair_map(face);
    proof_.point.reset();
    proof_.pair = RealPoint{compose(own.set, map), own.root};
    Solution solution{image(own, map.block(0, 0, whole_.variables, map.columns()), context_), face.rank_of(pair.ranks)};
    verdict_.value = value_on_irreducible(solution.point, rationals(objective_), context_);
    verdict_.solutions.push_back(std::move(solution));
    return finish(Status::optimal);
  }

  /// From the coordinates of a pair on a rational face to those of the same pair on the whole pencil.
  Matrix<Rational> outer_pair_map(const Face& face) const {
    const std::size_t n = face.pencil.variables;
    const Pencil dual = dual_pencil(face.pencil, n);
    Matrix<Rational> map(dual_pencil(whole_, whole_.variables).variables, dual.variables + 1);
    const Matrix<Rational> primal = face.outer.rational_matrix();
    for (std::size_t i = 0; i < primal.rows(); ++i) {
      for (std::size_t j = 0; j <= n; ++j) map(i, j) = primal(i, j);
    }
    for (std::size_t j = n + 1; j < map.columns(); ++j) {
      std::size_t row = whole_.variables;
      for (const Algebraic& a : lower_triangles(face.outer_dual(dual.coefficient(j)))) map(row++, j) = a.rational();
    }
    return map;
  }

  Pencil whole_;
  Vector objective_;
  const Options& options_;
  Context& context_;
  Face face_;
  std::optional<Face> relaxed_;
  double rounding_ = 0;
  Proof proof_;
  Verdict verdict_;
};

}  // namespace

Verdict decide_feasibility(const Pencil& whole, const AffineMap& space, const Options& options, Context& context) {
  return ConvexSolver(whole, space, Vector(whole.variables + 1), options, context).feasibility();
}

Verdict minimize(const Pencil& whole, const AffineMap& space, const Vector& objective, const Options& options,
                 Context& context, std::vector<std::string>* known, double rounding) {
  return ConvexSolver(whole, space, objective, options, context).optimum(known, rounding);
}

std::optional<Vector> descent_among(const std::vector<Vector>& directions, const Vector& objective) {
  for (Vector u : directions) {
    const int slope = (value_at(objective, u) - objective[0]).sign();
    if (slope == 0) continue;
    for (Algebraic& a : u) a *= -slope;
    return u;
  }
  return std::nullopt;
}

bool has_compact_sublevel_sets(const Pencil& pencil, const Vector& objective, const Options& options,
                               Context& context) {
  return alternative(descent_space(pencil, objective), Side::space, options, context).side == Side::complement;
}

}  // namespace polarlift
