#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "polarlift/sdp/enclosure/enclosure.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/verify/feasibility_proofs.hpp"
#include "polarlift/sdp/verify/verify_model.hpp"
#include "polarlift/sdp/verify/verify_parts.hpp"

namespace polarlift {
namespace {

/// Follows a witness's argument, for the objective to minimize.
class WitnessCheck {
 public:
  WitnessCheck(const ProblemView& problem, const Answer& answer, Verification& result, Context& context)
      : view_(problem),
        problem_(problem.shape()),
        answer_(answer),
        witness_(answer.witness.value()),
        result_(result),
        context_(context),
        program_(problem.program()),
        field_(checked_field(witness_.field, witness_.generator, context)) {}

  void run() {
    claim(!view_.field() || (field_ && field_->generator() == view_.field()->generator()),
          "the witness's field is not that of the problem's numbers");
    if (answer_.enclosure) {
      check_enclosure(*answer_.enclosure);
    } else if (answer_.status == Status::infeasible) {
      check_infeasible();
    } else if (answer_.status == Status::unbounded) {
      check_unbounded();
    } else {
      check_bounds(answer_.bounds.value());
    }
    result_.status_proved = true;
    list_unchecked({{"witness.reductions", !is_reduced_ && !witness_.reductions.empty()},
                    {"witness.dual", !is_dual_read_ && witness_.dual},
                    {"witness.point", !is_point_read_ && witness_.point},
                    {"witness.directions", !is_point_read_ && !witness_.directions.empty()}},
                   result_);
  }

 private:
  void prove(std::string sentence) { result_.proved.push_back(std::move(sentence)); }
  bool maximizes() const { return problem_.sense == Sense::maximize; }
  std::size_t rank_bound() const { return std::min(view_.rank_bound(), view_.rank_bound(answer_.rank_bound)); }

  Algebraic number(const Certificate::Number& coefficients) const {
    claim(coefficients.size() < witness_.field.size(), "a number of the witness is not reduced in its field");
    return coefficients.size() > 1 ? Algebraic(field_, coefficients)
                                   : Algebraic(coefficients.empty() ? Rational() : coefficients[0]);
  }

  Vector coordinates(const Certificate::Numbers& list) const {
    claim(list.size() == problem_.variables.size(), "a point or a direction has the wrong number of entries");
    Vector entries;
    for (const Certificate::Number& entry : list) entries.push_back(number(entry));
    return entries;
  }

  /// `constant` is 1 for a point, and 0 for a direction.
  SparseVector move(const Certificate::Numbers& list, int constant) const {
    Vector entries = coordinates(list);
    entries.insert(entries.begin(), constant);
    for (const SparseVector& form : view_.equalities()) {
      Algebraic sum;
      for (const auto& [k, weight] : form) sum += weight * entries[k];
      claim(sum.is_zero(), "a point or a direction of the witness violates an equality");
    }
    return sparse_vector(entries);
  }

  DualMatrix dual_matrix(const Witness::Dual& dual) const {
    claim(dual.radius >= 0, "a radius is negative");
    DualMatrix z{.radius = dual.radius};
    for (const auto& [block, basis, centre] : dual.parts) {
      claim(block < program_.layout.blocks(), "a part of a dual matrix is in no block");
      claim(!basis.empty() && centre.size() == basis.size() * (basis.size() + 1) / 2,
            "a centre does not fit its basis");
      Subspace& subspace = z.subspaces.emplace_back(Subspace{block, {}});
      for (const Witness::Column& column : basis) {
        SparseVector terms;
        for (const auto& [row, entry] : column) {
          claim(row < program_.layout.sizes()[block] && (terms.empty() || terms.back().index < row),
                "the rows of a basis do not increase within their block");
          terms.push_back({row, number(entry)});
        }
        subspace.basis.push_back(collected(std::move(terms)));
      }
      z.centres.push_back(centre);
    }
    return z;
  }

  /// The program on an affine space that holds every feasible point; nothing if there is none.
  std::optional<SparseProgram> reduced() {
    is_reduced_ = true;
    std::vector<SparseVector> equations = view_.equalities();
    for (std::size_t k = 0;; ++k) {
      const std::optional<Nullspace> space = affine_solutions(equations, program_.a.size(), context_);
      claim(space || k == witness_.reductions.size(), "the reductions go on after no point is left");
      if (!space) return std::nullopt;
      SparseProgram inside = program_.substituted(space->columns);
      if (k == witness_.reductions.size()) return inside;
      const DualMatrix z = dual_matrix(witness_.reductions[k]);
      claim(proves_face(inside, z, context_), "a reduction is not shown to be a semidefinite Z with <A(x), Z> = 0");
      for (SparseVector& form : kernel_equations(program_, z.subspaces, context_)) equations.push_back(std::move(form));
    }
  }

