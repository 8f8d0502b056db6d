#include "polarlift/sdp/convex/rounded_verdict.hpp"

#include <algorithm>
#include <utility>

#include "polarlift/sdp/pencils/degree_limits.hpp"
#include "polarlift/sdp/pencils/hermitian_form.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/pencils/strata.hpp"

namespace polarlift {

RoundedVerdict::RoundedVerdict(const ProblemView& problem, const Ledger& ledger, const BoundSearch& search, bool counts,
                               Context& context)
    : problem_(problem), ledger_(ledger), search_(search), counts_(counts), context_(context) {}

std::optional<Verdict> RoundedVerdict::at_once() {
  const ProvedFacts& facts = ledger_.facts();
  if (facts.status != Status::undecided || (facts.upper && search_.is_level())) return without_pair();
  if (!facts.lower || !facts.upper || is_constant(search_.reduced().program.cost)) return std::nullopt;
  return from_pair(rounding_.emplace(search_.reduced().program, facts.field, context_).up_to(PairRounding::kInDoubles));
}

std::optional<Verdict> RoundedVerdict::up_to(double accuracy) {
  return rounding_ ? from_pair(rounding_->up_to(accuracy)) : std::nullopt;
}

bool RoundedVerdict::suits_homotopy() const {
  if (!rounding_ || !rounding_->strict_ranks() || search_.has_faces()) return false;
  const SparseProgram& program = search_.reduced().program;
  if (is_huge(program.layout.sizes(), program.variables()) || std::ranges::max(program.layout.sizes()) == 1)
    return false;
  // Real forms show only in the data, which a large program cannot store in full.
  constexpr double kFewCoefficients = 1e6;
  const Ranks& ranks = *rounding_->strict_ranks();
  Pencil shapes{program.variables(), {}};
  for (const std::size_t size : program.layout.sizes()) shapes.blocks.push_back({{Dense(size, size)}});
  const Integer degree = dense_coefficients(problem_.shape()) <= kFewCoefficients
                             ? expected_degree({dense_pencil(program, nullptr), ranks, {}})
                             : generic_degree(shapes, ranks, program.variables());
  return sgn(degree) > 0 && cmp(degree, kLargestDegree) <= 0;
}

bool RoundedVerdict::is_small() const {
  if (!rounding_ || ledger_.facts().field) return false;
  const SparseProgram& program = search_.reduced().program;
  return has_few_critical_points(program.layout.sizes(), program.variables(), context_);
}

Blocks RoundedVerdict::blocks_of(const SparseVector& z) const {
  const Layout& layout = ledger_.whole().layout;
  Blocks blocks;
  for (const std::size_t size : layout.sizes()) blocks.emplace_back(size, size);
  for (const auto& [index, value] : z) {
    const auto [b, i, j] = layout.place(index);
    blocks[b](i, j) = blocks[b](j, i) = value;
  }
  return blocks;
}

Vector RoundedVerdict::coordinates_of(const SparseVector& move) const {
  Vector x = dense_vector(move, ledger_.whole().a.size());
  x.erase(x.begin());
  return x;
}

std::optional<Verdict> RoundedVerdict::start(Status status) const {
  const auto chain = exact_reductions({ledger_.whole(), problem_.equalities()}, ledger_.facts(), context_);
  if (!chain) return std::nullopt;
  Verdict verdict{.status = status};
  Proof& proof = verdict.proof.emplace();
  for (const SparseVector& z : *chain) proof.reductions.push_back(blocks_of(z));
  return verdict;
}

void RoundedVerdict::take_point(Verdict& verdict, const SparseVector& point) const {
  const std::vector<std::size_t> ranks = proved_ranks(ledger_.whole(), {point}, context_).value();
  Vector x = coordinates_of(point);
  if (problem_.field()) x.push_back(Algebraic::generator(problem_.field()));
  verdict.solutions.push_back({to_real_point(x, context_), problem_.rank_of(ranks)});
  verdict.value = ledger_.whole().cost_at(point).real();
}

std::optional<Verdict> RoundedVerdict::without_pair() const {
  const ProvedFacts& facts = ledger_.facts();
  if (facts.status == Status::infeasible) return start(Status::infeasible);
  const std::vector<SparseVector>& moves = facts.upper.value().moves;
  const SparseVector point = shortened({ledger_.whole(), ledger_.equations()}, moves.back(), context_);
  if (facts.status == Status::unbounded) {
    Proof proof{.point = coordinates_of(point)};
    for (std::size_t k = 0; k + 1 < moves.size(); ++k) proof.directions.push_back(coordinates_of(moves[k]));
    return Verdict{.status = Status::unbounded, .proof = std::move(proof)};
  }
  std::optional<Verdict> verdict =
      problem_.shape().objective ? start(Status::optimal) : Verdict{.status = Status::feasible};
  if (!verdict) return verdict;
  if (verdict->proof) verdict->proof->dual = blocks_of({});
  verdict->complete = ledger_.space().free.size() == 1;
  take_point(*verdict, point);
  return verdict;
}

std::optional<Verdict> RoundedVerdict::from_pair(const std::optional<RoundedPair>& pair) const {
  std::optional<Verdict> verdict = pair ? start(Status::optimal) : std::nullopt;
  if (!verdict || !pair) return std::nullopt;
  const SparseProgram& whole = ledger_.whole();
  const Reduction& reduced = search_.reduced();
  const SparseVector z = expanded(whole.layout, pair->z, reduced.origins, context_);
  const SparseVector limit = combined(reduced.outer, pair->point);
  Proof& proof = verdict->proof.value();
  proof.dual = blocks_of(z);
  if (search_.directions().empty() && !counts_) {
    take_point(*verdict, limit);
    return verdict;
  }

  // The minimisers are the feasible points with A(x) Z = 0.
  std::vector<Subspace> ranges;
  for (std::size_t b = 0; b < whole.layout.blocks(); ++b) {
    std::vector<SparseVector> rows = block_rows(whole.layout, z, b);
    Subspace& range = ranges.emplace_back(Subspace{b, {}});
    for (const std::size_t i : relations(rows, context_).bound(rows.size())) range.basis.push_back(std::move(rows[i]));
  }
  ConvexSet minimisers{whole, ledger_.equations()};
  for (SparseVector& form : kernel_equations(whole, ranges, context_)) minimisers.equations.push_back(std::move(form));
  const SetAnalysis found = analyse(minimisers, pair->field, context_);
  if (found.point) {
    verdict->complete = found.is_only_point;
    take_point(*verdict, *found.point);
    return verdict;
  }
  if (found.facts.status != Status::infeasible) return std::nullopt;
  const auto obstruction = exact_reductions(std::move(minimisers), found.facts, context_);
  const std::optional<SparseVector> inner = analyse({whole, ledger_.equations()}, found.facts.field, context_).point;
  if (!obstruction || !inner) return std::nullopt;
  for (const SparseVector& step : *obstruction) proof.obstruction.push_back(blocks_of(step));
  for (const SparseVector& u : search_.directions()) proof.directions.push_back(coordinates_of(u));
  proof.point = coordinates_of(*inner);
  proof.limit = coordinates_of(limit);
  verdict->status = Status::unattained;
  verdict->value = whole.cost_at(limit).real();
  return verdict;
}

}  // namespace polarlift
