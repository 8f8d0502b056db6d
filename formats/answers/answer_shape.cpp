#include "polarlift/formats/answers/answer_shape.hpp"

#include <algorithm>

#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/sdp/value_function.hpp"

namespace polarlift {
namespace {

bool has_shape(const FieldQuotients& numbers, std::size_t count) {
  return numbers.numerators.size() == count && numbers.decimals.size() == count && !numbers.denominator.empty();
}

bool has_shape(const std::vector<WeightedSquare>& squares, std::size_t monomials) {
  return std::ranges::all_of(squares, [&](const WeightedSquare& square) {
    return has_shape(square.weight, 1) && has_shape(square.coefficients, monomials);
  });
}

bool has_shape(const SumOfSquares& sos) {
  if (sos.point && !(sos.point->field.size() > 1 && has_shape(sos.point->x, sos.polynomial.variables.size()))) {
    return false;
  }
  if (!sos.squares) return true;
  if (sos.multipliers.size() != sos.constraints.size()) return false;
  for (std::size_t k = 0; k < sos.multipliers.size(); ++k) {
    const auto& [basis, squares, coefficients] = sos.multipliers[k];
    if (!has_shape(squares, basis.size())) return false;
    if (sos.constraints[k].is_equation && !has_shape(coefficients, basis.size())) return false;
  }
  return sos.field.size() > 1 && (!sos.bound || has_shape(*sos.bound, 1)) && has_shape(*sos.squares, sos.basis.size());
}

bool is_same_end(const std::optional<Value>& a, const std::optional<Value>& b) {
  return a && b && a->polynomial == b->polynomial && a->interval.low == b->interval.low &&
         a->interval.high == b->interval.high;
}

std::optional<std::string> misfit_of_pieces(const std::vector<Piece>& pieces) {
  if (pieces.empty() || pieces.front().from || pieces.back().to) return "the pieces cover no closed range";
  for (std::size_t k = 1; k < pieces.size(); ++k) {
    if (!is_same_end(pieces[k - 1].at, pieces[k].from) && !is_same_end(pieces[k - 1].to, pieces[k].at)) {
      return "the pieces do not share their ends";
    }
  }
  for (const Piece& piece : pieces) {
    if (!piece.proof) continue;
    if (const auto fault = misfit({"solve", *piece.proof})) return "in the proof of a piece, " + *fault;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> misfit(const SavedAnswer& saved) {
  if (saved.contradiction) return saved.contradiction;
  const Answer& answer = saved.answer;
  if (saved.command == "curve") return "an answer of curve cannot be exported";
  if (answer.sos && !has_shape(*answer.sos)) return "the squares do not fit the basis, or have a denominator of zero";
  if (answer.enclosure && answer.enclosure->x.size() != answer.variables.size()) {
    return "there is not one interval for each variable";
  }
  const auto [lower, upper] = answer.bounds.value_or(ValueBounds());
  if (answer.status == Status::bounded && !(lower && upper)) return "the status bounded needs both bounds";
  if (lower && upper && *lower > *upper) return "the lower bound is above the upper one";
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
  return answer.value_function ? misfit_of_pieces(answer.value_function->pieces) : std::nullopt;
}

}  // namespace polarlift
