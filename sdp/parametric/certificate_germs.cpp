#include "polarlift/sdp/parametric/certificate_germs.hpp"

#include <random>
#include <utility>

#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/algebra/sparse/elimination.hpp"
#include "polarlift/geometric_resolution/points/set_operations.hpp"
#include "polarlift/geometric_resolution/program.hpp"
#include "polarlift/sdp/exact_value.hpp"
#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/models/substitution.hpp"
#include "polarlift/sdp/parametric/part_writer.hpp"
#include "polarlift/sdp/parametric/sample_point.hpp"

namespace polarlift {

namespace {

Node value_node(const SolvedSample& solved, const Expression& least) {
  return solved.program.system.node(solved.form.problem.sense == Sense::maximize ? -least : least);
}

/// Finds the parts of one germ in turn. A copy goes on from the same parts.
class GermBuilder {
 public:
  GermBuilder(const SolvedSample& solved, DefiniteForms forms, const Subsolver& solve)
      : solved_(solved),
        program_(solved.program),
        forms_(forms),
        writer_(program_),
        point_(program_, solved.sample, solved.form.field, solve) {
    germ_.sample = solved.sample;
  }

  Germ germ() {
    Germ result = germ_;
    result.coordinates = {program_.generator()};
    for (const CertificatePart& part : germ_.parts)
      result.coordinates = joined(std::move(result.coordinates), part.unknowns);
    result.point = point_.point(result.coordinates);
    return result;
  }

  void add_point() {
    CertificatePart part;
    writer_.slack(part, writer_.move(part, 1));
    expect(take('x', part));
  }

  /// Adds reductions until the face has an interior. Returns a germ with those and a point of it.
  Germ reduce_to_interior() {
    for (;; add_reduction()) {
      GermBuilder branch = *this;
      CertificatePart part;
      branch.writer_.interior(part);
      if (branch.take('i', part)) return branch.germ();
    }
  }

  /// A point y / y_0 at which the margin is 1 / y_0.
  void add_strict_point(const SymbolicBlocks& margin) {
    CertificatePart part;
    const Expression scale = writer_.unknown(part);
    part.semidefinite = program_.shared(program_.at(writer_.move(part, scale)) + margin);
    part.semidefinite.emplace_back(1, 1, scale - 1);
    expect(take('m', part));
  }

  void add_separator() {
    Expressions target(program_.a.size());
    target[0] = -1;
    while (true) {
      CertificatePart part;
      writer_.dual(part, target);
      if (take('s', part)) return;
      add_reduction();
    }
  }

  bool try_ray() {
    CertificatePart part;
    const Expressions u = writer_.move(part, 0);
    writer_.slack(part, u);
    part.equations.push_back(dot(program_.cost, u) + 1);
    return take('u', part);
  }

  void add_direction() {
    CertificatePart part;
    const Expressions u = writer_.move(part, 0);
    const SymbolicBlocks s = writer_.slack(part, u);
    part.require({dot(program_.cost, u), trace(s) - 1});
    expect(take('d', part));
    writer_.pass(s);
  }

  /// A dual matrix, after the reductions that it needs, and a point of its value, after the directions that this needs.
  /// Returns the dual matrix.
  SymbolicBlocks add_pair() {
    CertificatePart pair{.cost = Expression()};
    const Expression least = writer_.unknown(pair);
    const Expressions hint = seed(pair.unknowns[0]);
    Expressions target = program_.cost;
    target[0] -= least;
    SymbolicBlocks z;
    for (;; add_reduction()) {
      CertificatePart part;
      z = writer_.dual(part, target);
      if (!choose('z', part, hint.empty() ? Expressions() : product_entries(program_.at(hint), z))) continue;
      pair.join(part);
      break;
    }
    for (;; add_direction()) {
      CertificatePart part;
      const Expressions y = writer_.move(part, 1);
      germ_.slack = writer_.slack(part, y);
      part.require(product_entries(germ_.slack, z));
      part.equations.push_back(dot(target, y));
      if (!choose('x', part)) continue;
      pair.join(part);
      break;
    }
    germ_.value = value_node(solved_, least);
    germ_.dual = z;
    germ_.parts.push_back(std::move(pair));
    germ_.shape += 'p';
    return z;
  }

  void expose(const SymbolicBlocks& z) { writer_.expose(z); }

 private:
  static void expect(bool is_found) {
    if (!is_found) throw Unlucky("a part of the certificate does not exist at the sample");
  }

  void add_reduction() {
    CertificatePart part;
    const SymbolicBlocks z = writer_.dual(part, Expressions(program_.a.size()));
    part.equations.push_back(trace(z) - 1);
    expect(take('r', part));
    writer_.expose(z);
  }

  /// Gives the node the least value. Returns a minimiser, if the answer has one that is cheap to use. It leaves the
  /// optimal dual matrices as they are, but spares their search a facial reduction.
  Expressions seed(Node least) {
    const Answer& answer = solved_.answer;
    const RealAlgebraic own = exact_number(answer.value.value());
    const RealAlgebraic value = solved_.form.problem.sense == Sense::maximize ? -own : own;
    point_.assign({least}, {{value.polynomial(), {1}, {{0, 1}}}, value.interval()});
    if (answer.status != Status::optimal || (answer.standard_form && answer.standard_form->is_closure)) return {};
    RealPoint x = whole_point(answer);
    x.set.numerators.resize(program_.variables());
    CertificatePart part;
    Expressions y = writer_.move(part, 1);
    point_.assign(part.unknowns, std::move(x));
    return y;
  }

