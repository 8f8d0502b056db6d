#include "polarlift/sdp/parametric/sample_point.hpp"

#include <algorithm>
#include <stdexcept>

#include "polarlift/algebra/number_fields/adjoin.hpp"
#include "polarlift/algebra/sparse/elimination.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/models/substitution.hpp"
#include "polarlift/sdp/rounding/exact_points.hpp"

namespace polarlift {
namespace {

bool is_constant_form(const SparseVector& form) { return form.empty() || form.back().index == 0; }

/// The entries of a part's constraints, in the order of a standard form's blocks.
struct PartEntries {
  PartEntries(const System& system, const CertificatePart& part, const Expressions& hints) {
    std::size_t block = 0;
    const auto add = [&](const Expression& entry, std::size_t i, std::size_t j) {
      nodes.push_back(system.node(entry));
      places.push_back({0, block, i, j, 0});
    };
    for (const Matrix<Expression>& matrix : part.semidefinite) {
      if (matrix.rows() == 1) continue;
      for (std::size_t i = 0; i < matrix.rows(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) add(matrix(i, j), i, j);
      }
      shape.sizes.push_back(matrix.rows());
      ++block;
    }
    for (const Matrix<Expression>& matrix : part.semidefinite) {
      if (matrix.rows() > 1) continue;
      add(matrix(0, 0), 0, 0);
      ++shape.inequalities;
      ++block;
    }
    for (const Expressions* list : {&part.equations, &hints}) {
      for (const Expression& equation : *list) {
        add(equation, 0, 0);
        ++shape.equalities;
        ++block;
      }
    }
  }

