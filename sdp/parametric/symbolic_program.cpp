#include "polarlift/sdp/parametric/symbolic_program.hpp"

#include <utility>

#include "polarlift/geometric_resolution/program.hpp"

namespace polarlift {
namespace {

template <class Number>
Expression horner_expression(const std::vector<Number>& coefficients, const Expression& x) {
  Expression sum;
  for (std::size_t k = coefficients.size(); k-- > 0;) sum = sum * x + coefficients[k];
  return sum;
}

}  // namespace

SymbolicProgram::SymbolicProgram(const StandardForm& form) {
  const SparseProblem& problem = form.problem;
  const Expression t = system.parameter();
  const Expression root = system.unknown();
  parameter = system.node(t);
  system.require(form.field ? horner_expression(form.field->polynomial(), root) : root);

  const std::size_t count = problem.coefficients.size();
  SymbolicBlocks zero;
  for (const std::size_t size : problem.sizes) zero.emplace_back(size, size);
  zero.resize(zero.size() + problem.inequalities, Matrix<Expression>(1, 1));
  a.assign(count, zero);
  equalities.assign(problem.equalities, Expressions(count));
  cost.resize(count);
  const auto add = [&](std::size_t k, std::size_t block, std::size_t i, std::size_t j, const Expression& term) {
    if (block >= zero.size()) {
      equalities[block - zero.size()][k] += term;
    } else {
      a[k][block](j, i) = a[k][block](i, j) += term;
    }
  };
  const auto term = [&](const ExtraEntry& entry) {
    return horner_expression(entry.value.coefficients(), root) * power(t, static_cast<unsigned>(entry.power));
  };
  for (std::size_t k = 0; k < count; ++k) {
    for (const auto& [block, row, column, value] : problem.coefficients[k]) add(k, block, row, column, value);
    if (problem.objective) cost[k] = (*problem.objective)[k];
  }
  for (const ExtraEntry& entry : form.entries) add(entry.k, entry.block, entry.row, entry.column, term(entry));
  for (const ExtraEntry& entry : form.objective) cost[entry.k] += term(entry);
  for (Expression& c : cost) c = problem.sense == Sense::maximize ? -c : c;
}

SymbolicBlocks SymbolicProgram::at(const Expressions& y) const {
  SymbolicBlocks sum = scalar(0);
  for (std::size_t k = 0; k < a.size(); ++k) {
    for (std::size_t b = 0; b < sum.size(); ++b) sum[b] = sum[b] + y[k] * a[k][b];
  }
  return shared(std::move(sum));
}

Expressions SymbolicProgram::paired_with(const SymbolicBlocks& z) const {
  Expressions form;
  for (const SymbolicBlocks& coefficient : a) form.push_back(inner(coefficient, z));
  return form;
}

SymbolicBlocks SymbolicProgram::scalar(const Expression& c) const {
  SymbolicBlocks result;
  for (const Matrix<Expression>& block : a[0]) {
    Matrix<Expression>& own = result.emplace_back(block.rows(), block.rows());
    for (std::size_t i = 0; i < own.rows(); ++i) own(i, i) = c;
  }
  return result;
}

SymbolicBlocks SymbolicProgram::shared(SymbolicBlocks blocks) const {
  for (Matrix<Expression>& block : blocks) {
    for (Expression& entry : block) {
      const Node node = system.node(entry);
      const Gate& gate = system.program()[node];
      if (gate.is_variable || !gate.products.empty() || !gate.linear.empty()) entry = system.expression(node);
    }
  }
  return blocks;
}

Expression SymbolicProgram::minor_sum(const Matrix<Expression>& matrix, std::size_t r) const {
  SymbolicBlocks powers{matrix};
  while (2 * powers.size() < r) powers.push_back(shared({powers.back() * matrix})[0]);
  Expressions traces;
  Expressions sums{1};
  for (std::size_t k = 1; k <= r; ++k) {
    traces.push_back(k == 1 ? trace({matrix}) : inner({powers[k / 2 - 1]}, {powers[(k + 1) / 2 - 1]}));
    Expression sum;
    for (std::size_t i = 1; i <= k; ++i) sum += (i % 2 == 1 ? 1 : -1) * sums[k - i] * traces[i - 1];
    sums.push_back(system.expression(system.node(sum * fraction(1, k))));
  }
  return sums[r];
}

Expression dot(const Expressions& a, const Expressions& b) {
  Expression sum;
  for (std::size_t k = 0; k < a.size(); ++k) sum += a[k] * b[k];
  return sum;
}

Expression inner(const SymbolicBlocks& a, const SymbolicBlocks& b) {
  Expression sum;
  for (std::size_t k = 0; k < a.size(); ++k) {
    for (std::size_t i = 0; i < a[k].rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) sum += (i == j ? 1 : 2) * a[k](i, j) * b[k](i, j);
    }
  }
  return sum;
}

Expression trace(const SymbolicBlocks& a) {
  Expression sum;
  for (const Matrix<Expression>& block : a) {
    for (std::size_t i = 0; i < block.rows(); ++i) sum += block(i, i);
  }
  return sum;
}

SymbolicBlocks operator+(SymbolicBlocks a, const SymbolicBlocks& b) {
  for (std::size_t k = 0; k < a.size(); ++k) a[k] = a[k] + b[k];
  return a;
}

Expressions product_entries(const SymbolicBlocks& a, const SymbolicBlocks& b) {
  Expressions entries;
  for (std::size_t k = 0; k < a.size(); ++k) {
    const Matrix<Expression> product = a[k] * b[k];
    entries.insert(entries.end(), product.begin(), product.end());
  }
  return entries;
}

}  // namespace polarlift
