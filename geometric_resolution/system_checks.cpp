#include "polarlift/geometric_resolution/system_checks.hpp"

#include <algorithm>
#include <vector>

#include "polarlift/algebra/errors.hpp"
#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {

void require_square(const System& system, const std::string& prefix) {
  if (system.unknowns.size() == system.equations.size()) return;
  throw InvalidInput(prefix + "the system is not square: it has " + std::to_string(system.equations.size()) +
                     " equations in " + std::to_string(system.unknowns.size()) + " unknowns");
}

void require_only_unknowns(const System& system) {
  const Program& program = system.program();
  const std::vector<Node> roots = joined(system.equations, system.nonzero);
  const auto is_known = [&](Node node) { return node < program.size(); };
  if (!std::ranges::all_of(joined(system.unknowns, roots), is_known)) {
    throw InvalidInput("an unknown or an equation belongs to another system");
  }
  std::vector<bool> is_open = program.needed_for(roots);
  for (const Node unknown : system.unknowns) {
    if (!program[unknown].is_variable || std::ranges::count(system.unknowns, unknown) > 1) {
      throw InvalidInput("the unknowns must be distinct variables");
    }
    is_open[unknown] = false;
  }
  for (Node node = 0; node < program.size(); ++node) {
    if (is_open[node] && program[node].is_variable) throw InvalidInput("a parameter of the system has no value");
  }
}

}  // namespace polarlift
