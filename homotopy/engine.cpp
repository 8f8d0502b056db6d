#include "polarlift/homotopy/engine.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "polarlift/algebra/modular/interpolation.hpp"
#include "polarlift/geometric_resolution/operations/cut.hpp"
#include "polarlift/geometric_resolution/operations/limit.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/geometric_resolution/system_checks.hpp"
#include "polarlift/homotopy/engine_access.hpp"

namespace polarlift {

struct CurveModP::State {
  /// The points at a value of the parameter, with all the variables of the first fibre.
  CountedFibre at(Residue value, const PrimeField& field) const {
    CountedFibre result = counted_points(field, curve.value().at(value), system.unknowns);
    for (const auto& [node, constant] : constants) result.fibre.values[node] = result.fibre.ring.constant(constant);
    result.fibre.values[parameter] = result.fibre.ring.constant(value);
    return result;
  }

  System system;
  Node parameter;
  std::map<Node, Residue> constants;
  std::optional<ModularCurve> curve;  ///< Absent if there is no branch.
};

namespace {

/// Throws `InvalidInput` if the nodes depend on a variable that has no value on the fibre.
void require_values(const System& system, const std::vector<Node>& nodes, const Fibre& fibre, const std::string& who) {
  if (std::ranges::any_of(nodes, [&](Node node) { return node >= system.program().size(); })) {
    throw InvalidInput(who + ": a node belongs to another system");
  }
  const std::vector<bool> needed = system.program().needed_for(nodes);
  for (Node node = 0; node < needed.size(); ++node) {
    if (needed[node] && system.program()[node].is_variable && !fibre.values.contains(node)) {
      const auto position =
          static_cast<std::size_t>(std::ranges::find(system.unknowns, node) - system.unknowns.begin());
      const std::string name = position < system.unknowns.size() ? "unknown " + std::to_string(position)
                                                                 : "the parameter of node " + std::to_string(node);
      throw InvalidInput(who + ": the fibre gives no value to " + name +
                         "; each variable gets its first value in `points`");
    }
  }
}

/// The values of the variables that are not unknowns.
std::map<Node, Residue> constants_on(const Fibre& fibre, const System& system) {
  std::map<Node, Residue> constants;
  for (const auto& [node, value] : fibre.values) {
    if (std::ranges::count(system.unknowns, node) > 0) continue;
    const ModularPolynomial polynomial = fibre.ring.polynomial(value);
    if (polynomial.size() <= 1) constants[node] = polynomial.empty() ? 0 : polynomial[0];
  }
  return constants;
}

}  // namespace

std::size_t FibreModP::degree() const { return state_ ? state_->points.fibre.degree() : 0; }

std::size_t CurveModP::branches() const { return state_->curve ? state_->curve->degree() : 0; }

Integer ModularWorkspace::prime() const { return static_cast<unsigned long>(state_.field.p()); }

Integer ModularWorkspace::random() { return state_.context.below(state_.field.p()); }

void ModularWorkspace::checkpoint(std::size_t done, std::size_t total) const { state_.context.checkpoint(done, total); }

void ModularWorkspace::count(const std::string& figure, std::uint64_t amount) { state_.context.count(figure, amount); }

FibreModP ModularWorkspace::points(const std::vector<Node>& variables,
                                   const std::vector<std::vector<Rational>>& values) {
  if (values.empty()) return {};
  if (std::set(values.begin(), values.end()).size() != values.size()) throw InvalidInput("points: a point is repeated");
  const PrimeField& field = state_.field;
  std::vector<Residue> labels;
  Matrix<Residue> residues(variables.size(), values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].size() != variables.size()) throw InvalidInput("points: a point needs a value for each variable");
    labels.push_back(i);
    for (std::size_t j = 0; j < variables.size(); ++j) residues(j, i) = field.residue(values[i][j]);
  }
  Fibre fibre{QuotientRing(field, PolynomialRing(field).from_roots(labels)), {}};
  const std::vector<ModularPolynomial> coordinates = interpolate(field, labels, residues);
  for (std::size_t j = 0; j < variables.size(); ++j) fibre.values[variables[j]] = fibre.ring.element(coordinates[j]);
  return EngineAccess::fibre({std::move(fibre), {1}});
}

