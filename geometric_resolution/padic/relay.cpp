#include "polarlift/geometric_resolution/padic/relay.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

#include "polarlift/algebra/base/parallel.hpp"

namespace polarlift {
namespace {

/// Doubling a lift's length makes its digits about a sixth dearer. That outweighs a restart from this many times its
/// cost on.
constexpr double kSpanInRestarts = 3;
/// A lift goes on if its share of what is left is below this part of its length.
constexpr double kLastStretch = 0.75;
/// A further thread needs this many restarts' worth of digits to be left for it.
constexpr double kDigitsForThread = 1.5;
/// The memory for lifts that can restart, which do without an archive if they can.
constexpr double kRelayBytes = 4.5e9;
/// A lift that would hold more than this hands over sooner, as long as it still runs for twice the cost of a restart.
constexpr double kComfortableBytes = 4e8;
constexpr std::size_t kLeastBoundedSpan = 128;
constexpr int kRestartTries = 8;

}  // namespace

Relay::Relay(const System& system, Fibre first, LiftRequest request, Restart restart, Context& context)
    : system_(system),
      request_(std::move(request).within(context)),
      restart_(std::move(restart)),
      context_(context),
      degree_(first.degree()),
      expected_(request_.expected_length),
      runners_(1),
      used_{first.ring.field().p()},
      shared_({.seed = *used_.begin(), .instruction_set = context.options().instruction_set}) {
  const QuotientRing& ring = first.ring;
  if (restart_.start) {
    for (const std::uint64_t p : restart_.primes) shared_.force_prime(p);
    const auto worthwhile = static_cast<int>(static_cast<double>(expected_) / (kDigitsForThread * restart_.digits));
    // Under a memory limit, whether the lift fits must not depend on the threads.
    runners_.resize(std::clamp(worthwhile, 1, context.options().memory_limit == 0 ? context.threads() : 1));
    if (runners_.size() > 1) request_.threads = 1;
    request_.resident_bytes = std::min(kRelayBytes, context.memory_budget() / 3) / static_cast<double>(runners_.size());
    const double per_digit = bytes_per_digit(Circuit(system, request_, ring.degree()), ring, request_);
    const double room = request_.resident_bytes / per_digit;
    span_ = std::bit_ceil(static_cast<std::size_t>(kSpanInRestarts * restart_.digits));
    comfortable_digits_ = kComfortableBytes / per_digit;
    if (static_cast<double>(span_) > std::max(comfortable_digits_, 4 * restart_.digits)) span_ /= 2;
    while (static_cast<double>(span_) > room && static_cast<double>(span_) > 2 * restart_.digits) span_ /= 2;
    request_.expected_length = std::min(expected_ / runners_.size(), span_);
    // A lift that is large at this length never goes on. Its last third then adds no memory.
    request_.is_bounded = static_cast<double>(2 * span_) > comfortable_digits_ && request_.expected_length == span_ &&
                          span_ >= kLeastBoundedSpan;
    if (request_.is_bounded) request_.expected_length = span_ = span_ / 4 * 3;
  }
  runners_[0].start = std::move(first);
}

void Relay::avoid(const std::vector<std::uint64_t>& primes) {
  avoids_first_ = std::ranges::count(primes, runners_[0].start.value().ring.field().p()) > 0;
  used_.insert(primes.begin(), primes.end());
}

void Relay::run(const Take& take) {
  stopped_ = false;
  side_by_side(static_cast<int>(runners_.size()), [&](std::size_t k) {
    try {
      work(runners_[k], [&] {
        if (k == 0) collect(take);
      });
    } catch (const std::bad_alloc&) {
      // The first thread can do without the others.
      runners_[k].lift.reset();
      if (k != 0) return;
      stopped_ = true;
      throw;
    } catch (...) {
      stopped_ = true;
      throw;
    }
  });
}

void Relay::work(Runner& runner, const std::function<void()>& collect) {
  // This may draw from the caller's random stream, so it happens however soon the others finish.
  if (runner.start) {
    begin(runner, *std::exchange(runner.start, std::nullopt), context_);
    if (avoids_first_) runner.lift.reset();
  }
  for (collect(); !stopped_; collect()) {
    if (!runner.lift && !restart(runner, collect)) return;
    Lift& lift = *runner.lift;
    if (!std::exchange(runner.has_unsent_digit, false)) lift.advance();
    ++produced_;
    PadicDigit delivery{lift.ring().field().p(), lift.parametrization_digit(), should_hand_over(lift)};
    if (delivery.is_last) retire(runner);
    const std::scoped_lock lock(mutex_);
    deliveries_.push_back(std::move(delivery));
  }
}

void Relay::begin(Runner& runner, Fibre fibre, Context& context) const {
  const RegularFibre start = regular_part(system_, std::move(fibre), context);
  if (start.fibre.degree() != degree_) throw Unlucky("a point to lift is singular or missing");
  auto lift = std::make_unique<Lift>(system_, start, request_);
  context.require_memory(lift->expected_bytes(), "lifting " + std::to_string(degree_) + " points to the rationals");
  runner = {{}, std::move(lift), true};
}

// The digit after this one would start the products of the next size of blocks.
bool Relay::should_hand_over(const Lift& lift) const {
  const std::size_t length = lift.index() + 2;
  if (span_ == 0 || length % span_ != 0) return false;
  if (request_.is_bounded) return true;
  const std::size_t produced = produced_;
  const std::size_t left = std::max(expected_ - std::min(expected_, produced), produced / 4);
  // An estimate of the height is rough, so a lift that is already large does not stake its memory on it.
  if (static_cast<double>(2 * length) > comfortable_digits_ && produced < expected_ && runners_.size() == 1)
    return true;
  return static_cast<double>(left) > kLastStretch * static_cast<double>(span_ * runners_.size());
}

bool Relay::restart(Runner& runner, const std::function<void()>& collect) {
  const bool is_first = &runner == runners_.data();
  for (int tries = 0; tries < kRestartTries;) {
    std::unique_lock lock(mutex_);
    const PrimeField field = random_field(shared_);
    if (!used_.insert(field.p()).second) continue;
    lock.unlock();
    const double share = is_first ? 1 : 2 * static_cast<double>(runners_.size());
    Context own({.seed = field.p(),
                 .instruction_set = context_.options().instruction_set,
                 .memory_limit = static_cast<std::size_t>(context_.memory_budget() / share) + 1,
                 .cancelled = [&] {
                   collect();
                   return stopped_.load();
                 }});
    try {
      begin(runner, restart_.start(field, own), own);
      return true;
    } catch (const Unlucky&) {
      if (++tries == kRestartTries && is_first) throw;
    } catch (const Undecided&) {
      if (is_first && !stopped_) throw;
      break;
    }
  }
  return false;
}

void Relay::retire(Runner& runner) {
  const std::unique_ptr<Lift> lift = std::move(runner.lift);
  const std::scoped_lock lock(mutex_);
  lift->count_operations(shared_);
  shared_.count("padic_lifts");
}

void Relay::collect(const Take& take) {
  for (bool has_more = true; has_more && !stopped_;) {
    std::optional<PadicDigit> delivery;
    std::unique_lock lock(mutex_);
    if (!deliveries_.empty()) {
      delivery = std::move(deliveries_.front());
      deliveries_.pop_front();
    }
    has_more = !deliveries_.empty();
    lock.unlock();
    if (take(std::move(delivery))) stopped_ = true;
  }
}

void Relay::finish() {
  parallel_for(runners_.size(), context_.threads(), [&](std::size_t k) {
    if (runners_[k].lift) retire(runners_[k]);
  });
  context_.absorb(shared_.statistics());
}

}  // namespace polarlift
