#include "polarlift/sdp/verify/verify_pieces.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/polynomials/bivariate.hpp"
#include "polarlift/algebra/polynomials/bivariate_factors.hpp"
#include "polarlift/algebra/real/real_roots.hpp"
#include "polarlift/sdp/models/substitution.hpp"
#include "polarlift/sdp/value_function.hpp"
#include "polarlift/sdp/verify/verify_model.hpp"

namespace polarlift {
namespace {

bool is_written_alike(const std::optional<Value>& a, const std::optional<Value>& b) {
  return a && b && a->decimal == b->decimal && a->polynomial == b->polynomial && a->interval.low == b->interval.low &&
         a->interval.high == b->interval.high;
}

/// False proves that f(t, v) is not zero.
bool may_vanish(const BivariatePolynomial& f, const RealAlgebraic& t, const RealAlgebraic& v) {
  constexpr long kAccuracy = 1024;
  const Ball inner = t.ball(kAccuracy);
  const Ball outer = v.ball(kAccuracy);
  Ball sum;
  for (std::size_t j = f.size(); j-- > 0;) {
    Ball coefficient;
    for (std::size_t i = f[j].size(); i-- > 0;) coefficient = coefficient * inner + Ball(f[j][i], kAccuracy);
    sum = sum * outer + coefficient;
  }
  return sum.sign() == 0;
}

class PiecesCheck {
 public:
  PiecesCheck(const StandardForm& form, const ValueFunction& function, Verification& result, Context& context)
      : form_(form), pieces_(function.pieces), result_(result), context_(context) {}

  void run() {
    check_order();
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      check_members(k);
      if (pieces_[k].status != Status::undecided && !pieces_[k].at) check_interval(k);
    }
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      if (pieces_[k].status != Status::undecided && pieces_[k].at) check_point(k);
    }
    report();
  }

 private:
  static std::string path(std::size_t k) { return "pieces[" + std::to_string(k) + "]"; }

