#include "polarlift/homotopy/bezout.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

/// There are 877 partitions of this many unknowns.
constexpr std::size_t kMostForAllPartitions = 7;
/// Partitions whose Bezout number takes more states than this to expand are not tried.
constexpr double kMostStates = 3000;
/// The search for a partition ends after about this many steps, each a term of the program or a state.
constexpr double kSearchSteps = 1e8;
/// An expansion is given up once its states hold this many numbers.
constexpr std::size_t kMostStateEntries = std::size_t{1} << 21;

/// labels[i] is the group of unknown i.
using Labels = std::vector<std::size_t>;

Groups groups_of(const Labels& labels) {
  Groups groups(labels.size());
  for (std::size_t i = 0; i < labels.size(); ++i) groups[labels[i]].push_back(i);
  std::erase(groups, std::vector<std::size_t>());
  return groups;
}

double term_count(const Program& program) {
  std::size_t terms = 0;
  for (Node node = 0; node < program.size(); ++node) {
    terms += 1 + program[node].products.size() + program[node].linear.size();
  }
  return static_cast<double>(terms);
}

class PartitionSearch {
 public:
  PartitionSearch(const System& system, Context& context)
      : system_(system),
        context_(context),
        terms_(term_count(system.program())),
        best_(system.unknowns.size()),
        paths_(paths(best_)) {}

  Groups run() {
    Labels labels(best_.size());
    if (labels.size() <= kMostForAllPartitions) {
      try_all(labels, 0, 0);
    } else {
      labels = by_colouring();
      consider(labels);
      while (try_moves()) {
      }
    }
    return groups_of(best_);
  }

 private:
  Integer paths(const Labels& labels) const { return bezout_number(multidegrees(system_, groups_of(labels))); }

  bool consider(const Labels& labels) {
    context_.checkpoint();
    if (steps_left_ < 0) return false;
    const Groups groups = groups_of(labels);
    double states = 1;
    for (const auto& group : groups) states *= static_cast<double>(group.size() + 1);
    steps_left_ -= static_cast<double>(labels.size());
    if (states > kMostStates) return false;
    steps_left_ -= static_cast<double>(groups.size()) * (terms_ + states);
    Integer count = paths(labels);
    if (count >= paths_) return false;
    paths_ = std::move(count);
    best_ = labels;
    return true;
  }

  void try_all(Labels& labels, std::size_t next, std::size_t used) {
    if (next == labels.size()) consider(labels);
    for (std::size_t label = 0; next < labels.size() && label <= used; ++label) {
      labels[next] = label;
      try_all(labels, next + 1, std::max(used, label + 1));
    }
  }

  /// Puts each unknown in the first group whose degrees it does not raise, which finds multilinear structure.
  Labels by_colouring() {
    Groups groups;
    Labels labels;
    const auto degrees = [&](const std::vector<std::size_t>& group) {
      std::vector<Node> nodes;
      for (const std::size_t i : group) nodes.push_back(system_.unknowns[i]);
      steps_left_ -= terms_;
      return system_.program().degrees(nodes);
    };
    for (std::size_t i = 0; i < system_.unknowns.size(); ++i) {
      context_.checkpoint();
      if (steps_left_ < 0) return best_;
      const std::vector<std::size_t> own = degrees({i});
      const auto fits = std::find_if(groups.begin(), groups.end(), [&](const std::vector<std::size_t>& group) {
        const std::vector<std::size_t> before = degrees(group);
        const std::vector<std::size_t> after = degrees(joined(group, {i}));
        return std::all_of(system_.equations.begin(), system_.equations.end(),
                           [&](Node e) { return after[e] == std::max(before[e], own[e]); });
      });
      labels.push_back(static_cast<std::size_t>(fits - groups.begin()));
      (fits == groups.end() ? groups.emplace_back() : *fits).push_back(i);
    }
    return labels;
  }

