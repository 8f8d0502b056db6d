#include "polarlift/geometric_resolution/padic/hensel.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>

#include "polarlift/algebra/base/checkpoint_folder.hpp"
#include "polarlift/algebra/base/kept_work.hpp"
#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/geometric_resolution/encoding.hpp"
#include "polarlift/geometric_resolution/kept_fibre.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/padic/digit_pool.hpp"
#include "polarlift/geometric_resolution/padic/relay.hpp"
#include "polarlift/geometric_resolution/padic/shared_lift.hpp"

namespace polarlift {
namespace {

/// On dense determinantal systems, q has about this many bits for each point, unknown and bit of the data.
constexpr double kTypicalHeight = 0.37;
/// How far beyond the typical height a lift goes before the prime is blamed.
constexpr double kHeightTolerance = 22;
constexpr double kDrawsToDouble = 3;
constexpr int kSmallForms = 72;
/// A digit of one point costs about this many coefficients of a series, and setting up a lift this many digits.
constexpr double kCoefficientsInDigit = 3.5;
constexpr double kSetUpDigits = 14;
/// A restart that costs this much is never chosen.
constexpr double kProhibitiveDigits = 1e9;

/// The height of the result grows with the logarithm of the form's coefficients, so they grow slowly as draws fail.
std::vector<long> small_form(std::size_t outputs, int draw, Context& context) {
  std::vector<long> form(outputs);
  if (draw == 0 && outputs > 0) form.back() = 1;
  for (long& c : form) c = draw == 0 ? c : context.within(std::lround(std::exp2((draw - 1) / kDrawsToDouble)));
  return form;
}

/// Adds the unknown "form" to the system, and returns what it equals and the fibre in T = form.
std::pair<Node, Fibre> separated(System& system, const Fibre& fibre, const HenselRequest& request, Context& context) {
  for (const Node form : request.forms) {
    if (std::optional<Fibre> result = with_form(system, fibre, form)) return {form, std::move(*result)};
    context.count("forms_redrawn");
  }
  const PrimeField& field = fibre.ring.field();
  const std::vector<Lanes> values = evaluate(system, fibre, request.outputs);
  for (int draw = 0; draw < kSmallForms; ++draw) {
    const std::vector<long> weights = small_form(values.size(), draw, context);
    LaneSum value;
    Expression sum;
    for (std::size_t j = 0; j < values.size(); ++j) {
      value.add(field.reduced_lane(weights[j]), values[j]);
      sum += weights[j] * system.expression(request.outputs[j]);
    }
    if (separates(fibre.ring, value.evaluate(field))) {
      const Node form = system.node(sum);
      return {form, with_form(system, fibre, form).value()};
    }
    context.count("forms_redrawn");
  }
  throw Unlucky("no form separates the points");
}

double cost_in_digits(const Resampling& resampling, std::size_t degree) {
  return resampling.cost / (kCoefficientsInDigit * static_cast<double>(degree));
}

bool holds_at_another_prime(const System& system, const Parametrization& points, const HenselRequest& request,
                            const std::function<bool(std::uint64_t)>& is_used, Context& context) {
  constexpr int kPrimes = 3;
  for (int attempt = 0; attempt < kPrimes; ++attempt) {
    const PrimeField field = random_field(context);
    if (is_used(field.p())) continue;
    try {
      Fibre fibre = reduction(points, request.outputs, field);
      const std::map<Node, Lanes> claimed = fibre.values;
      fibre.values[system.unknowns.back()] = fibre.ring.element({0, 1});
      fibre = completed(std::move(fibre), request.completion, context);
      if (fibre.degree() != points.degree()) continue;
      std::vector<Lanes> defects = evaluate(system, fibre, joined(request.outputs, system.equations));
      for (std::size_t j = 0; j < request.outputs.size(); ++j) {
        LaneSum().add(1, defects[j]).add(-1, claimed.at(request.outputs[j])).evaluate(field, defects[j]);
      }
      return std::all_of(defects.begin(), defects.end(), [](const Lanes& a) { return is_zero(a); });
    } catch (const Unlucky&) {
      context.count("redraws");
    }
  }
  return false;
}

/// The last unknown of the system equals `form`, and is T on the fibre.
Parametrization lift_separated(const System& system, Node form, Fibre fibre, const HenselRequest& request,
                               std::uint64_t key, Context& context) {
  const std::uint64_t p = fibre.ring.field().p();
  const std::size_t degree = fibre.degree();
  const System checked = system.with(system.unknowns, joined(system.equations, request.further_equations));

  const double digits_per_bit =
      kTypicalHeight * static_cast<double>(degree * system.unknowns.size()) / std::log2(static_cast<double>(p));
  const auto data_bits = static_cast<double>(system.program().coefficient_bits(system.equations));
  const auto expected = static_cast<std::size_t>(digits_per_bit * (data_bits + 2));
  const double plausible = kHeightTolerance * (digits_per_bit * (data_bits + 16) + 4);

  // A lift cannot go on from its digits alone, so they are of use only if another can start at a new prime.
  const Resampling& resampling = request.resampling;
  Peers* const peers = resampling.source.empty() ? nullptr : context.options().peers;
  DigitPool pool({key, expected, plausible, context.folder() && resampling.points, peers}, context);
  // The fibre at the first prime is at hand, and finding another may cost more than its digits did.
  pool.drop_if_fewer(p, cost_in_digits(resampling, degree));
  const std::size_t share = (expected - std::min(pool.saved(), expected / 8 * 7)) /
                            static_cast<std::size_t>(peers != nullptr ? peers->size() : 1);
  const bool restarts = !resampling.only_to_resume || pool.saved() > 0;
  Relay relay(system, std::move(fibre), {{}, system.unknowns.back(), request.outputs, share, request.affine},
              restarts ? restart_of(system, form, degree, request) : Restart(), context);
  relay.avoid(pool.primes());
  PadicReconstruction reconstruction((request.outputs.size() + 1) * degree, context);
  // How many primes the checks draw can depend on the threads, and the caller's random stream must not.
  Context checks({.seed = context.below(p), .instruction_set = context.options().instruction_set});
  const auto is_used = [&](std::uint64_t q) { return relay.has_used(q) || std::ranges::count(pool.primes(), q) > 0; };
  while (true) {
    if (peers != nullptr) {
      const PeerLift lift{key, system, form, degree, share, request, pool.primes()};
      order_peers(resampling.source, lift.encoded(), key + reconstruction.length(), context);
    }
    relay.run([&](std::optional<PadicDigit> digit) { return pool.take(std::move(digit), reconstruction); });
    if (peers != nullptr) order_peers("", "", 0, context);
    const Context::Phase inner(context, "reconstruction");
    std::optional<Fractions> found = reconstruction.fractions(context.threads());
    if (!found) continue;
    Parametrization points = from_coefficients(std::move(found->numerators), found->denominator, degree);
    if (!holds_at_another_prime(checked, points, request, is_used, checks)) continue;
    relay.finish();
    context.absorb(checks.statistics());
    context.record_maximum("padic_digits", reconstruction.length());
    return points;
  }
}

}  // namespace

Restart restart_of(const System& system, Node form, std::size_t degree, const HenselRequest& request) {
  if (!request.resampling.points) return {};
  const auto start = [&system, &request, form, degree](const PrimeField& field, Context& context) {
    const Fibre found = completed(request.resampling.points(field, context), request.completion, context);
    if (found.degree() != degree) throw Unlucky("two primes disagree on the number of points");
    std::optional<Fibre> moved = in_form(system, found, form, system.unknowns.back());
    if (!moved) throw Unlucky("the form does not separate the points modulo a prime");
    return std::move(*moved);
  };
  if (request.resampling.only_to_resume) return {start, kProhibitiveDigits};
  return {start, kSetUpDigits + cost_in_digits(request.resampling, degree), request.resampling.ready};
}

Parametrization from_coefficients(std::vector<Integer> integers, const Integer& denominator, std::size_t degree) {
  const auto part = [&](std::size_t j) {
    const auto first = std::make_move_iterator(integers.begin() + static_cast<std::ptrdiff_t>(j * degree));
    return Polynomial(first, first + static_cast<std::ptrdiff_t>(degree));
  };
  Parametrization result;
  result.q = part(0);
  result.q.push_back(denominator);
  result.denominator = derivative(result.q);
  result.q = primitive_part(std::move(result.q));
  for (std::size_t j = 1; j * degree < integers.size(); ++j) trim(result.numerators.emplace_back(part(j)));
  return result;
}

Parametrization lift_to_rationals(System system, const Fibre& fibre, const HenselRequest& request, Context& context) {
  if (fibre.empty()) return {{1}, {1}, std::vector<Polynomial>(request.outputs.size())};
  const Context::Phase phase(context, "p-adic lift");
  auto [form, moved] = separated(system, fibre, request, context);
  if (!context.folder() && context.options().peers == nullptr)
    return lift_separated(system, form, std::move(moved), request, 0, context);

  KeptWork kept("parametrization", hash_of(system, joined(request.outputs, request.further_equations), moved), context);
  Parametrization points;
  if (kept.load([&](ByteReader& in) { points = decode_parametrization(in); })) return points;
  points = lift_separated(system, form, std::move(moved), request, kept.key(), context);
  if (!context.folder()) return points;
  const std::vector<std::string> digits = context.folder()->names_starting(KeptDigits::prefix(kept.key()));
  if (kept.save([&](ByteWriter& out) { encode(out, points); }, !digits.empty())) {
    for (const std::string& name : digits) context.folder()->remove(name);
  }
  return points;
}

}  // namespace polarlift