  /// The pairing with a definite matrix that depends on the salt, the kind of the part and its place.
  Expression definite_form(char kind, const SymbolicBlocks& blocks) const {
    if (forms_.kind == DefiniteForms::Kind::identity) return trace(blocks);
    constexpr long kSpread = 12;
    std::seed_seq seeds{static_cast<std::uint32_t>(forms_.salt), static_cast<std::uint32_t>(kind),
                        static_cast<std::uint32_t>(germ_.parts.size())};
    std::mt19937_64 random(seeds);
    const auto below = [&](long bound) { return static_cast<long>(random() % static_cast<std::uint64_t>(bound)); };
    Expression sum;
    for (const Matrix<Expression>& block : blocks) {
      for (std::size_t i = 0; i < block.rows(); ++i) {
        sum += (kSpread * static_cast<long>(block.rows()) + below(kSpread * kSpread)) * block(i, i);
        for (std::size_t j = 0; j < i && forms_.kind == DefiniteForms::Kind::dense; ++j)
          sum += (below(4 * kSpread + 1) - 2 * kSpread) * block(i, j);
      }
    }
    return sum;
  }

  bool choose(char kind, CertificatePart& part, const Expressions& hints = {}) {
    part.cost = definite_form(kind, part.semidefinite);
    return point_.choose(part, hints);
  }

  bool take(char kind, CertificatePart& part) {
    if (!choose(kind, part)) return false;
    germ_.parts.push_back(part);
    germ_.shape += kind;
    return true;
  }

  const SolvedSample& solved_;
  const SymbolicProgram& program_;
  DefiniteForms forms_;
  PartWriter writer_;
  SamplePoint point_;
  Germ germ_;
};

}  // namespace

std::optional<Germ> own_pair(const SolvedSample& solved, Context& context) {
  const Answer& answer = solved.answer;
  if (answer.status != Status::optimal || !answer.certificate || answer.certificate->dual_numerators.empty() ||
      !answer.certificate->reductions.empty() || solved.form.field) {
    return std::nullopt;
  }
  const SymbolicProgram& program = solved.program;
  PartWriter writer(program);
  CertificatePart primal;
  CertificatePart dual;
  const Expressions y = writer.move(primal, 1);
  const SymbolicBlocks a = writer.slack(primal, y);
  const SymbolicBlocks z = writer.dual(dual, program.cost, true);
  Germ germ{.sample = solved.sample,
            .point = whole_point(answer),
            .value = value_node(solved, dot(program.cost, y)),
            .slack = a,
            .dual = z,
            .shape = "o"};

  // The multipliers of equalities that depend on the others are zero.
  const StandardForm form = substituted(solved.form, solved.sample, context);
  const std::vector<SparseVector> equalities = ProblemView(form).equalities();
  const std::size_t entries = dual.unknowns.size() - equalities.size();
  System& multipliers = germ.multipliers.emplace_back(program.system.with({}, {}));
  for (const std::size_t e : relations(equalities, context).bound(equalities.size())) {
    multipliers.unknowns.push_back(dual.unknowns[entries + e]);
  }
  for (const Expression& equation : dual.equations) multipliers.require(equation);

  Parametrization& set = germ.point.set;
  const Certificate& certificate = *answer.certificate;
  if (set.denominator != certificate.dual_denominator) {
    for (Polynomial& numerator : set.numerators) numerator = multiply(numerator, certificate.dual_denominator);
  }
  for (const Polynomial& numerator : certificate.dual_numerators) {
    set.numerators.push_back(set.denominator == certificate.dual_denominator ? numerator
                                                                             : multiply(numerator, set.denominator));
  }
  if (set.denominator != certificate.dual_denominator)
    set.denominator = multiply(set.denominator, certificate.dual_denominator);
  germ.coordinates = joined(primal.unknowns, {dual.unknowns.data(), dual.unknowns.data() + entries});

  primal.join(dual);
  primal.require(product_entries(a, z));
  germ.parts.push_back(std::move(primal));
  return germ;
}

Germ strict_point(const SolvedSample& closed, const SymbolicBlocks& margin, DefiniteForms forms,
                  const Subsolver& solve) {
  GermBuilder builder(closed, forms, solve);
  builder.add_strict_point(margin);
  return builder.germ();
}

void keep_nonzero(Germ& germ, const SymbolicProgram& program, const Expression& g) {
  System stage = program.system.with({}, {});
  const Expression equation = stage.unknown() * g - 1;
  stage.require(equation);
  germ.multipliers.push_back(stage);
  germ.parts.push_back({stage.unknowns, {equation}, {}, Expression()});
  germ.shape += 'n';
}

std::vector<Germ> canonical_germs(const SolvedSample& solved, DefiniteForms forms, const Subsolver& solve) {
  const Status status = solved.answer.status;
  GermBuilder first(solved, forms, solve);
  if (status == Status::feasible) first.add_point();
  if (status == Status::infeasible) first.add_separator();
  if (status == Status::optimal) first.add_pair();
  if (status != Status::unbounded && status != Status::unattained) return {first.germ()};

  if (status == Status::unbounded && first.try_ray()) {
    GermBuilder second(solved, forms, solve);
    second.add_point();
    return {first.germ(), second.germ()};
  }
  // The interior point is a germ of its own, or the degrees would multiply.
  Germ interior = first.reduce_to_interior();
  if (status == Status::unbounded) {
    while (!first.try_ray()) first.add_direction();
  } else {
    first.expose(first.add_pair());
    first.add_separator();
  }
  return {first.germ(), std::move(interior)};
}

}  // namespace polarlift
