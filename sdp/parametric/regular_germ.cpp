#include "polarlift/sdp/parametric/regular_germ.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "polarlift/geometric_resolution/derivative.hpp"
#include "polarlift/geometric_resolution/lifting/lift.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

/// Each deflation doubles a part's unknowns.
constexpr int kMostDeflations = 4;
/// The order to which a solution must satisfy the other equations. The curve is checked in full later.
constexpr std::size_t kTrialDigits = 12;

/// The rows and the columns of a largest invertible submatrix. Earlier rows are preferred.
struct PivotPlaces {
  PivotPlaces(const PrimeField& field, Matrix<Residue> a) {
    for (std::size_t i = 0; i < a.rows(); ++i) {
      std::size_t j = 0;
      while (j < a.columns() && a(i, j) == 0) ++j;
      if (j == a.columns()) continue;
      rows.push_back(i);
      columns.push_back(j);
      const Residue inverse = field.inverse(a(i, j));
      for (std::size_t k = i + 1; k < a.rows(); ++k) {
        if (a(k, j) == 0) continue;
        const Residue factor = field.multiply(a(k, j), inverse);
        for (std::size_t l = j; l < a.columns(); ++l)
          a(k, l) = field.subtract(a(k, l), field.multiply(factor, a(i, l)));
      }
    }
  }

  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
};

class Regulariser {
 public:
  Regulariser(const SymbolicProgram& program, Fibre point, Context& context)
      : program_(program),
        system_(program.system),
        point_(std::move(point)),
        context_(context),
        result_{program.system, program.system.equations, program.system.unknowns} {}

  bool add(const CertificatePart& part) {
    System own = system_.with(nonzero(part.unknowns), {});
    result_.coordinates = joined(std::move(result_.coordinates), own.unknowns);
    for (const Expression& equation : part.equations) own.require(equation);
    std::size_t ranks = 0;
    std::size_t sizes = 0;
    for (const Matrix<Expression>& matrix : part.semidefinite) {
      ranks += add_chart(matrix, own);
      sizes += matrix.rows();
    }
    if (!part.cost && 2 * ranks != sizes) return false;
    if (!part.semidefinite.empty()) result_.is_only_pair = !part.cost;

    bool may_optimise = part.cost.has_value();
    for (int deflations = 0;;) {
      if (solutions_in(own, point_).empty()) return false;
      const PivotPlaces pivots(point_.ring.field(), residues(jacobian(own, point_)));
      System square = system_.with({}, {});
      for (const std::size_t i : pivots.rows) square.equations.push_back(own.equations[i]);
      for (const std::size_t j : pivots.columns) square.unknowns.push_back(own.unknowns[j]);
      std::vector<Node> free = own.unknowns;
      std::erase_if(free, [&](Node node) { return std::ranges::count(square.unknowns, node) > 0; });
      if (!is_smooth(own, square, free)) {
        if (!part.cost || free.empty() || ++deflations > kMostDeflations) return false;
        deflate(own, square, free);
      } else if (free.empty()) {
        result_.square = with_earlier(square);
        result_.conditions = joined(std::move(result_.conditions), own.equations);
        return true;
      } else if (std::exchange(may_optimise, false)) {
        add_lagrange_conditions(own, square, part.cost.value());
      } else {
        return false;
      }
    }
  }

  RegularGerm result() && {
    if (scalars_) result_.signs.push_back(system_.node(*scalars_));
    return std::move(result_);
  }

 private:
  Residue residue(const Lanes& value) const {
    const ModularPolynomial constant = point_.ring.polynomial(value);
    return constant.empty() ? 0 : constant[0];
  }

  Matrix<Residue> residues(const Matrix<Lanes>& values) const {
    return values.map([&](const Lanes& value) { return residue(value); });
  }

  /// What is zero at a generic sample stays so.
  std::vector<Node> nonzero(std::vector<Node> nodes) const {
    std::erase_if(nodes,
                  [&](Node node) { return !point_.values.contains(node) || residue(point_.values.at(node)) == 0; });
    return nodes;
  }

  System with_earlier(const System& own) const {
    return system_.with(joined(result_.square.unknowns, own.unknowns), joined(result_.square.equations, own.equations));
  }

  /// Solves a linear stage at the point, and adds it to the part.
  void extend(System& own, const System& stage) {
    point_ = completed(std::move(point_), {stage}, context_);
    if (point_.empty()) throw Unlucky("a linear stage is singular at the sample");
    result_.completion.push_back(stage);
    own.unknowns = joined(std::move(own.unknowns), nonzero(stage.unknowns));
    own.equations = joined(std::move(own.equations), stage.equations);
  }