  Algebraic lower_bound(const std::optional<SparseProgram>& inside) {
    claim(inside.has_value(), "the reductions leave no feasible point");
    claim(witness_.dual.has_value(), "the witness has no dual matrix");
    is_dual_read_ = true;
    const std::optional<Algebraic> bound =
        proved_lower_bound(inside.value(), dual_matrix(witness_.dual.value()), context_);
    claim(bound.has_value(), "the dual matrix is not shown to be near a semidefinite one that satisfies its equations");
    return bound.value();
  }

  /// The directions and then the point, once they are shown to give a feasible point of no greater value.
  std::vector<SparseVector> feasible_moves() {
    claim(witness_.point.has_value(), "the witness has no point");
    is_point_read_ = true;
    std::vector<SparseVector> moves;
    for (const Certificate::Numbers& direction : witness_.directions) {
      claim(program_.cost_at(moves.emplace_back(move(direction, 0))).sign() <= 0,
            "the objective gets worse along a direction");
    }
    moves.push_back(move(witness_.point.value(), 1));
    std::optional<std::vector<std::size_t>> ranks = proved_ranks(program_, moves, context_);
    claim(ranks.has_value(), "the witness's point is not shown to be feasible");
    rank_ = view_.rank_of(ranks.value());
    claim(rank_ <= rank_bound(), "the rank is over the bound of " + std::to_string(rank_bound()));
    return moves;
  }

  void check_infeasible() {
    std::optional<SparseProgram> inside = reduced();
    if (inside) {
      inside->cost.assign(inside->cost.size(), 0);
      claim(lower_bound(inside).sign() > 0, "the dual matrix does not show that there is no feasible point");
    }
    prove("there is no feasible point");
  }

  void check_unbounded() {
    const std::vector<SparseVector> moves = feasible_moves();
    claim(moves.size() > 1 && program_.cost_at(moves[moves.size() - 2]).sign() < 0,
          "the last direction does not improve the objective");
    prove("the objective is unbounded on the feasible set");
  }

  void check_bounds(const ValueBounds& bounds) {
    const int sign = maximizes() ? -1 : 1;
    if (const std::optional<Rational>& best = maximizes() ? bounds.upper : bounds.lower) {
      claim((lower_bound(reduced()) - sign * *best).sign() >= 0,
            std::string("the dual matrix proves a weaker ") + (maximizes() ? "upper" : "lower") + " bound");
      prove(std::string("no feasible point has a value ") + (maximizes() ? "above the upper" : "below the lower") +
            " bound");
    }
    if (const std::optional<Rational>& worst = maximizes() ? bounds.lower : bounds.upper) {
      claim((program_.cost_at(feasible_moves().back()) - sign * *worst).sign() <= 0,
            std::string("the point proves a weaker ") + (maximizes() ? "lower" : "upper") + " bound");
      prove(std::string("some feasible point has a value of ") +
            (maximizes() ? "at least the lower" : "at most the upper") + " bound");
    }
  }

  void check_enclosure(const Enclosure& enclosure) {
    claim(witness_.point && witness_.directions.empty() && !field_,
          "an enclosure needs a rational point, and no direction");
    claim(enclosure.rank <= rank_bound(), "the rank is over its bound");
    is_point_read_ = true;
    const Vector x = coordinates(witness_.point.value());
    if (enclosure.value && !witness_.dual) {
      claim(view_.is_plain(), "the enclosure of a model needs a dual matrix");
      // The point is rounded and only starts Newton's method, so it need not satisfy the equalities.
      const std::optional<std::string> fault = enclosure_fault(problem_, enclosure, rationals(x), context_);
      claim(!fault, fault.value_or(""));
    } else {
      const Algebraic value = program_.cost_at(feasible_moves().back());
      claim(rank_ == enclosure.rank, "the rank is " + std::to_string(rank_));
      const auto holds = [](const Interval& range, const Algebraic& a) {
        return range.low <= a.rational() && a.rational() <= range.high;
      };
      for (std::size_t i = 0; i < enclosure.x.size(); ++i)
        claim(holds(enclosure.x[i], x[i]), "the point is outside the enclosure");
      if (enclosure.value) {
        claim(holds(*enclosure.value, maximizes() ? -value : value), "the point's value is outside the enclosure");
        claim(lower_bound(reduced()) == value, "the dual matrix does not show that the point is optimal");
      }
    }
    prove(enclosure.value ? "the enclosure holds the optimal value, and an optimiser of that rank"
                          : "the enclosure holds a feasible point of that rank");
    if (!answer_.bounds) return;
    const Interval& value = enclosure.value.value();
    claim(answer_.bounds->lower.value_or(value.low) <= value.low &&
              value.high <= answer_.bounds->upper.value_or(value.high),
          "the bounds are tighter than the enclosure");
  }

