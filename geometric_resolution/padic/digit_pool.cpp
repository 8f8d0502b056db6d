#include "polarlift/geometric_resolution/padic/digit_pool.hpp"

#include <algorithm>
#include <utility>

namespace polarlift {

DigitPool::DigitPool(const Plan& plan, Context& context) : plan_(plan), context_(context) {
  if (!plan.is_kept) return;
  saved_ = kept_.emplace(plan.key, plan.expected, context).load();
  for (const PadicDigit& digit : saved_) {
    if (!digit.is_last) continue;
    primes_.push_back(digit.p);
    latest_[digit.p] = std::nullopt;
  }
}

void DigitPool::drop_if_fewer(std::uint64_t p, double least) {
  if (static_cast<double>(std::ranges::count(saved_, p, &PadicDigit::p)) >= least) return;
  std::erase_if(saved_, [p](const PadicDigit& digit) { return digit.p == p; });
  std::erase(primes_, p);
  latest_.erase(p);
}

bool DigitPool::follows(const PadicDigit& digit) {
  std::optional<std::uint64_t>& latest = latest_.try_emplace(digit.p, 0).first->second;
  if (latest != digit.before) return false;
  latest = digit.is_last ? std::nullopt : std::optional(digit.after);
  return true;
}

std::optional<PadicDigit> DigitPool::from_elsewhere() {
  if (!saved_.empty()) {
    PadicDigit digit = std::move(saved_.front());
    saved_.pop_front();
    context_.count("reused_digits");
    return digit;
  }
  while (const std::optional<Peers::Message> message = plan_.peers != nullptr ? plan_.peers->receive() : std::nullopt) {
    ByteReader in(message->text);
    if (in.word() != plan_.key) continue;
    PadicDigit digit = decode_digit(in);
    if (!follows(digit)) continue;
    if (digit.before == 0) primes_.push_back(digit.p);
    if (kept_) kept_->add(digit);
    context_.count("peer_digits");
    return digit;
  }
  return std::nullopt;
}

bool DigitPool::take(std::optional<PadicDigit> own, PadicReconstruction& reconstruction) {
  if (own && (kept_ || plan_.peers != nullptr)) {
    hasher_.stamp(*own);
    if (!follows(*own)) own.reset();
    if (own && kept_) kept_->add(*own);
  }
  for (std::optional<PadicDigit> digit = std::move(own);; digit.reset()) {
    if (!digit) digit = from_elsewhere();
    if (digit) {
      context_.require_plausible(reconstruction.length(), plan_.plausible);
      const Context::Phase phase(context_, "reconstruction");
      const bool is_settled = reconstruction.push(digit->p, std::move(digit->values));
      if (digit->is_last) reconstruction.close(digit->p);
      if (is_settled) return true;
    }
    context_.checkpoint(reconstruction.length(), plan_.expected);
    if (!digit) return false;
  }
}

}  // namespace polarlift