  void check_order() {
    claim(!pieces_.empty() && !pieces_.front().from && !pieces_.back().to, "the pieces cover no closed range");
    points_.resize(pieces_.size());
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      const Piece& piece = pieces_[k];
      claim(!piece.at || !(piece.from || piece.to), path(k) + " is both a point and an interval");
      claim(k == 0 || is_written_alike(pieces_[k - 1].to, piece.at) || is_written_alike(pieces_[k - 1].at, piece.from),
            path(k) + " does not start where the piece before it ends");
      if (!piece.at) continue;
      points_[k] = check_number(*piece.at, path(k) + ".at", context_);
      claim(k < 2 || points_[k - 2].value() < points_[k].value(), path(k) + " is out of order");
    }
  }

  void check_members(std::size_t k) const {
    using enum Status;
    const Piece& piece = pieces_[k];
    const bool has_value = piece.status == optimal || piece.status == unattained;
    const bool is_possible =
        form_.problem.objective ? has_value || piece.status == unbounded : piece.status == feasible;
    claim(is_possible || piece.status == infeasible || piece.status == undecided,
          path(k) + " has a status that the problem cannot have");
    claim(piece.value.has_value() == (has_value && piece.at) && piece.branch.has_value() == (has_value && !piece.at),
          path(k) + " has a value that does not go with its status");
    claim(piece.status != undecided || !piece.proof, path(k) + " is undecided, but has a proof");
  }

  bool is_inside(std::size_t k, const RealAlgebraic& t) const {
    return (!pieces_[k].from || points_[k - 1].value() < t) && (!pieces_[k].to || t < points_[k + 1].value());
  }

  void check_interval(std::size_t k) {
    const Piece& piece = pieces_[k];
    claim(piece.sample && piece.proof, path(k) + " has no sample with a proof");
    const Rational& t = piece.sample.value();
    claim(is_inside(k, t), "the sample of " + path(k) + " is outside it");
    std::optional<RealAlgebraic> value;
    if (piece.branch) {
      claim(piece.branch->sample == t, path(k) + " has two samples");
      value = check_number(piece.branch->value, path(k) + ".value.sample.value", context_);
      check_branch(k, piece.branch->polynomial, t, *value);
      result_.unchecked.push_back(path(k) + ".value.polynomial");
    }
    result_.unchecked.push_back(path(k) + ".status");
    ++intervals_;
    if (check_proof(k, t, value)) ++proved_samples_;
  }

  void check_branch(std::size_t k, const BivariatePolynomial& f, const Rational& t, const RealAlgebraic& value) {
    const std::string name = "the polynomial of " + path(k);
    const auto is_trimmed = [](const Polynomial& c) { return c.empty() || c.back() != 0; };
    claim(f.size() > 1 && !f.back().empty() && std::ranges::all_of(f, is_trimmed), name + " has no leading term");
    claim(is_primitive(f), name + " is not primitive");
    const Polynomial fibre = at_parameter(f, t);
    claim(fibre.size() > 1 && divides(value.polynomial(), fibre) && !divides(value.polynomial(), derivative(fibre)),
          "the sample's value is no simple root of " + name);
    // A primitive polynomial is irreducible if it is so, with its whole degree, at one t.
    claim(value.degree() + 1 == f.size() || is_irreducible(f), name + " is reducible");
    if (f.size() > 3) return;
    const Polynomial ends = squarefree_part(f.size() == 2 ? f[1] : QuadraticRoots(f).radicand);
    if (ends.size() == 1) return;
    for (const Interval& root : real_roots(ends, context_)) {
      claim(!is_inside(k, RealAlgebraic::root_of(ends, root, context_)),
            "the value on " + path(k) + " has a pole or a branch point inside it");
    }
  }

  void check_point(std::size_t k) {
    const Piece& piece = pieces_[k];
    const RealAlgebraic& t = points_[k].value();
    std::optional<RealAlgebraic> value;
    if (piece.value) value = check_number(*piece.value, path(k) + ".value", context_);
    const auto is_limit_of = [&](const Piece& side) {
      return side.status == piece.status && (!value || may_vanish(side.branch.value().polynomial, t, *value));
    };
    claim(piece.proof || (k > 0 && is_limit_of(pieces_[k - 1])) ||
              (k + 1 < pieces_.size() && is_limit_of(pieces_[k + 1])),
          path(k) + " has no proof, and is not the limit of a neighbour");
    if (piece.proof && check_proof(k, t, value)) {
      ++proved_points_;
      return;
    }
    result_.unproved.push_back("the status and the value at " + form_.parameter.value() + " = " +
                               piece.at.value().decimal +
                               (piece.proof ? "" : ", which agree with the limit of a neighbour"));
    result_.unchecked.push_back(path(k) + ".status");
    if (value) result_.unchecked.push_back(path(k) + ".value");
  }

  /// Whether it proves the status and the value in full.
  bool check_proof(std::size_t k, const RealAlgebraic& t, const std::optional<RealAlgebraic>& value) {
    const Answer& proof = *pieces_[k].proof;
    const std::string name = path(k) + ".proof";
    claim(proof.status == pieces_[k].status, name + " has another status");
    const StandardForm member = substituted(form_, t, context_);
    const Verification found = verify(ProblemView(member), proof, context_);
    claim(!found.refuted, "in " + name + ", " + found.refuted.value_or(""));
    claim(!value || (proof.value && check_number(*proof.value, name + ".value", context_) == *value),
          name + " has another value");
    const std::string prefix = name + '.';
    for (const std::string& unchecked : found.unchecked) result_.unchecked.push_back(prefix + unchecked);
    return found.status_proved && std::ranges::count(found.unchecked, "value") == 0;
  }

  void report() const {
    const Piece& first = pieces_.front();
    const Piece& last = pieces_.back();
    result_.proved.push_back("the pieces are in order, and cover " +
                             (first.at ? "[" + first.at->decimal : std::string("(-infinity")) + ", " +
                             (last.at ? last.at->decimal + "]" : std::string("infinity)")));
    const auto share = [](std::size_t part, std::size_t whole) {
      return std::to_string(part) + " of " + std::to_string(whole);
    };
    const auto points = static_cast<std::size_t>(
        std::ranges::count_if(pieces_, [](const Piece& piece) { return piece.at.has_value(); }));
    if (proved_points_ > 0)
      result_.proved.push_back("the status and the value at the single points: " + share(proved_points_, points));
    if (proved_samples_ > 0) {
      result_.proved.push_back("the status and the value at one sample in each interval: " +
                               share(proved_samples_, pieces_.size() - points));
    }
    if (std::ranges::any_of(pieces_, [](const Piece& piece) { return piece.branch.has_value(); })) {
      result_.proved.emplace_back("each branch's polynomial is irreducible, and has its sample as a simple root");
    }
    if (intervals_ > 0)
      result_.unproved.emplace_back("the status and the branch of a sample hold on its whole interval");
  }

  const StandardForm& form_;
  const std::vector<Piece>& pieces_;
  Verification& result_;
  Context& context_;
  std::vector<std::optional<RealAlgebraic>> points_;  // One for each piece.
  std::size_t intervals_ = 0;                         // Those that are decided.
  std::size_t proved_samples_ = 0;
  std::size_t proved_points_ = 0;
};

}  // namespace

Verification verify_pieces(const StandardForm& form, const Answer& answer, Context& context) {
  return findings({.guarantee = answer.guarantee, .notes = answer.notes}, [&](Verification& result) {
    const ValueFunction& function = *answer.value_function;
    const ProblemView view(form);
    claim(form.parameter.has_value(), "the answer is for a problem with a parameter, and this one has none");
    claim(function.parameter == form.parameter, "the parameter is not the problem's");
    claim(!answer.rank_bound && view.rank_bound() >= view.full_rank(), "a value function has no rank bound");
    claim(form.problem.objective ? function.sense == form.problem.sense : !function.sense,
          "the sense is not the problem's");
    check_names(view, answer, result);
    claim(answer.sets.empty() && answer.points.empty() && !answer.value && !answer.certificate && !answer.complete &&
              !answer.bounds && !answer.witness && !answer.enclosure && !answer.standard_form && !answer.fibre &&
              !answer.curve && !answer.sos && !answer.dimension,
          "a value function has nothing besides its pieces");
    const bool is_open = std::ranges::count(function.pieces, Status::undecided, &Piece::status) > 0;
    claim(answer.status == (is_open ? Status::undecided : Status::solved), "the status is not that of the pieces");
    PiecesCheck(form, function, result, context).run();
  });
}

}  // namespace polarlift
