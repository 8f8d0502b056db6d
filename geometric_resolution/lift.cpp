#include "polarlift/geometric_resolution/lift.hpp"

#include <algorithm>
#include <utility>

namespace polarlift {

Lift::Lift(const System& system, const RegularFibre& start, LiftRequest request)
    : ring_(start.fibre.ring),
      system_(system),
      request_(std::move(request)),
      circuit_(system, request_.outputs, request_.form.has_value(), request_.parameter),
      main_(circuit_, ring_.field(), ring_.lanes(), request_.parameter ? 0 : ring_.field().p(),
            request_.expected_length),
      solved_(system.unknowns),
      correction_(start.inverse_jacobian.map(negated)) {
  const PrimeField& field = ring_.field();
  for (const Circuit::Step& step : circuit_.steps) {
    inverse_divisors_.push_back(step.gate.divisor == 1 ? 1
                                                       : field.lane(field.inverse(field.residue(step.gate.divisor))));
  }
  for (const Node variable : circuit_.variables) {
    const auto known = start.fibre.values.find(variable);
    if (known != start.fibre.values.end()) main_[variable] = known->second;
  }
  if (request_.form) {
    main_[circuit_.minus_q] = negated(ring_.modulus_lanes());
    main_[circuit_.q_derivative] = ring_.element(ring_.polynomials().derivative(ring_.q()));
    keep_form_fixed(*request_.form);
  }
  if (!request_.parameter) carries_.emplace(circuit_, ring_, request_.expected_length);
  finish_digit();
}

// If Newton's step y would change the form by e, then q changes by -q' e and each unknown x by y - x' e instead
// (Giusti, Lecerf and Salvy). Both are linear in the residuals, so they join the inverse Jacobian once and for all.
void Lift::keep_form_fixed(Node form) {
  const std::size_t size = solved_.size();
  const auto form_row = static_cast<std::size_t>(std::find(solved_.begin(), solved_.end(), form) - solved_.begin());
  Matrix<Lanes> result(size + 1, size);
  for (std::size_t i = 0; i <= size; ++i) {
    const Lanes slope =
        i == size ? main_[circuit_.q_derivative]
                  : negated(ring_.element(ring_.polynomials().derivative(ring_.polynomial(main_[solved_[i]]))));
    for (std::size_t j = 0; j < size; ++j) {
      if (i < size) sum_.add(1, correction_(i, j));
      result(i, j) = ring_.reduced(sum_.add(slope, correction_(form_row, j)));
    }
  }
  correction_ = std::move(result);
  solved_.push_back(circuit_.minus_q);
}

void Lift::advance() {
  main_.advance();
  if (request_.parameter && index() == 1) main_[*request_.parameter] = ring_.constant(1);
  solve_digit();
  finish_digit();
}

void Lift::solve_digit() {
  // With the unknowns' digits still zero, the equations' digits are their residuals.
  for (std::size_t step = 0; step < circuit_.steps.size(); ++step) {
    if (circuit_.steps[step].feeds_equation) run(step);
  }
  std::vector<Lanes> digits(solved_.size());
  for (std::size_t i = 0; i < solved_.size(); ++i) {
    for (std::size_t j = 0; j < correction_.columns(); ++j) sum_.add(correction_(i, j), main_[system_.equations[j]]);
    digits[i] = ring_.reduced(sum_);
  }
  for (std::size_t i = 0; i < solved_.size(); ++i) main_[solved_[i]] = std::move(digits[i]);
  if (request_.form) {
    Lanes minus_q(ring_.degree());
    ring_.transform().inverse(main_[circuit_.minus_q], minus_q.size(), 0, minus_q);
    ring_.transform().forward(derivative_of_negated(minus_q, ring_.field()), main_[circuit_.q_derivative]);
  }
}

void Lift::run(std::size_t step) {
  const Circuit::Step& plan = circuit_.steps[step];
  Lanes& out = main_[plan.out];
  Lanes* quotient = plan.quotient ? &main_[*plan.quotient] : nullptr;
  out.clear();
  if (quotient != nullptr) quotient->clear();
  main_.defect(step, sum_, out);
  if (plan.multiplies) ring_.reduce(out, quotient);
  if (inverse_divisors_[step] != 1) sum_.add(inverse_divisors_[step], out).evaluate(ring_.field(), out);
}

void Lift::finish_digit() {
  for (std::size_t step = 0; step < circuit_.steps.size(); ++step) {
    const Circuit::Step& plan = circuit_.steps[step];
    // An equation's digit is zero by now, but its quotient is still to be found.
    if (!plan.is_equation || plan.quotient) run(step);
    if (plan.is_equation) main_[plan.out].clear();
  }
  if (carries_) carries_->propagate(main_);
}

Lanes Lift::parametrization_digit() const {
  const std::size_t degree = ring_.degree();
  const std::vector<Node> slots = joined({circuit_.minus_q}, circuit_.numerators);
  Lanes result(slots.size() * degree, 0.0);
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (carries_) {
      const Lanes& coefficients = carries_->coefficients(slots[i]);
      std::copy_n(coefficients.begin(), std::min(degree, coefficients.size()), &result[i * degree]);
    } else {
      ring_.transform().inverse(main_[slots[i]], degree + 1, 0, {&result[i * degree], degree});
    }
  }
  for (std::size_t i = 0; i < degree; ++i) result[i] = -result[i];
  return result;
}

}  // namespace polarlift
