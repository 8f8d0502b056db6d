#include "polarlift/algebra/base/context.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "polarlift/algebra/base/flint.hpp"
#include "polarlift/algebra/base/thread_caches.hpp"

namespace polarlift {

Context::Context(RunOptions options, Fingerprint input)
    : options_(std::move(options)), input_(std::move(input)), random_(options_.seed ^ input_.hash()) {
  if (options_.threads < 1) throw InvalidInput("the number of threads must be positive");
  free_caches_at_thread_exit();
}

unsigned long Context::below(std::uint64_t bound) {
  // The standard distributions differ between libraries; the engine does not.
  const std::uint64_t limit = std::numeric_limits<std::uint64_t>::max() / bound * bound;
  while (true) {
    ++draws_;
    if (const std::uint64_t value = random_(); value < limit) return value % bound;
  }
}

void Context::skip_to(std::uint64_t draws) {
  if (draws > draws_) random_.discard(draws - std::exchange(draws_, draws));
}

long Context::within(long bound) { return static_cast<long>(below(2 * static_cast<std::uint64_t>(bound) + 1)) - bound; }

unsigned long Context::prime() {
  count("primes");
  if (!forced_primes_.empty()) {
    const std::uint64_t p = forced_primes_.front();
    forced_primes_.pop_front();
    return p;
  }
  // c 2^22 + 1 between 3 2^46 and 2^48: about a million primes.
  constexpr std::uint64_t kChoices = std::uint64_t{1} << 24;
  constexpr int kMostRejected = 1000;
  for (int rejected = 0; rejected < kMostRejected;) {
    const std::uint64_t p = ((3 * kChoices + below(kChoices)) << 22) + 1;
    if (n_is_prime(p) == 0) continue;
    if (!input_.has_multiple_of(p)) return p;
    ++rejected;
  }
  throw Undecided("nearly every prime that the solver can use divides a number of the input");
}

void Context::force_prime(std::uint64_t p) {
  if (p <= 2 || p >> 48 != 0 || n_is_prime(p) == 0)
    throw InvalidInput("a forced prime must be an odd prime below 2^48");
  forced_primes_.push_back(p);
}

void Context::checkpoint(std::size_t done, std::size_t total) const {
  const bool is_owner = std::this_thread::get_id() == owner_;
  if (is_owner && options_.cancelled && options_.cancelled()) throw Undecided("interrupted");
  if (options_.time_limit > 0 && std::chrono::duration<double>(Clock::now() - start_).count() > options_.time_limit) {
    throw Undecided("the time limit was reached");
  }
  if (is_owner && options_.progress && !phases_.empty()) options_.progress({phases_.back(), done, total});
}

void Context::require_plausible(std::size_t steps, double plausible) const {
  if (static_cast<double>(steps) > std::ldexp(plausible, 2 * setbacks_))
    throw Unlucky("a reconstruction does not settle");
}

double Context::memory_budget() const {
  if (options_.memory_limit > 0) return static_cast<double>(options_.memory_limit);
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

void Context::require_memory(double bytes, const std::string& what) const {
  if (bytes <= memory_budget()) return;
  const auto megabytes = [](double b) { return std::to_string(std::llround(std::min(b / (1 << 20), 1e18))) + " MB"; };
  throw Undecided(what + " would need about " + megabytes(bytes) + ", and the memory limit is " +
                  megabytes(memory_budget()));
}

void Context::record_maximum(const std::string& figure, std::uint64_t value) {
  std::uint64_t& slot = statistics_.figures[figure];
  slot = std::max(slot, value);
}

void Context::absorb(const Statistics& part) {
  for (const auto& [phase, seconds] : part.seconds) statistics_.seconds[phase] += seconds;
  for (const auto& [figure, amount] : part.figures) count(figure, amount);
}

void Context::charge() {
  const Clock::time_point now = Clock::now();
  if (!phases_.empty()) statistics_.seconds[phases_.back()] += std::chrono::duration<double>(now - charged_).count();
  charged_ = now;
}

Context::Phase::Phase(Context& context, std::string name) : context_(context) {
  context_.charge();
  context_.phases_.push_back(std::move(name));
}

Context::Phase::~Phase() {
  context_.charge();
  context_.phases_.pop_back();
}

}  // namespace polarlift