  std::vector<Node> nodes;
  std::vector<ExtraEntry> places;
  SparseProblem shape;
};

/// Makes equalities of the scalar inequalities, in their order, as long as a feasible point is found. On the face that
/// is left, an extreme point has a far lower degree: the proofs in the analysis of algorithms use few of their
/// inequalities.
void tighten_inequalities(StandardForm& form, Context& context) {
  SparseProblem& problem = form.problem;
  if (problem.sizes.empty()) return;
  const ProblemView view(form);
  ConvexSet set{view.program(), view.equalities()};
  const Layout layout = set.program.layout;
  const std::vector<SparseVector> entries = transposed(set.program.a, layout.start(layout.blocks()));
  const std::optional<SparseVector> start =
      problem.inequalities > 0 ? analyse(set, form.field, context).point : std::nullopt;
  if (!start) return;
  SparseVector slack = combined(set.program.a, *start);
  for (std::size_t b = problem.sizes.size(); b < layout.blocks(); ++b) {
    const std::size_t index = layout.start(b);
    set.equations.push_back(entries[index]);
    if (std::ranges::count(slack, index, &SparseTerm::index) > 0) {
      const SetAnalysis found = analyse(set, form.field, context);
      if (!found.point || found.facts.field != form.field) {
        set.equations.pop_back();
        continue;
      }
      slack = combined(set.program.a, *found.point);
    }
    for (const auto& [k, value] : entries[index])
      add_entry(form, {k, layout.blocks() + problem.equalities, 0, 0, value});
    ++problem.equalities;
  }
}

}  // namespace

SamplePoint::SamplePoint(const SymbolicProgram& program, const Rational& sample,
                         const std::shared_ptr<const NumberField>& field, const Subsolver& solve)
    : system_(program.system), solve_(solve), values_{{program.parameter, sample}}, field_(field) {
  if (field) values_[program.generator()] = Algebraic::generator(field);
}

std::vector<SparseVector> SamplePoint::affine_forms(const std::vector<Node>& nodes,
                                                    const std::vector<Node>& unknowns) const {
  const Program& program = system_.program();
  const std::vector<bool> needed = program.needed_for(nodes);
  std::vector<SparseVector> forms(program.size());
  for (const auto& [node, value] : values_) forms[node] = collected({{0, value}});
  for (std::size_t k = 0; k < unknowns.size(); ++k) forms[unknowns[k]] = {{k + 1, 1}};
  for (Node node = 0; node < program.size(); ++node) {
    const Gate& gate = program[node];
    if (!needed[node] || gate.is_variable) continue;
    solve_.context().checkpoint();
    SparseVector terms{{0, fraction(gate.constant, gate.divisor)}};
    const auto add = [&](const Algebraic& factor, const SparseVector& form) {
      for (const auto& [k, value] : form) terms.push_back({k, factor * value});
    };
    for (const auto& [operand, weight] : gate.linear) add(fraction(weight, gate.divisor), forms[operand]);
    for (auto [a, b] : gate.products) {
      if (!is_constant_form(forms[a])) std::swap(a, b);
      if (!is_constant_form(forms[a])) throw std::logic_error("a part of a certificate is not affine");
      if (!forms[a].empty()) add(forms[a][0].value, forms[b]);
    }
    forms[node] = collected(std::move(terms));
  }
  std::vector<SparseVector> result;
  result.reserve(nodes.size());
  for (const Node node : nodes) result.push_back(forms[node]);
  return result;
}

bool SamplePoint::choose(const CertificatePart& part, const Expressions& hints) {
  settle();
  const PartEntries entries(system_, part, hints);
  std::vector<SparseVector> columns = transposed(affine_forms(entries.nodes, part.unknowns), part.unknowns.size() + 1);
  const SparseVector constants = std::move(columns[0]);
  columns.erase(columns.begin());
  const std::vector<std::size_t> kept = relations(columns, solve_.context()).bound(columns.size());
  const std::vector<Algebraic> cost =
      dense_vector(affine_forms({system_.node(part.cost.value())}, part.unknowns)[0], part.unknowns.size() + 1);

  StandardForm form{entries.shape};
  form.problem.variables.assign(kept.size(), "y");
  form.problem.coefficients.resize(kept.size() + 1);
  form.problem.objective.emplace(kept.size() + 1);
  std::vector<Node> nodes;
  for (std::size_t k = 0; k <= kept.size(); ++k) {
    for (const auto& [index, value] : k == 0 ? constants : columns[kept[k - 1]]) {
      const ExtraEntry& place = entries.places[index];
      add_entry(form, {k, place.block, place.row, place.column, value});
    }
    if (k == 0) continue;
    add_cost(form, k, cost[kept[k - 1] + 1]);
    nodes.push_back(part.unknowns[kept[k - 1]]);
  }

  tighten_inequalities(form, solve_.context());
  const Answer answer = solve_(form);
  if (answer.status == Status::infeasible) return false;
  if (answer.status != Status::optimal) throw std::logic_error("the cost of a part of a certificate is not coercive");
  for (const Node node : part.unknowns) values_.erase(node);
  assign(nodes, whole_point(answer));
  return true;
}

void SamplePoint::assign(const std::vector<Node>& nodes, RealPoint point) {
  settle();
  pending_.emplace(nodes, std::move(point));
}

void SamplePoint::settle() {
  if (!pending_) return;
  const auto [nodes, point] = *std::exchange(pending_, std::nullopt);
  std::vector<Algebraic> x = to_algebraic(point, solve_.context());
  const std::shared_ptr<const NumberField> own = common_field(x);
  if (own && field_) {
    Adjunction joint{own, x.back(), Algebraic::generator(own)};
    if (x.size() == nodes.size()) joint = adjoin(field_, own->generator(), solve_.context());
    for (auto& [node, value] : values_) value = value.embedded(joint.generator);
    if (x.size() == nodes.size()) {
      for (Algebraic& value : x) value = value.embedded(joint.number);
    }
    field_ = joint.field;
  } else if (own) {
    field_ = own;
  }
  for (std::size_t k = 0; k < nodes.size(); ++k) values_[nodes[k]] = x[k];
}

RealPoint SamplePoint::point(const std::vector<Node>& nodes) {
  if (pending_ && !field_) {
    const auto& [own, point] = *pending_;
    Matrix<Rational> map(nodes.size(), own.size() + 1);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const auto k = static_cast<std::size_t>(std::ranges::find(own, nodes[i]) - own.begin());
      k < own.size() ? map(i, k + 1) = 1 : map(i, 0) = values_[nodes[i]].rational();
    }
    return image(point, map, solve_.context());
  }
  settle();
  std::vector<Algebraic> x;
  x.reserve(nodes.size());
  for (const Node node : nodes) x.push_back(values_[node]);
  return to_real_point(x, solve_.context());
}

}  // namespace polarlift
