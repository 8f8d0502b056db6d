#include "instances.hpp"

#include <algorithm>
#include <sstream>

#include "polarlift/sdp/degree.hpp"
#include "random_problem.hpp"

namespace polarlift {
namespace {

constexpr long kEntryBound = 1000;
constexpr std::size_t kLargestSize = 20;

template <class Draw>
Problem redrawn(Problem problem, Draw draw) {
  for (Rational& c : problem.objective.value()) c = draw();
  for (Matrix<Rational>& a : problem.blocks[0]) {
    for (std::size_t i = 0; i < a.rows(); ++i) {
      for (std::size_t j = 0; j < a.columns(); ++j) a(i, j) = problem.semidefinite && j < i ? a(j, i) : draw();
    }
  }
  return problem;
}

}  // namespace

std::optional<CompareRow> CompareRow::parse(std::string text) {
  CompareRow row{.general = text.starts_with('g')};
  if (row.general) text.erase(0, 1);
  std::ranges::replace(text, ',', ' ');
  std::istringstream in(text);
  in >> row.m >> row.n;
  if (!in.eof()) in >> row.r;
  if (in.fail() || !in.eof()) return std::nullopt;
  if (row.m > kLargestSize || row.r >= row.m || row.n == 0 || row.n > row.m * row.m) return std::nullopt;
  return row;
}

std::string CompareRow::label() const {
  return (general ? "general (" : "(") + std::to_string(m) + "," + std::to_string(n) +
         (r > 0 ? "," + std::to_string(r) : "") + ")";
}

std::size_t CompareRow::degree() const {
  return (general ? general_degree(m, m, n, r) : algebraic_degree(m, n, r)).get_ui();
}

bool CompareRow::is_finite_locus() const { return n <= (general ? (m - r) * (m - r) : (m - r) * (m - r + 1) / 2); }

Problem CompareRow::problem(std::uint64_t seed) const {
  RandomProblems random(seed, kEntryBound);
  return general ? random.general(m, m, n) : random.symmetric(m, n);
}

Problem CompareRow::problem_of_height(std::uint64_t seed, std::size_t bits) const {
  Context context({.seed = seed});
  return redrawn(problem(seed), [&] {
    Integer entry;
    for (std::size_t k = 0; k < bits; ++k) entry = 2 * entry + static_cast<unsigned long>(context.below(2));
    if (context.below(2) == 0) entry = -entry;
    return Rational(entry);
  });
}

Problem CompareRow::rational_problem(std::uint64_t seed) const {
  Context context({.seed = seed});
  return redrawn(problem(seed), [&] {
    Rational entry(context.within(kEntryBound));
    entry /= static_cast<unsigned long>(1 + context.below(kEntryBound));
    return entry;
  });
}

Problem bounded_problem(const CompareRow& row, std::uint64_t seed) {
  return RandomProblems(seed, kEntryBound).bounded({row.m}, row.n);
}

}  // namespace polarlift
