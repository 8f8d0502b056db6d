#include "polarlift/geometric_resolution/circuit.hpp"

#include <algorithm>
#include <map>

namespace polarlift {

Circuit::Circuit(const System& system, const std::vector<Node>& outputs, bool moving, std::optional<Node> parameter)
    : slots(system.program().size()) {
  const Program& program = system.program();
  const std::vector<bool> feeds = program.needed_for(system.equations);
  const std::vector<bool> needed = program.needed_for(joined(joined(outputs, system.equations), system.unknowns));
  for (Node node = 0; node < program.size(); ++node) {
    if (!needed[node]) continue;
    if (program[node].is_variable) {
      variables.push_back(node);
    } else {
      const bool is_equation = std::count(system.equations.begin(), system.equations.end(), node) > 0;
      steps.push_back({node, program[node], {}, {}, !program[node].products.empty(), is_equation, feeds[node]});
    }
  }
  if (moving) {
    minus_q = slots++;
    q_derivative = slots++;
    for (const Node output : outputs) {
      Gate gate;
      gate.products.emplace_back(output, q_derivative);
      numerators.push_back(slots++);
      steps.push_back({numerators.back(), gate, {}, {}, true, false, false});
    }
  }

  std::vector<std::size_t> depth(slots);
  for (const Step& step : steps) {
    std::size_t deepest = 0;
    for (const auto& [a, b] : step.gate.products) deepest = std::max({deepest, depth[a], depth[b]});
    for (const auto& term : step.gate.linear) deepest = std::max(deepest, depth[term.first]);
    depth[step.out] = deepest + 1;
  }
  std::stable_sort(steps.begin(), steps.end(),
                   [&](const Step& a, const Step& b) { return depth[a.out] < depth[b.out]; });
  for (std::size_t k = 1; k <= steps.size(); ++k) {
    if (k == steps.size() || depth[steps[k].out] != depth[steps[k - 1].out]) wave_ends.push_back(k);
  }

  std::map<Node, std::size_t> indices;
  const auto index = [&](Node slot) {
    const auto [at, is_new] = indices.try_emplace(slot, factors.size());
    if (is_new) factors.push_back(slot);
    return at->second;
  };
  for (Step& step : steps) {
    if (!step.multiplies) continue;
    if (moving) {
      step.quotient = slots;
      step.gate.products.emplace_back(minus_q, slots++);
    }
    OnlineProducts::Sum& sum = sums.emplace_back();
    for (const auto& [a, b] : step.gate.products) {
      if ((a == parameter) != (b == parameter)) {
        step.delayed.push_back(a == parameter ? b : a);
        continue;
      }
      const std::size_t left = index(a);
      sum.emplace_back(left, index(b));
    }
  }
}

}  // namespace polarlift