  /// Returns the rank. Independent rows of a symmetric matrix, as many as its rank, meet their columns in an invertible
  /// one.
  std::size_t add_chart(const Matrix<Expression>& matrix, System& own) {
    const std::size_t size = matrix.rows();
    std::vector<Node> nodes;
    for (const Expression& entry : matrix) nodes.push_back(system_.node(entry));
    Matrix<Lanes> values(size, size);
    std::ranges::move(evaluate(system_, point_, nodes), values.begin());
    const std::vector<std::size_t> rows = PivotPlaces(point_.ring.field(), residues(values)).rows;

    System stage = system_.with({}, {});
    const auto is_pivot = [&](std::size_t i) { return std::ranges::count(rows, i) > 0; };
    for (std::size_t j = 0; j < size; ++j) {
      if (is_pivot(j)) continue;
      Matrix<Expression> column(size, 1);
      column(j, 0) = 1;
      for (const std::size_t i : rows) column(i, 0) = stage.unknown();
      const Matrix<Expression> image = matrix * column;
      for (std::size_t i = 0; i < size; ++i) {
        if (is_pivot(i) || i >= j) (is_pivot(i) ? stage : own).require(image(i, 0));
      }
    }
    extend(own, stage);
    if (!rows.empty() && size == 1) scalars_ = scalars_.value_or(1) * matrix(0, 0);
    if (!rows.empty() && size > 1) result_.signs.push_back(system_.node(program_.minor_sum(matrix, rows.size())));
    return rows.size();
  }

  /// Whether all the part's equations hold along a random curve that solves `square`.
  bool is_smooth(const System& own, System square, const std::vector<Node>& free) {
    const PrimeField& field = point_.ring.field();
    const Expression step = system_.expression(program_.parameter) - residue(point_.values.at(program_.parameter));
    for (const Node node : free) {
      square.unknowns.push_back(node);
      square.require(system_.expression(node) - residue(point_.values.at(node)) - context_.below(field.p()) * step);
    }
    const System whole = with_earlier(square);
    const RegularFibre start = regular_part(whole, point_, context_);
    if (start.fibre.empty()) throw Unlucky("the Jacobian is singular modulo the prime");
    Lift lift(whole, start,
              {.parameter = program_.parameter, .outputs = own.equations, .expected_length = kTrialDigits});
    for (; lift.index() < kTrialDigits; lift.advance()) {
      if (std::ranges::any_of(own.equations, [&](Node node) { return residue(lift.digit(node)) != 0; })) return false;
    }
    return true;
  }

  void deflate(System& own, const System& square, const std::vector<Node>& free) {
    constexpr long kSpeeds = 1000;
    context_.count("deflations");
    System stage = system_.with({}, {});
    std::map<Node, Expression> direction;
    for (const Node node : square.unknowns) direction[node] = stage.unknown();
    for (const Node node : free) direction[node] = context_.within(kSpeeds);
    const std::vector<Node> all = derivatives(system_, own.equations, direction);
    stage.equations = derivatives(system_, square.equations, direction);
    extend(own, stage);
    own.equations = joined(std::move(own.equations), all);
    drop_repeats(own.equations);
  }

  static void drop_repeats(std::vector<Node>& nodes) {
    std::set<Node> seen;
    std::erase_if(nodes, [&](Node node) { return !seen.insert(node).second; });
  }

  void add_lagrange_conditions(System& own, const System& square, Expression lagrangian) {
    System stage = system_.with({}, {});
    for (const Node equation : square.equations) lagrangian += stage.unknown() * system_.expression(equation);
    const Node node = system_.node(lagrangian);
    for (const Node unknown : own.unknowns) stage.equations.push_back(derivatives(system_, {node}, {{unknown, 1}})[0]);
    extend(own, stage);
  }

  const SymbolicProgram& program_;
  System system_;
  Fibre point_;
  Context& context_;
  RegularGerm result_;
  std::optional<Expression> scalars_;  // The product of those that are positive.
};

/// One of the germ's conjugates that is rational modulo a prime. On average there is one for each prime.
Fibre rational_conjugate(const SymbolicProgram& program, const Germ& germ, Context& context) {
  while (true) {
    context.checkpoint();
    const Fibre all = reduction(program, germ, random_field(context), context);
    for (const ModularPolynomial& factor : all.ring.polynomials().factors(all.ring.q())) {
      if (factor.size() == 2) return restricted(all, factor);
    }
  }
}

}  // namespace

Fibre reduction(const SymbolicProgram& program, const Germ& germ, const PrimeField& field, Context& context) {
  Fibre fibre = reduction(germ.point.set, germ.coordinates, field);
  fibre.values[program.parameter] = fibre.ring.constant(field.residue(germ.sample));
  fibre = completed(std::move(fibre), germ.multipliers, context);
  if (fibre.degree() != germ.point.set.degree()) throw Unlucky("the multipliers are not unique modulo the prime");
  return fibre;
}

bool is_zero_at(const SymbolicProgram& program, const Germ& germ, const Expression& g, Context& context) {
  return zeros(program.system, reduction(program, germ, random_field(context), context), {program.system.node(g)})
             .size() > 1;
}

std::optional<RegularGerm> regularised(const SymbolicProgram& program, const Germ& germ, Context& context) {
  const Context::Phase phase(context, "regular systems");
  Regulariser regulariser(program, rational_conjugate(program, germ, context), context);
  for (const CertificatePart& part : germ.parts) {
    if (!regulariser.add(part)) return std::nullopt;
  }
  return std::move(regulariser).result();
}

}  // namespace polarlift
