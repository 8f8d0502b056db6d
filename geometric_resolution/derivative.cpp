#include "polarlift/geometric_resolution/derivative.hpp"

#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {

std::vector<Node> derivatives(const System& system, const std::vector<Node>& nodes,
                              std::map<Node, Expression> direction) {
  const std::vector<bool> needed = system.program().needed_for(nodes);
  for (Node node = 0; node < needed.size(); ++node) {
    if (!needed[node] || system.program()[node].is_variable) continue;
    // A copy, since the program grows.
    const Gate gate = system.program()[node];
    Expression sum;
    bool moves = false;
    const auto add = [&](Node operand, const Expression& factor) {
      const auto speed = direction.find(operand);
      if (speed == direction.end()) return;
      sum += speed->second * factor;
      moves = true;
    };
    for (const auto& [a, b] : gate.products) {
      add(a, system.expression(b));
      add(b, system.expression(a));
    }
    for (const auto& [operand, weight] : gate.linear) add(operand, fraction(weight, gate.divisor));
    if (moves) direction[node] = system.expression(system.node(sum));
  }
  std::vector<Node> result;
  result.reserve(nodes.size());
  for (const Node node : nodes) result.push_back(system.node(direction[node]));
  return result;
}

}  // namespace polarlift