  bool try_moves() {
    bool improved = false;
    for (std::size_t i = 0; i < best_.size(); ++i) {
      const std::size_t last = std::min(*std::max_element(best_.begin(), best_.end()) + 1, best_.size() - 1);
      for (std::size_t label = 0; label <= last; ++label) {
        Labels moved = best_;
        moved[i] = label;
        improved = (moved != best_ && consider(moved)) || improved;
      }
    }
    return improved;
  }

  const System& system_;
  Context& context_;
  double terms_;
  double steps_left_ = kSearchSteps;
  Labels best_;
  Integer paths_;
};

}  // namespace

Multidegrees multidegrees(const System& system, const Groups& groups) {
  Multidegrees shape{Matrix<std::size_t>(system.equations.size(), groups.size()), {}};
  std::vector<int> uses(system.unknowns.size());
  for (std::size_t g = 0; g < groups.size(); ++g) {
    std::vector<Node> nodes;
    for (const std::size_t i : groups[g]) {
      if (i >= uses.size()) throw InvalidInput("a group names an unknown that the system lacks");
      ++uses[i];
      nodes.push_back(system.unknowns[i]);
    }
    const std::vector<std::size_t> degrees = system.program().degrees(nodes);
    for (std::size_t e = 0; e < system.equations.size(); ++e) shape.degrees(e, g) = degrees[system.equations[e]];
    shape.sizes.push_back(nodes.size());
  }
  if (std::any_of(uses.begin(), uses.end(), [](int count) { return count != 1; })) {
    throw InvalidInput("the groups must hold each unknown exactly once");
  }
  return shape;
}

Integer bezout_number(const Multidegrees& shape) {
  // For each group, how many of the equations to come involve it.
  std::vector<std::size_t> offered(shape.sizes.size());
  for (std::size_t e = 0; e < shape.degrees.rows(); ++e) {
    for (std::size_t g = 0; g < offered.size(); ++g) offered[g] += shape.degrees(e, g) > 0 ? 1 : 0;
  }
  // By the number of equations that each group still lacks.
  std::map<std::vector<std::size_t>, Integer> ways{{shape.sizes, 1}};
  for (std::size_t e = 0; e < shape.degrees.rows(); ++e) {
    std::map<std::vector<std::size_t>, Integer> next;
    for (std::size_t g = 0; g < offered.size(); ++g) offered[g] -= shape.degrees(e, g) > 0 ? 1 : 0;
    for (const auto& [lacking, count] : ways) {
      std::vector<std::size_t> left = lacking;
      for (std::size_t g = 0; g < left.size(); ++g) {
        if (left[g] == 0 || shape.degrees(e, g) == 0) continue;
        --left[g];
        if (std::equal(left.begin(), left.end(), offered.begin(), std::less_equal())) {
          next[left] += count * shape.degrees(e, g);
        }
        ++left[g];
      }
      if (next.size() * left.size() > kMostStateEntries) {
        throw Undecided("the groups are too many for their paths to be counted: merge some of them");
      }
    }
    ways = std::move(next);
  }
  return ways[std::vector<std::size_t>(shape.sizes.size())];
}

Integer curve_degree_bound(const Multidegrees& shape, const std::vector<bool>& seen) {
  const std::size_t equations = shape.degrees.rows();
  const std::size_t groups = shape.sizes.size();
  Multidegrees cut{Matrix<std::size_t>(equations + 1, groups + 1, 1), shape.sizes};
  cut.sizes.push_back(1);
  for (std::size_t g = 0; g < groups; ++g) {
    for (std::size_t e = 0; e < equations; ++e) cut.degrees(e, g) = shape.degrees(e, g);
    cut.degrees(equations, g) = seen.empty() || seen[g] ? 1 : 0;
  }
  cut.degrees(equations, groups) = 0;
  return bezout_number(cut);
}

Groups choose_groups(const System& system, Context& context) { return PartitionSearch(system, context).run(); }

}  // namespace polarlift
