#include "polarlift/sdp/parametric/part_writer.hpp"

#include <cstddef>
#include <utility>

#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {

void CertificatePart::join(const CertificatePart& other) {
  unknowns = joined(std::move(unknowns), other.unknowns);
  require(other.equations);
  semidefinite.insert(semidefinite.end(), other.semidefinite.begin(), other.semidefinite.end());
  if (cost && other.cost) *cost += *other.cost;
}

Expression PartWriter::unknown(CertificatePart& part) {
  Expression variable = system_.parameter();
  part.unknowns.push_back(system_.node(variable));
  return variable;
}

Expressions PartWriter::move(CertificatePart& part, const Expression& constant) {
  Expressions y{constant};
  while (y.size() <= program_.variables()) y.push_back(unknown(part));
  for (const Expressions& form : forms_) part.equations.push_back(dot(form, y));
  return y;
}

SymbolicBlocks PartWriter::semidefinite_unknown(CertificatePart& part) {
  SymbolicBlocks z = program_.scalar(0);
  for (Matrix<Expression>& block : z) {
    for (std::size_t i = 0; i < block.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) block(i, j) = block(j, i) = unknown(part);
    }
  }
  part.semidefinite = z;
  return z;
}

SymbolicBlocks PartWriter::dual(CertificatePart& part, const Expressions& target, bool any_constant) {
  SymbolicBlocks z = semidefinite_unknown(part);
  Expressions pairing = program_.paired_with(z);
  for (const Expressions& form : forms_) {
    const Expression multiplier = unknown(part);
    for (std::size_t k = 0; k < form.size(); ++k) pairing[k] += multiplier * form[k];
  }
  for (std::size_t k = any_constant ? 1 : 0; k < pairing.size(); ++k) part.equations.push_back(pairing[k] - target[k]);
  if (has_reductions_) part.require(product_entries(z, exposed_));
  return z;
}

SymbolicBlocks PartWriter::slack(CertificatePart& part, const Expressions& y) {
  const SymbolicBlocks a = program_.at(y);
  if (!has_directions_) return part.semidefinite = a;
  SymbolicBlocks s = semidefinite_unknown(part);
  for (std::size_t b = 0; b < s.size(); ++b) {
    Matrix<Expression> u(s[b].rows(), s[b].rows());
    for (Expression& entry : u) entry = unknown(part);
    u = u * passed_[b];
    for (std::size_t i = 0; i < u.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) part.equations.push_back(a[b](i, j) - s[b](i, j) - u(i, j) - u(j, i));
    }
  }
  part.require(product_entries(s, passed_));
  return s;
}

void PartWriter::interior(CertificatePart& part) {
  const Expression scale = unknown(part);
  const Expression weight = unknown(part);
  part.semidefinite = program_.at(move(part, scale)) + program_.scalar(-1);
  for (std::size_t b = 0; b < exposed_.size(); ++b) part.semidefinite[b] = part.semidefinite[b] + weight * exposed_[b];
  part.semidefinite = program_.shared(std::move(part.semidefinite));
  part.semidefinite.emplace_back(1, 1, scale - 1);
  part.semidefinite.emplace_back(1, 1, weight);
}

void PartWriter::expose(const SymbolicBlocks& z) {
  has_reductions_ = true;
  exposed_ = program_.shared(exposed_ + z);
  forms_ = program_.equalities;
  for (std::size_t k = 0; k < program_.a.size(); ++k) {
    const Expressions entries = product_entries(program_.a[k], exposed_);
    forms_.resize(program_.equalities.size() + entries.size());
    for (std::size_t e = 0; e < entries.size(); ++e) forms_[program_.equalities.size() + e].push_back(entries[e]);
  }
}

void PartWriter::pass(const SymbolicBlocks& s) {
  has_directions_ = true;
  passed_ = program_.shared(passed_ + s);
}

}  // namespace polarlift
