#include "polarlift/homotopy/symbolic_homotopy.hpp"

#include <algorithm>
#include <string>

#include "polarlift/geometric_resolution/branches.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/homotopy/linear_product.hpp"

namespace polarlift {
namespace {

void require_room(const System& system, const Integer& paths, const Integer& curve_degree, std::size_t coordinates,
                  Context& context) {
  context.require_memory(branch_memory(system, paths.get_d(), std::max(curve_degree, paths).get_d(), coordinates),
                         "following " + paths.get_str() + " paths");
}

}  // namespace

WeightedPoints homotopy_limit(const System& target, const StartSystem& start, const std::vector<Node>& coordinates,
                              const PrimeField& field, Context& context) {
  context.record_maximum("paths", start.paths());
  context.record_maximum("curve_degree_bound", start.curve_degree());
  if (start.paths() == 0) return {{1}, std::vector<ModularPolynomial>(coordinates.size())};
  std::vector<Expression> unknowns;
  for (const Node unknown : target.unknowns) unknowns.push_back(target.expression(unknown));
  const std::vector<Expression> equations = start.equations(unknowns);
  if (equations.size() != target.equations.size())
    throw InvalidInput("the start system has another number of equations");

  System homotopy = target.with(target.unknowns, {});
  const Expression t = homotopy.parameter();
  for (std::size_t i = 0; i < equations.size(); ++i) {
    const Expression g = target.expression(target.node(equations[i]));
    homotopy.require(g + t * (target.expression(target.equations[i]) - g));
  }
  require_room(homotopy, start.paths(), start.curve_degree(), coordinates.size(), context);
  std::vector<std::vector<Residue>> starts(start.paths());
  for (std::size_t path = 0; path < starts.size(); ++path) {
    for (const Rational& value : start.solution(path)) starts[path].push_back(field.residue(value));
    if (starts[path].size() != unknowns.size()) throw InvalidInput("a start point has another number of coordinates");
  }
  return follow_branches(homotopy, field, starts, {homotopy.node(t), coordinates, start.curve_degree()}, context).at(1);
}

WeightedPoints multilinear_limit(const System& target, const Groups& groups, const std::vector<Node>& coordinates,
                                 const PrimeField& field, Context& context) {
  const Multidegrees shape = multidegrees(target, groups);
  const std::vector<bool> needed = target.program().needed_for(coordinates);
  std::vector<bool> seen;
  for (const std::vector<std::size_t>& group : groups) {
    seen.push_back(std::any_of(group.begin(), group.end(), [&](std::size_t i) { return needed[target.unknowns[i]]; }));
  }
  const Integer paths = bezout_number(shape);
  if (paths > 0) require_room(target, paths, curve_degree_bound(shape, seen), coordinates.size(), context);
  return homotopy_limit(target, LinearProduct(shape, groups, seen, context), coordinates, field, context);
}

}  // namespace polarlift
