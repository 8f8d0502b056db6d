#include "polarlift/sdp/proofs/ledger.hpp"

#include <cmath>
#include <utility>

#include "polarlift/algebra/base/rationals.hpp"

namespace polarlift {
namespace {

/// A rational that is short stays as it is. Otherwise a decimal, one to two units of at most 2^rounding below, so that
/// a checker which rounds in another way still proves it.
Rational decimal_below(const Algebraic& value, double rounding) {
  constexpr std::size_t kShortBits = 32;
  if (value.is_rational() && bits(value.rational().get_num()) + bits(value.rational().get_den()) <= kShortBits)
    return value.rational();
  const Rational unit = power_of_ten(std::lround(std::floor(rounding * std::log10(2))));
  return (fixed_point(value / unit, 0) - 2) * unit;
}

}  // namespace

Ledger::Ledger(const ProblemView& problem, std::function<void(const ProvedFacts&)> on_progress, Context& context)
    : whole_(problem.program()),
      problem_(problem),
      equations_(problem.equalities()),
      facts_{.field = problem.field()},
      on_progress_(std::move(on_progress)),
      context_(context) {
  solve_equations();
}

Ledger::Ledger(SparseProgram program, std::vector<SparseVector> equations, std::shared_ptr<const NumberField> field,
               Context& context)
    : whole_(std::move(program)),

      equations_(std::move(equations)),
      facts_{.field = std::move(field)},
      on_progress_([](const ProvedFacts& /*facts*/) {}),
      context_(context) {
  solve_equations();
}

void Ledger::solve_equations() {
  space_ = affine_solutions(equations_, whole_.a.size(), context_);
  if (space_ && !equations_.empty()) inside_ = whole_.substituted(space_->columns);
  if (space_) return;
  facts_.status = Status::infeasible;
  facts_.lower.reset();
}

void Ledger::extend_field(std::shared_ptr<const NumberField> field) {
  if (field) facts_.field = std::move(field);
}

bool Ledger::offer_reduction(DualMatrix z) {
  const Context::Phase phase(context_, "proof");
  if (!proves_face(inside(), z, context_)) return false;
  context_.count("facial_reductions");
  for (SparseVector& form : kernel_equations(whole_, z.subspaces, context_)) equations_.push_back(std::move(form));
  facts_.reductions.push_back(std::move(z));
  solve_equations();
  return true;
}

bool Ledger::offer_infeasibility(DualMatrix z) {
  const Context::Phase phase(context_, "proof");
  SparseProgram level = inside();
  level.cost.assign(level.cost.size(), 0);
  // A smaller radius costs the bound less, as long as it still holds a solution.
  constexpr unsigned kRadiusStep = 6;
  for (;; z.radius >>= kRadiusStep) {
    const std::optional<Algebraic> bound = proved_lower_bound(level, z, context_);
    if (bound && bound->sign() > 0) break;
    if (!bound || z.radius == 0) return false;
  }
  facts_.status = Status::infeasible;
  facts_.lower = {0, std::move(z), facts_.reductions.size()};
  return true;
}

bool Ledger::offer_dual(DualMatrix z, double rounding) {
  const Context::Phase phase(context_, "proof");
  const std::optional<Algebraic> proved = proved_lower_bound(inside(), z, context_);
  if (!proved) return false;
  const Rational bound = decimal_below(*proved, rounding);
  if (facts_.lower && bound <= facts_.lower->bound) return true;
  facts_.lower = {bound, std::move(z), facts_.reductions.size()};
  on_progress_(facts_);
  return true;
}

bool Ledger::offer_point(std::vector<SparseVector> moves, double rounding) {
  const Context::Phase phase(context_, "proof");
  const bool is_ray = moves.size() > 1 && whole_.cost_at(moves[moves.size() - 2]).sign() < 0;
  const Rational bound = -decimal_below(-whole_.cost_at(moves.back()), rounding);
  if (!is_ray && facts_.upper && bound >= facts_.upper->bound) return true;
  std::optional<std::vector<std::size_t>> ranks = proved_ranks(whole_, moves, context_);
  if (!ranks) return false;
  facts_.upper = {bound, std::move(moves), problem_ ? problem_->rank_of(*ranks) : 0};
  if (is_ray) facts_.status = Status::unbounded;
  if (!is_ray) on_progress_(facts_);
  return true;
}

}  // namespace polarlift
