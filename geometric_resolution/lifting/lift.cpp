#include "polarlift/geometric_resolution/lifting/lift.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "polarlift/algebra/base/parallel.hpp"

namespace polarlift {

namespace {

/// An archive is read again about this many times.
constexpr std::size_t kWindowsInALift = 8;

/// Without an archive, a lift is about this many of its largest blocks long, or up to twice as many. A larger block
/// would mostly compute digits that are never asked for, and keep them.
constexpr std::size_t kBlocksInALift = 3;
constexpr std::size_t kLeastWindow = 32;

bool needs_archive(const Circuit& circuit, const QuotientRing& ring, const LiftRequest& request) {
  return !ring.is_split() && bytes_per_digit(circuit, ring, request) * static_cast<double>(request.expected_length) >
                                 request.resident_bytes;
}

std::size_t window_for(const LiftRequest& request, bool is_archived) {
  if (is_archived) return std::bit_floor(request.expected_length / kWindowsInALift + 1);
  const std::size_t window = std::bit_floor(request.expected_length / kBlocksInALift);
  return window < kLeastWindow ? 0 : window;
}

}  // namespace

// The factors, and about half as many sums that are owed.
double bytes_per_digit(const Circuit& circuit, const QuotientRing& ring, const LiftRequest& request) {
  const std::size_t primes = request.parameter ? 1 : 3;
  const std::size_t rows = circuit.factors.size() + circuit.sums.size() / 2;
  return static_cast<double>(sizeof(double) * primes * ring.lanes() * rows) * (request.is_bounded ? 2.0 / 3 : 1);
}

Lift::Lift(const System& system, const RegularFibre& start, LiftRequest request)
    : ring_(start.fibre.ring),
      system_(system),
      request_(std::move(request)),
      circuit_(system, request_, ring_.degree()),
      threads_(ring_.useful_threads(request_.threads)),
      is_archived_(needs_archive(circuit_, ring_, request_)),
      window_(window_for(request_, is_archived_)),
      carries_(request_.parameter ? nullptr : std::make_unique<Carries>(circuit_, ring_, threads_, archive())),
      main_(circuit_, ring_.field(), ring_.lanes(), carries_ ? ring_.field().p() : 0, threads_,
            carries_ ? carries_->archive_for(ring_.transform()) : archive()),
      correction_(start.inverse_jacobian.map(negated)),
      sums_(system.unknowns.size() + 1) {
  const PrimeField& field = ring_.field();
  for (const Circuit::Step& step : circuit_.steps) {
    inverse_divisors_.push_back(step.gate.divisor == 1 ? 1
                                                       : field.lane(field.inverse(field.residue(step.gate.divisor))));
  }
  for (const Node variable : circuit_.variables) {
    const auto known = start.fibre.values.find(variable);
    if (known != start.fibre.values.end()) main_[variable] = known->second;
  }
  if (request_.form) start_moving(*request_.form);
  finish_digit();
}

DigitArchive Lift::archive() const {
  const bool has_end = request_.is_bounded && !is_archived_ && window_ != 0 && request_.expected_length % window_ == 0;
  return {
      window_, is_archived_ ? &ring_.transform() : nullptr, ring_.degree(), {}, has_end ? request_.expected_length : 0};
}

void Lift::start_moving(Node form) {
  main_[circuit_.minus_q] = negated(ring_.modulus_lanes());
  main_[circuit_.q_derivative] = ring_.element(ring_.polynomials().derivative(ring_.q()));
  for (const Node unknown : system_.unknowns) {
    shares_of_derivative_.push_back(circuit_.is_numerator[unknown] ? main_[unknown] : Lanes());
    if (circuit_.is_numerator[unknown]) main_[unknown] = ring_.multiply(main_[unknown], main_[circuit_.q_derivative]);
  }
  keep_form_fixed(form);
}

// If Newton's step y would change the form by e, then q changes by -q' e and each unknown x by y - x' e instead
// (Giusti, Lecerf and Salvy). A numerator n = x q' changes by q' y + (x q'' - n') e, and by x times the change of q'.
// All but that last term are linear in the residuals, so they join the inverse Jacobian once and for all.
void Lift::keep_form_fixed(Node form) {
  const std::vector<Node>& unknowns = system_.unknowns;
  const std::size_t size = unknowns.size();
  const auto form_row = static_cast<std::size_t>(std::find(unknowns.begin(), unknowns.end(), form) - unknowns.begin());
  const auto derivative = [&](const Lanes& a) {
    return ring_.element(ring_.polynomials().derivative(ring_.polynomial(a)));
  };
  const Lanes& scale = main_[circuit_.q_derivative];
  const Lanes curvature = derivative(scale);
  const Lanes one = ring_.constant(1);
  Lanes inverse_scale;
  std::vector<Lanes> moves(size);  // e, by equation.
  for (std::size_t j = 0; j < size; ++j) {
    const bool is_scaled = circuit_.is_numerator[system_.equations[j]];
    if (is_scaled && inverse_scale.empty()) inverse_scale = ring_.inverse(scale).value();
    moves[j] = ring_.multiply(correction_(form_row, j), is_scaled ? inverse_scale : one);
  }
  Matrix<Lanes> result(size + 1, size);
  parallel_for(size + 1, threads_, [&](std::size_t i) {
    LaneSum& sum = sums_[i];
    const Lanes own = i < size ? derivative(main_[unknowns[i]]) : Lanes();
    const Lanes slope = i < size ? ring_.reduced(sum.add(shares_of_derivative_[i], curvature).add(-1, own)) : scale;
    for (std::size_t j = 0; j < size; ++j) {
      if (i < size) {
        const bool is_scaled = circuit_.is_numerator[unknowns[i]];
        const bool cancels = is_scaled == circuit_.is_numerator[system_.equations[j]];
        sum.add(correction_(i, j), cancels ? one : is_scaled ? scale : inverse_scale);
      }
      result(i, j) = ring_.reduced(sum.add(slope, moves[j]));
    }
  });
  correction_ = std::move(result);
}

void Lift::advance() {
  main_.advance();
  if (request_.parameter && index() == 1) main_[*request_.parameter] = ring_.constant(1);
  solve_digit();
  finish_digit();
}

void Lift::count_operations(Context& context) const {
  std::size_t products = 0;
  for (const OnlineProducts::Sum& sum : circuit_.sums) products += sum.size();
  if (is_archived_) context.count("archived_lifts");
  context.count("series_products", products);
  const std::uint64_t coefficients = products * ring_.degree() * (index() + 1);
  // A p-adic lift is of points that have been found, so no limit on the search applies.
  carries_ ? context.count("product_coefficients", coefficients) : context.count_products(coefficients);
}

double Lift::expected_bytes() const {
  const auto length = static_cast<double>(request_.expected_length);
  const double per_digit = bytes_per_digit(circuit_, ring_, request_);
  if (!is_archived_) return length * per_digit;
  return 3 * static_cast<double>(window_) * per_digit +
         length * static_cast<double>(sizeof(double) * ring_.degree() * circuit_.factors.size());
}

template <class Body>
void Lift::wave_by_wave(Body body) {
  std::size_t first = 0;
  for (const std::size_t end : circuit_.wave_ends) {
    parallel_for(end - first, threads_, [&](std::size_t k) { body(first + k); });
    first = end;
  }
}

void Lift::solve_digit() {
  // With the unknowns' digits still zero, the equations' digits are their residuals.
  wave_by_wave([&](std::size_t step) {
    if (circuit_.steps[step].feeds_equation) run(step);
  });
  const auto corrected = [&](std::size_t i) {
    for (std::size_t j = 0; j < correction_.columns(); ++j)
      sums_[i].add(correction_(i, j), main_[system_.equations[j]]);
    return ring_.reduced(sums_[i]);
  };
  const std::size_t size = system_.unknowns.size();
  if (request_.form) {
    Lanes minus_q(ring_.degree());
    ring_.transform().inverse(main_[circuit_.minus_q] = corrected(size), minus_q.size(), 0, minus_q);
    ring_.transform().forward(derivative_of_negated(minus_q, ring_.field()), main_[circuit_.q_derivative]);
  }
  std::vector<Lanes> digits(size);
  parallel_for(size, threads_, [&](std::size_t i) {
    if (request_.form) sums_[i].add(shares_of_derivative_[i], main_[circuit_.q_derivative]);
    digits[i] = corrected(i);
  });
  for (std::size_t i = 0; i < size; ++i) main_[system_.unknowns[i]] = std::move(digits[i]);
}

void Lift::run(std::size_t step) {
  const Circuit::Step& plan = circuit_.steps[step];
  Lanes& out = main_[plan.out];
  Lanes* quotient = plan.quotient ? &main_[*plan.quotient] : nullptr;
  out.clear();
  if (quotient != nullptr) quotient->clear();
  main_.defect(step, out);
  if (plan.reduces) ring_.reduce(out, quotient);
  if (inverse_divisors_[step] != 1) scale(ring_.field(), out, inverse_divisors_[step]);
}

void Lift::finish_digit() {
  wave_by_wave([&](std::size_t step) {
    const Circuit::Step& plan = circuit_.steps[step];
    // An equation's digit is zero by now, but its quotient is still to be found.
    if (plan.is_kept && (!plan.is_equation || plan.quotient)) run(step);
    if (plan.is_equation) main_[plan.out].clear();
  });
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
