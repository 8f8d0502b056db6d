#include "polarlift/sdp/critical_curve.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"
#include "polarlift/geometric_resolution/curves/curve_image.hpp"
#include "polarlift/geometric_resolution/curves/curve_operations.hpp"
#include "polarlift/homotopy/engine.hpp"
#include "polarlift/sdp/critical/polar_ladder.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/pencils/semidefinite.hpp"
#include "polarlift/sdp/pencils/strata.hpp"
#include "polarlift/sdp/run_solver.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift {
namespace {

/// Random entries start at this size, and double with each failed attempt.
constexpr long kSmallEntry = 9;

void validate_request(const Pencil& pencil, std::size_t rank, const std::optional<PerturbationMatrices>& b) {
  std::size_t full_rank = 0;
  for (const Block& block : pencil.blocks) {
    if (!block.symmetric) throw InvalidInput("curve takes symmetric matrices");
    full_rank += block.weight * block.rows();
  }
  if (rank > full_rank) throw InvalidInput("the rank exceeds the size of the matrix");
  if (!b) return;
  if (b->size() != pencil.blocks.size()) {
    throw InvalidInput("the perturbation needs one part for each matrix, then one for each inequality: " +
                       std::to_string(pencil.blocks.size()) + ", not " + std::to_string(b->size()));
  }
  for (std::size_t k = 0; k < b->size(); ++k) {
    const Matrix<Rational>& part = (*b)[k];
    const std::size_t size = pencil.blocks[k].rows();
    const std::string name = "part " + std::to_string(k + 1) + " of the perturbation";
    if (part.rows() != size || part.columns() != size) {
      throw InvalidInput(name + " must be " + std::to_string(size) + " by " + std::to_string(size));
    }
    if (part != part.transposed()) throw InvalidInput(name + " is not symmetric");
  }
}

/// Positive definite, because each diagonal entry exceeds the rest of its row.
PerturbationMatrices random_perturbation(const Pencil& pencil, long bound, Context& context) {
  PerturbationMatrices result;
  for (const Block& block : pencil.blocks) {
    Matrix<Rational>& b = result.emplace_back(block.rows(), block.rows());
    for (std::size_t i = 0; i < b.rows(); ++i) {
      b(i, i) = 1 + context.below(bound);
      for (std::size_t j = 0; j < i; ++j) {
        b(i, j) = b(j, i) = context.within(bound);
        b(i, i) += abs(b(i, j));
        b(j, j) += abs(b(i, j));
      }
    }
  }
  return result;
}

AffineForm random_objective(std::size_t variables, long bound, Context& context) {
  AffineForm form(variables + 1);
  for (std::size_t i = 1; i <= variables; ++i) {
    while (form[i] == 0) form[i] = context.within(bound);
  }
  return form;
}

/// The rank vectors with this total that have critical points for generic data. No others have regular ones.
std::vector<Ranks> rank_vectors(const Pencil& pencil, std::size_t total, Context& context) {
  std::vector<Ranks> result = pataki_rank_vectors(pencil, context);
  std::erase_if(result, [&](const Ranks& ranks) {
    std::size_t sum = 0;
    for (std::size_t b = 0; b < ranks.size(); ++b) sum += pencil.blocks[b].weight * ranks[b];
    return sum != total;
  });
  return result;
}

/// The curve of one stratum, whose pencil is in the coordinates of `space`, in the user's variables.
CurveSource stratum_curve(const Stratum& stratum, const Perturbation& perturbation, const AffineMap& space,
                          Context& context) {
  const Lagrange lagrange(stratum, Frame::generic(stratum, context), &perturbation);
  const System& system = lagrange.system;
  std::vector<Expression> free;
  for (const Node node : lagrange.point) free.push_back(system.expression(node));
  std::vector<Node> x;
  for (std::size_t i = 0; i < space.origin.size(); ++i) {
    Vector coordinate(space.origin.size() + 1);
    coordinate[i + 1] = 1;
    x.push_back(system.node(lagrange.affine(space.pull_back(coordinate), free)));
  }
  // A block of full rank has no equations, so nothing else keeps it from being singular all along a branch.
  System invertible = system.with({}, {});
  for (const Lagrange::Chart& chart : lagrange.charts) {
    if (chart.y.columns() > 0) continue;
    Matrix<Expression> vector(chart.a.rows(), 1);
    for (Expression& entry : vector) entry = invertible.unknown();
    for (const Expression& entry : chart.a* vector) invertible.require(entry);
  }
  auto fibre = [stratum, lagrange, invertible](const PrimeField& field, Context& inner) {
    return completed(polar_fibre(stratum, lagrange, field, inner).fibre, {invertible}, inner);
  };
  return {system, lagrange.epsilon.value(), std::move(x), std::move(fibre), true};
}

/// The strata of a problem at one total rank, once its equalities are solved.
class PerturbedStrata {
 public:
  PerturbedStrata(const Problem& problem, std::size_t rank, Context& context) : space_(equality_space(problem)) {
    if (!space_) return;
    pencil_ = whole_pencil(problem).substituted(*space_);
    ranks_ = rank_vectors(pencil_, rank, context);
  }