CurveModP ModularWorkspace::lift(const System& system, const FibreModP& fibre, Node parameter) {
  require_square(system, "lift: ");
  if (std::ranges::count(system.unknowns, parameter) > 0) throw InvalidInput("lift: the parameter is an unknown");
  auto state = std::make_shared<CurveModP::State>(CurveModP::State{system, parameter, {}, {}});
  if (fibre.degree() == 0) return CurveModP(state);
  Context& context = state_.context;
  Fibre start = fibre.state_->points.fibre;
  const std::vector<Node> used = joined(joined(system.equations, system.unknowns), {parameter});
  require_values(system, used, start, "lift");
  if (!system.program()[parameter].is_variable) throw InvalidInput("lift: the parameter is not a variable");
  state->constants = constants_on(start, system);
  const std::vector<bool> needed = system.program().needed_for(used);
  for (const auto& entry : start.values) {
    if (entry.first < needed.size() && needed[entry.first] && !state->constants.contains(entry.first) &&
        std::ranges::count(system.unknowns, entry.first) == 0) {
      throw InvalidInput("lift: a variable that is not an unknown differs between the points of the fibre");
    }
  }
  const std::vector<Lanes> residuals = evaluate(system, start, system.equations);
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    if (!is_zero(residuals[i]))
      throw InvalidInput("lift: a point does not solve equation " + std::to_string(i) + " of the system");
  }
  start = regular_part(system, std::move(start), context).fibre;
  if (start.empty()) return CurveModP(state);

  // The first value of the parameter may be special, so a short approximant proves nothing until it is tried elsewhere.
  const auto holds_elsewhere = [&](const ModularCurve& curve) {
    state->curve = curve;
    return solutions_in(system, state->at(context.below(state_.field.p()), state_.field).fibre).degree() ==
           start.degree();
  };
  state->curve = follow(system, start, {parameter, system.unknowns, {}, holds_elsewhere}, context);
  return CurveModP(state);
}

FibreModP ModularWorkspace::cut(const CurveModP& curve, Node equation) {
  if (curve.branches() == 0) return {};
  const PrimeField& field = state_.field;
  Context& context = state_.context;
  const Context::Phase phase(context, "cut");
  const CurveModP::State& own = *curve.state_;
  Fibre fibre = own.at(context.below(field.p()), field).fibre;
  require_values(own.system, {equation}, fibre, "cut");
  const RegularFibre start = regular_part(own.system, without(fibre, zeros(own.system, fibre, {equation})), context);

  // The caller's parameter need not tell the zeros apart, so a random linear form u takes its place.
  System sliced = own.system.with(joined(own.system.unknowns, {own.parameter}), own.system.equations);
  const Expression form = sliced.expression(random_form(sliced, sliced.unknowns, field, context));
  const Node u = sliced.node(sliced.parameter());
  sliced.require(form - sliced.expression(u));
  const Residue level = context.below(field.p());
  const std::size_t degree = own.curve.value().parameter_degree() + curve.branches();
  Fibre section =
      polarlift::cut(own.system, start,
                     {own.parameter, sliced.node(form - Integer(level)), own.system.unknowns, false, degree}, context);
  section.values[u] = section.ring.constant(level);
  section = solutions_in(sliced, section);

  const std::size_t expected = section.degree() * sliced.program().degrees(sliced.unknowns)[equation];
  CountedFibre result = cut_with_orders(sliced, regular_part(sliced, std::move(section), context),
                                        {u, equation, sliced.unknowns, true, expected}, context);
  result.fibre.values.erase(u);
  return EngineAccess::fibre(std::move(result));
}

FibreModP ModularWorkspace::limit(const CurveModP& curve, const Rational& value) {
  if (curve.branches() == 0) return {};
  return EngineAccess::fibre(curve.state_->at(state_.field.residue(value), state_.field));
}

FibreModP EngineAccess::fibre(CountedFibre points) {
  FibreModP result;
  result.state_ = std::make_shared<const FibreModP::State>(FibreModP::State{std::move(points)});
  return result;
}

CountedFibre EngineAccess::run(const FibreEngine& engine, const EngineTask& task, const PrimeField& field,
                               Context& context) {
  const Context::Phase phase(context, "engine");
  ModularWorkspace::State state{field, context};
  ModularWorkspace workspace(state);
  const FibreModP found = engine.fibre(task, workspace);
  if (found.degree() == 0) return {no_point(field), {}};
  CountedFibre result = found.state_->points;
  Fibre& fibre = result.fibre;
  if (fibre.ring.field().p() != field.p()) throw InvalidInput("the engine returned a fibre of another workspace");
  require_values(task.system, task.coordinates, fibre, "the engine's result");
  const bool had_more = std::erase_if(fibre.values, [&](const auto& entry) {
                          return std::ranges::count(task.coordinates, entry.first) == 0;
                        }) > 0;
  // Points that differed only in the other variables are now one.
  return had_more ? merged_points(result, context) : result;
}

std::vector<std::size_t> equation_degrees(const System& system) {
  const std::vector<std::size_t> by_node = system.program().degrees(system.unknowns);
  std::vector<std::size_t> degrees;
  for (const Node equation : system.equations) degrees.push_back(by_node[equation]);
  return degrees;
}

}  // namespace polarlift
