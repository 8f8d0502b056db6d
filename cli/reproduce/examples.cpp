#include "polarlift/cli/reproduce/examples.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/cli/reproduce/figures.hpp"
#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/models/matrices.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/bounds.hpp"
#include "polarlift/sdp/pencils/semidefinite.hpp"
#include "polarlift/sdp/solve.hpp"

namespace polarlift::cli {
namespace {

constexpr mp_bitcnt_t kComparisonBits = 256;
/// The places to which a published integer is compared.
constexpr std::size_t kIntegerPlaces = 30;

const LinearMatrix& only_matrix(const Problem& problem) {
  if (problem.blocks.size() != 1) throw InvalidInput("expected a problem with one matrix");
  return problem.blocks[0];
}

/// The points of a published "q;denominator;numerator;...", split by the rank of the matrix there.
Answer substituted_points(const Problem& problem, const std::string& given, const Options& options) {
  std::vector<Polynomial> parts;
  for (const std::string& list : split_at(given, ';')) {
    Polynomial& f = parts.emplace_back();
    for (const std::string& coefficient : split_at(list, ',')) {
      if (f.emplace_back().set_str(coefficient, 10) != 0) throw InvalidInput("'" + coefficient + "' is no integer");
    }
    trim(f);
  }
  if (parts.size() != problem.variables.size() + 2 || parts[0].size() < 2 || parts[1].empty() ||
      gcd(parts[0], parts[1]).size() != 1) {
    throw InvalidInput("expected q, a denominator coprime to it, and a numerator for each variable");
  }
  const Parametrization set{squarefree_part(parts[0]), parts[1], {parts.begin() + 2, parts.end()}};
  Context context(options);
  Answer answer{.status = Status::solved};
  for (RankPart& part : split_by_rank(only_matrix(problem), set, context)) {
    answer.sets.push_back({std::move(part.set), part.rank});
  }
  return answer;
}

/// Within two units of the last published place, since the papers both round and truncate.
bool agrees_with_decimal(const std::string& ours, const std::string& published) {
  mpf_class theirs(0, kComparisonBits);
  if (theirs.set_str(published, 10) != 0) throw InvalidInput("'" + published + "' is no decimal");
  const std::size_t point = published.find('.');
  const std::size_t places = point == std::string::npos ? kIntegerPlaces : published.size() - point - 1;
  return abs(mpf_class(ours, kComparisonBits, 10) - theirs) <=
         mpf_class("2e-" + std::to_string(places), kComparisonBits, 10);
}

template <class Items>
std::string comma_list(const Items& items) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ",") + Integer(item).get_str();
  return text.empty() ? "none" : text;
}

}  // namespace

Answer WorkedExample::answer(Options options) const {
  if (command == "sos") return sum_of_squares(read_polynomial(source), {.squares = rank}, options);
  Problem problem = read_lmi(source);
  if (command == "substitute") return substituted_points(problem, given, options);
  if (command == "solve" || command == "solve-all") {
    problem.rank_bound = rank;
    options.all = command == "solve-all";
    return solve(problem, options);
  }
  if (rank && command == "lowrank") return low_rank(problem, *rank, options);
  if (rank && command == "curve") {
    std::optional<PerturbationMatrices> b;
    if (given != "-") b = read_matrices(Source("given", given));
    return curve(problem, *rank, b, options);
  }
  throw InvalidInput("'" + command + "' is no command, or needs a rank");
}

std::string WorkedExample::measure(const Answer& found) const {
  if (found.status == Status::undecided) return "undecided";
  std::size_t points = 0;
  std::vector<std::size_t> ranks;
  std::vector<std::size_t> partial;
  for (const PointSet& set : found.sets) {
    points += set.parametrization.degree();
    if (set.rank && std::ranges::count(ranks, *set.rank) == 0) ranks.push_back(*set.rank);
    if (set.rank == rank) partial.push_back(set.parametrization.degree());
  }
  if (quantity == "status") return std::string(to_string(found.status));
  if (quantity == "points") return std::to_string(points);
  if (quantity == "real_points") return std::to_string(found.points.size());
  if (quantity == "rank") return comma_list(ranks);
  if (quantity == "by_slice") return comma_list(partial);
  if (quantity == "has_point") {
    const std::vector<std::string> x = split_at(given, ',');
    const auto is_given = [&](const Point& point) { return std::ranges::equal(point.x, x, agrees_with_decimal); };
    return std::ranges::any_of(found.points, is_given) ? "yes" : "no";
  }
  if (quantity == "value") {
    if (!found.value) return "none";
    const Polynomial& f = found.value->polynomial;
    return f.size() == 2 ? fraction(-f[0], f[1]).get_str() : found.value->decimal;
  }
  if (quantity == "squares" && command == "sos") {
    return found.sos && found.sos->squares ? std::to_string(found.sos->squares->size()) : "none";
  }
  if (quantity == "curve_degree" && found.curve) return std::to_string(found.curve->degree);
  if (quantity == "equation" && found.curve && found.curve->equation) {
    std::string text;
    for (const Polynomial& f : *found.curve->equation) text += (text.empty() ? "" : ";") + comma_list(f);
    return text;
  }
  throw InvalidInput("'" + quantity + "' is no quantity of " + command);
}

std::string WorkedExample::bound() const {
  if (quantity != "curve_degree" || !rank) return "-";
  const Problem problem = read_lmi(source);
  return perturbed_curve_bounds({only_matrix(problem)[0].rows(), problem.variables.size(), *rank})
      .multilinear.get_str();
}

}  // namespace polarlift::cli
