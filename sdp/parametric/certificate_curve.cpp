#include "polarlift/sdp/parametric/certificate_curve.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "polarlift/algebra/modular/interpolation.hpp"
#include "polarlift/algebra/polynomials/polynomial.hpp"
#include "polarlift/algebra/real/real_roots.hpp"
#include "polarlift/geometric_resolution/operations/cut.hpp"
#include "polarlift/geometric_resolution/padic/several_primes.hpp"

namespace polarlift {
namespace {

/// A series at a sample that is not random may look rational too soon, but hardly this often.
constexpr int kMostFalseStops = 24;

ModularPolynomial each_root_once(const PolynomialRing& ring, const ModularPolynomial& f) {
  return ring.monic(ring.quotient(f, ring.gcd(f, ring.derivative(f))));
}

/// The curve modulo one prime.
class ModularCertificate {
 public:
  ModularCertificate(const SymbolicProgram& program, const Germ& germ, const RegularGerm& regular,
                     const PrimeField& field, Context& context)
      : program_(program),
        regular_(regular),
        field_(field),
        ring_(field),
        context_(context),
        followed_(regular.coordinates),
        generic_(no_point(field)) {
    if (germ.value) followed_.push_back(*germ.value);
    const Fibre start = completed(reduction(program, germ, field, context), regular.completion, context);
    if (start.degree() != germ.point.set.degree()) throw Unlucky("a chart is singular modulo the prime");
    int stops = 0;
    const auto accept = [&](const ModularCurve& curve) {
      if (++stops > kMostFalseStops) throw Unlucky("the conditions do not hold along the curve");
      return take_generic_fibre(curve);
    };
    curve_ = follow(regular.square, start, {program.parameter, followed_, {}, accept}, context);
  }

  const ModularCurve& curve() const { return curve_.value(); }
  const std::vector<Node>& followed() const { return followed_; }

  /// Monic and squarefree: that of the poles, then others that are prime to it.
  std::vector<ModularPolynomial> critical_polynomials() const {
    const std::vector<ModularPolynomial> chi = curve().polynomials()[0];
    std::vector<ModularPolynomial> result{each_root_once(ring_, chi.back())};
    const auto add = [&](ModularPolynomial f) {
      f = each_root_once(ring_, f);
      result.push_back(ring_.quotient(f, ring_.gcd(f, result[0])));
    };
    const RegularFibre start = regular_part(regular_.square, generic_, context_);
    if (start.fibre.degree() != curve().degree()) throw Unlucky("a random value of the parameter is singular");
    for (const Node sign : regular_.signs) {
      const CutRequest request{program_.parameter, sign, {}, true, curve().parameter_degree()};
      add(ring_.shift(cut(regular_.square, start, request, context_).ring.q(), field_.negate(generic_value_)));
    }
    // Branches that only one projection confuses do not meet. And the only optimal pair cannot turn back, or there
    // would be two on one side.
    if (curve().degree() > 1 && !regular_.is_only_pair) {
      const ModularCurve other =
          follow(regular_.square, generic_, {program_.parameter, regular_.coordinates}, context_);
      add(ring_.gcd(discriminant(chi), discriminant(other.polynomials()[0])));
    }
    return result;
  }

  /// The coefficients of the value's powers, with no common factor. The last is monic.
  std::vector<ModularPolynomial> value_polynomial() const {
    std::vector<Residue> points(curve().parameter_degree() + 1);
    Matrix<Residue> values;
    for (std::size_t k = 0; k < points.size(); ++k) {
      context_.checkpoint();
      WeightedPoints seen = curve().at(points[k] = context_.below(field_.p()));
      seen.numerators.erase(seen.numerators.begin(), seen.numerators.end() - 1);
      const Fibre fibre = distinct_points(field_, seen, numbered(1));
      const ModularPolynomial chi = each_root_once(ring_, image(fibre.ring, fibre.values.at(0), {}).chi);
      if (k == 0) values = Matrix<Residue>(chi.size(), points.size());
      if (chi.size() != values.rows()) throw Unlucky("values meet at a random value of the parameter");
      for (std::size_t j = 0; j < chi.size(); ++j) values(j, k) = field_.multiply(chi[j], seen.chi.back());
    }
    std::vector<ModularPolynomial> coefficients = interpolate(field_, points, values);
    ModularPolynomial common = coefficients.back();
    for (const ModularPolynomial& coefficient : coefficients) common = ring_.gcd(common, coefficient);
    common = ring_.scale(ring_.monic(common), coefficients.back().back());
    for (ModularPolynomial& coefficient : coefficients) coefficient = ring_.quotient(coefficient, common);
    return coefficients;
  }

 private:
  /// Whether the curve's points at a random value of the parameter satisfy all the conditions.
  bool take_generic_fibre(const ModularCurve& curve) {
    generic_value_ = context_.below(field_.p());
    Fibre fibre = distinct_points(field_, curve.at(generic_value_), numbered(followed_.size()));
    if (fibre.degree() != curve.degree()) return false;
    const Lanes last = fibre.values[followed_.size() - 1];
    if (followed_.size() > regular_.coordinates.size()) fibre.values.erase(followed_.size() - 1);
    fibre = placed(fibre, regular_.coordinates);
    fibre.values[program_.parameter] = fibre.ring.constant(generic_value_);
    if (fibre.ring.polynomial(evaluate(regular_.square, fibre, {followed_.back()})[0]) != fibre.ring.polynomial(last))
      return false;
    generic_ = solutions_in(regular_.square.with({}, regular_.conditions),
                            completed(std::move(fibre), regular_.completion, context_));
    return generic_.degree() == curve.degree();
  }