  /// Those curves that are not empty. `branches` receives the number of their branches.
  CurveSources curves(const PerturbationMatrices& b, const AffineForm& objective, std::size_t& branches,
                      Context& context) const {
    Perturbation perturbation{{}, Vector(pencil_.variables + 1)};
    for (const Matrix<Rational>& part : b) perturbation.b.push_back(lifted(part));
    CurveSources sources;
    branches = 0;
    for (const Ranks& ranks : ranks_) {
      const Stratum stratum{pencil_, ranks, space_->pull_back(lifted(objective))};
      CurveSource source = stratum_curve(stratum, perturbation, *space_, context);
      const std::size_t found = source.fibre(random_field(context), context).degree();
      branches += found;
      if (found > 0) sources.push_back(std::move(source));
    }
    return sources;
  }

  /// For dense generic matrices of the same sizes.
  Integer generic_branches() const {
    Integer sum;
    for (const Ranks& ranks : ranks_) sum += generic_degree(pencil_, ranks, pencil_.variables);
    return sum;
  }

 private:
  std::optional<AffineMap> space_;
  Pencil pencil_;
  std::vector<Ranks> ranks_;
};

/// By the sum of the ranks of the problem's matrices, in increasing order.
std::vector<RankPart> split_by_total_rank(const Problem& problem, Parametrization set, Context& context) {
  std::vector<RankPart> parts{{0, std::move(set)}};
  for (const LinearMatrix& block : problem.blocks) {
    for (const RankPart& part : std::exchange(parts, {})) {
      for (RankPart& finer : split_by_rank(block, part.set, context)) {
        parts.push_back({part.rank + finer.rank, std::move(finer.set)});
      }
    }
  }
  std::stable_sort(parts.begin(), parts.end(), [](const auto& a, const auto& b) { return a.rank < b.rank; });
  return parts;
}

std::vector<std::string> choices_made(const Problem& problem, const std::optional<PerturbationMatrices>& given,
                                      const Options& options) {
  std::vector<std::string> notes;
  if (!problem.objective) notes.emplace_back("The problem has no objective, so a random one was drawn.");
  const auto definite = [](const Matrix<Rational>& b) { return inertia(b).positive == b.rows(); };
  if (given && !std::all_of(given->begin(), given->end(), definite)) {
    notes.emplace_back("The perturbation is not positive definite, so the limit need not hold a minimizer.");
  }
  const FibreEngine* engine =
      options.engine == Engine::automatic ? options.fibre_engine : &built_in_engine(options.engine);
  if (engine != nullptr && engine != &built_in_engine(Engine::ladder))
    notes.emplace_back("The fibres of a curve always come from the ladder.");
  return notes;
}

}  // namespace

Answer curve(const Problem& problem, std::size_t rank, const std::optional<PerturbationMatrices>& perturbation,
             const Options& options) {
  validate(problem);
  const Pencil whole = whole_pencil(problem);
  validate_request(whole, rank, perturbation);
  const std::size_t n = problem.variables.size();
  Fingerprint input = fingerprint(problem);
  if (perturbation) input.add_all(*perturbation);
  return run_solver(problem.variables, std::move(input), options, [&](Answer& answer, Context& context) {
    answer.notes = choices_made(problem, perturbation, options);
    const PerturbedStrata strata(problem, rank, context);
    const auto drawn = [&](long bound) {
      return CriticalCurve{rank, perturbation ? *perturbation : random_perturbation(whole, bound, context),
                           problem.objective ? *problem.objective : random_objective(n, bound, context)};
    };
    CriticalCurve found = drawn(kSmallEntry << context.setbacks());
    std::size_t branches = 0;
    CurveSources sources = strata.curves(found.perturbation, found.objective, branches, context);
    if (const Integer most = strata.generic_branches(); branches < most) {
      // Small entries are special too often to be trusted.
      const CriticalCurve generic = drawn(kGenericBound);
      std::size_t expected = 0;
      strata.curves(generic.perturbation, generic.objective, expected, context);
      if (branches < expected) throw Unlucky("the random data have too few critical points");
      answer.notes.push_back("Only regular critical points are followed: " + std::to_string(branches) +
                             ", where generic matrices of the same size have " + most.get_str() + ".");
    }
    if (sources.empty()) {
      sources.push_back(
          source_of({.numerators = std::vector<BivariatePolynomial>(n), .form = std::vector<Integer>(n)}));
    }

    found.degree = image_degree(sources, context);
    answer.known.push_back("The curve has " + std::to_string(branches) + " branches, and degree " +
                           std::to_string(found.degree) + " in x.");
    found.parametrization = parametrize(sources, context);
    if (found.parametrization.branches() != branches) throw Unlucky("two primes disagree on the number of branches");
    if (n == 2) found.equation = implicit_equation(sources, context);
    for (LimitPoints& limits : limit_points(sources, 0, context)) {
      for (RankPart& part : split_by_total_rank(problem, std::move(limits.set), context)) {
        add_with_real_points(answer, std::move(part.set), part.rank, options.digits, context);
        answer.sets.back().multiplicity = limits.multiplicity;
      }
    }
    answer.curve = std::move(found);
    answer.status = Status::solved;
  });
}

}  // namespace polarlift