  ProblemView view_;
  const SparseProblem& problem_;
  const Answer& answer_;
  const Witness& witness_;
  Verification& result_;
  Context& context_;
  SparseProgram program_;
  std::shared_ptr<const NumberField> field_;
  std::size_t rank_ = 0;
  bool is_reduced_ = false;
  bool is_dual_read_ = false;
  bool is_point_read_ = false;
};

void check_witness_shape(const ProblemView& view, const Answer& answer) {
  const SparseProblem& problem = view.shape();
  const Status status = answer.status;
  const bool has_enclosure = status == Status::feasible || status == Status::optimal;
  const bool needs_bounds = status == Status::bounded || status == Status::undecided;

  claim(has_enclosure || needs_bounds || status == Status::infeasible || status == Status::unbounded,
        "the status takes no witness");
  claim(status == Status::infeasible || (status == Status::feasible) != problem.objective.has_value(),
        "the status and the presence of an objective disagree");
  claim(answer.enclosure.has_value() == has_enclosure, "the status and the presence of an enclosure disagree");
  claim(answer.sets.empty() && answer.points.empty() && !answer.value,
        "an answer with a witness has no exact point or value");
  claim(!answer.sos || (!answer.sos->squares && !answer.sos->bound), "an answer with a witness has no squares");
  claim(status == Status::optimal || answer.bounds.has_value() == needs_bounds,
        "the status and the presence of bounds disagree");
  if (answer.bounds) {
    const auto& [lower, upper] = *answer.bounds;
    claim(status == Status::bounded ? lower && upper : lower || upper, "a bound is missing");
    claim(!lower || !upper || *lower <= *upper, "the bounds cross");
  }
  if (!answer.enclosure) return;
  const auto& [box, value, rank] = *answer.enclosure;
  claim(box.size() == answer.variables.size(), "there is not one interval for each variable");
  for (const Interval& side : box) claim(side.low <= side.high, "an interval is empty");
  claim(rank <= view.rank_bound(), "the rank is over its bound");
  claim(value.has_value() == problem.objective.has_value(), "the objective and the presence of a value disagree");
  if (!value || !problem.objective || !view.is_plain()) return;
  Interval range{problem.objective->front(), problem.objective->front()};
  for (std::size_t i = 0; i < box.size(); ++i) {
    const Rational& slope = (*problem.objective)[i + 1];
    range.low += slope * (slope > 0 ? box[i].low : box[i].high);
    range.high += slope * (slope > 0 ? box[i].high : box[i].low);
  }
  claim(std::max(range.low, value->low) <= std::min(range.high, value->high),
        "the objective takes no such value on the enclosure");
}

}  // namespace

bool rests_on_witness(const Answer& answer) {
  return answer.enclosure || (!answer.certificate && answer.sets.empty() && (answer.witness || answer.bounds));
}

Verification verify_witness(const ProblemView& problem, const Answer& answer, Context& context) {
  const Context::Phase phase(context, "proof");
  Verification result;
  try {
    check_names(problem, answer, result);
    check_witness_shape(problem, answer);
    if (answer.witness) {
      require_room(problem.shape(), context);
      WitnessCheck(problem, answer, result, context).run();
    } else {
      result = {.unproved = {"anything: the answer holds no witness"}, .unchecked = {"status", "guarantee"}};
      list_unchecked({{"enclosure", answer.enclosure.has_value()}, {"bounds", answer.bounds.has_value()}}, result);
    }
  } catch (const Refuted& fault) {
    result.refuted = fault.what();
    return result;
  }
  list_unchecked({{"rank_bound", answer.rank_bound.has_value()},
                  {"complete", answer.complete.has_value()},
                  {"certificate", answer.certificate.has_value()},
                  {"standard_form", answer.standard_form.has_value()},
                  {"curve", answer.curve.has_value()},
                  {"fibre", answer.fibre.has_value()},
                  {"dimension", answer.dimension.has_value()},
                  {"indeterminates", answer.sos.has_value()},
                  {"basis", answer.sos.has_value()},
                  {"known", !answer.known.empty()},
                  {"notes", !answer.notes.empty()}},
                 result);
  return result;
}

}  // namespace polarlift
