#include "polarlift/sdp/models/substitution.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "polarlift/algebra/number_fields/adjoin.hpp"

namespace polarlift {

void add_entry(StandardForm& form, const ExtraEntry& entry) {
  if (!entry.value.is_rational()) {
    form.field = entry.value.field();
    form.entries.push_back(entry);
  } else if (!entry.value.is_zero()) {
    form.problem.coefficients[entry.k].push_back({entry.block, entry.row, entry.column, entry.value.rational()});
  }
}

void add_cost(StandardForm& form, std::size_t k, const Algebraic& value) {
  if (value.is_rational()) {
    form.problem.objective.value()[k] = value.rational();
  } else {
    form.field = value.field();
    form.objective.push_back({.k = k, .value = value});
  }
}

StandardForm substituted(const StandardForm& form, const RealAlgebraic& value, Context& context) {
  const Adjunction joint = adjoin(form.field, value, context);
  std::vector<Algebraic> powers{1};
  const auto term = [&](const ExtraEntry& entry) {
    while (powers.size() <= entry.power) powers.push_back(powers.back() * joint.number);
    return entry.value.embedded(joint.generator) * powers[entry.power];
  };

  std::map<std::tuple<std::size_t, std::size_t, std::size_t, std::size_t>, Algebraic> sums;
  for (std::size_t k = 0; k < form.problem.coefficients.size(); ++k) {
    for (const auto& [block, row, column, a] : form.problem.coefficients[k]) sums[{k, block, row, column}] = a;
  }
  for (const ExtraEntry& entry : form.entries) sums[{entry.k, entry.block, entry.row, entry.column}] += term(entry);
  std::vector<Algebraic> cost;
  for (const Rational& c : form.problem.objective.value_or(AffineForm())) cost.emplace_back(c);
  for (const ExtraEntry& entry : form.objective) cost[entry.k] += term(entry);

  StandardForm result = form;
  result.parameter.reset();
  result.field.reset();
  result.entries.clear();
  result.objective.clear();
  result.problem.coefficients.assign(form.problem.coefficients.size(), {});
  if (result.problem.objective) result.problem.objective->assign(cost.size(), 0);
  for (const auto& [place, sum] : sums) {
    const auto [k, block, row, column] = place;
    add_entry(result, {k, block, row, column, sum});
  }
  for (std::size_t k = 0; k < cost.size(); ++k) add_cost(result, k, cost[k]);
  return result;
}

}  // namespace polarlift
