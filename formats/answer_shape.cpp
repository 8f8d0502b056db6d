#include "polarlift/formats/answer_shape.hpp"

#include "polarlift/algebra/polynomial.hpp"

namespace polarlift {

std::optional<std::string> misfit(const SavedAnswer& saved) {
  if (saved.contradiction) return saved.contradiction;
  const Answer& answer = saved.answer;
  const auto has_roots = [](const Polynomial& f) { return f.size() > 1 && f.back() != 0; };
  for (const PointSet& set : answer.sets) {
    const auto& [q, denominator, numerators] = set.parametrization;
    if (!has_roots(q) || denominator.empty() || denominator.back() == 0) return "a polynomial has no leading term";
    if (numerators.size() != answer.variables.size()) return "there is not one numerator for each variable";
    if (q.size() == 2 && divides(primitive_part(q), denominator)) return "the denominator vanishes at the root of q";
  }
  for (const Point& point : answer.points) {
    if (point.set >= answer.sets.size()) return "a point has no parametrization";
    if (point.x.size() != answer.variables.size()) return "a point has the wrong number of coordinates";
  }
  if (answer.value && !has_roots(answer.value->polynomial)) return "the value's polynomial has no leading term";
  return std::nullopt;
}

}  // namespace polarlift