  /// Up to a power of the leading coefficient.
  ModularPolynomial discriminant(const std::vector<ModularPolynomial>& chi) const {
    std::size_t degree = 0;
    for (const ModularPolynomial& coefficient : chi) degree = std::max(degree, coefficient.size());
    std::vector<Residue> points(2 * (chi.size() - 1) * degree);
    std::vector<Residue> values;
    Residue t = context_.below(field_.p());
    for (Residue& point : points) {
      context_.checkpoint();
      point = t = field_.add(t, 1);
      ModularPolynomial f;
      for (const ModularPolynomial& coefficient : chi) f.push_back(ring_.evaluate(coefficient, t));
      if (f.back() == 0) throw Unlucky("a random value of the parameter is a pole");
      values.push_back(ring_.resultant(f, ring_.derivative(f)));
    }
    return ring_.interpolate(points, values);
  }

  const SymbolicProgram& program_;
  const RegularGerm& regular_;
  PrimeField field_;
  PolynomialRing ring_;
  Context& context_;
  std::vector<Node> followed_;  // The coordinates, then the value.
  std::optional<ModularCurve> curve_;
  Residue generic_value_ = 0;
  Fibre generic_;
};

/// What is lifted to Q. Each list has a denominator of its own.
struct CurveImage {
  CurveImage(const ModularCertificate& modular, bool has_value) : lists(modular.critical_polynomials()) {
    if (!has_value) return;
    std::vector<ModularPolynomial> coefficients = modular.value_polynomial();
    for (const ModularPolynomial& coefficient : coefficients) row = std::max(row, coefficient.size());
    std::vector<Residue>& all = lists.emplace_back();
    for (ModularPolynomial& coefficient : coefficients) {
      coefficient.resize(row);
      all.insert(all.end(), coefficient.begin(), coefficient.end());
    }
  }

  std::vector<std::vector<Residue>> lists;
  std::size_t row = 0;  ///< The length of each coefficient of the value polynomial, which is the last list.
};

void add_real_roots(std::vector<RealAlgebraic>& roots, const Polynomial& squarefree, Context& context) {
  const Context::Phase phase(context, "factoring");
  for (const Polynomial& factor : irreducible_factors(primitive_part(squarefree), context)) {
    for (const Interval& root : real_roots(factor, context)) roots.emplace_back(factor, root);
  }
}

}  // namespace

CertificateCurve::CertificateCurve(const SymbolicProgram& program, const Germ& germ, const RegularGerm& regular,
                                   Context& context)
    : shape_(germ.shape), coordinates_(germ.coordinates) {
  const PrimeField field = random_field(context);
  const ModularCertificate modular(program, germ, regular, field, context);
  const CurveImage first(modular, germ.value.has_value());
  field_ = field;
  first_ = modular.curve();
  followed_ = modular.followed();
  context.count("certificate_curves");
  context.record_maximum("curve_branches", modular.curve().degree());

  std::map<std::uint64_t, CurveImage> images;
  for (std::size_t k = 0; k < first.lists.size(); ++k) {
    const auto sample = [&](const PrimeField& other) {
      if (!images.contains(other.p())) {
        images.emplace(other.p(), CurveImage({program, germ, regular, other, context}, germ.value.has_value()));
      }
      return images.at(other.p()).lists.at(k);
    };
    std::vector<std::uint64_t> ready;
    ready.reserve(images.size());
    for (const auto& known : images) ready.push_back(known.first);
    const Polynomial found =
        reconstruct_over_primes(field, first.lists[k], sample, context, std::move(ready)).numerators;
    if (!germ.value || k + 1 < first.lists.size()) {
      add_real_roots(k == 0 ? poles_ : others_, found, context);
      continue;
    }
    const Integer common = content(found);
    for (std::size_t start = 0; start < found.size(); start += first.row) {
      Polynomial& coefficient = value_.emplace_back();
      for (std::size_t i = start; i < start + first.row; ++i) coefficient.emplace_back(found[i] / common);
      trim(coefficient);
    }
  }
}

bool CertificateCurve::holds(const Germ& germ, Context& context) const {
  if (germ.shape != shape_ || germ.point.set.degree() > first_.value().degree()) return false;
  const PrimeField& field = field_.value();
  const Fibre all = distinct_points(field, first_.value().at(field.residue(germ.sample)), numbered(followed_.size()));
  if (all.degree() != first_.value().degree()) return false;
  Fibre own{all.ring, {}};
  for (std::size_t j = 0; j < coordinates_.size(); ++j) {
    const auto k = static_cast<std::size_t>(std::ranges::find(followed_, coordinates_[j]) - followed_.begin());
    own.values[j] = k < followed_.size() ? all.values.at(k) : Lanes();
  }
  const Fibre other = reduction(germ.point.set, numbered(coordinates_.size()), field);
  return intersection(other, own, context).degree() == other.degree();
}

}  // namespace polarlift
