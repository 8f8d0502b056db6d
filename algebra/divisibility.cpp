#include "polarlift/algebra/divisibility.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdlib>
#include <vector>

#include "polarlift/algebra/parallel.hpp"

namespace polarlift {
namespace {

// Horner's rule on groups of terms whose powers of x fit a word, which takes about one pass for each coefficient.
Integer at(const Polynomial& f, long x) {
  const auto base = static_cast<unsigned long>(std::abs(x));
  const std::size_t group = 63 / std::max<std::size_t>(std::bit_width(base), 1);
  unsigned long stride = 1;
  for (std::size_t k = 0; k < group; ++k) stride *= base;
  Integer value;
  for (std::size_t g = (f.size() + group - 1) / group; g-- > 0;) {
    value *= stride;
    unsigned long power = 1;
    for (std::size_t i = g * group; i < std::min(f.size(), (g + 1) * group); ++i, power *= base) {
      (x < 0 && i % 2 == 1 ? mpz_submul_ui : mpz_addmul_ui)(value.get_mpz_t(), f[i].get_mpz_t(), power);
    }
  }
  return value;
}

/// A symmetric matrix is evaluated on one triangle.
Matrix<Integer> at(const Matrix<Polynomial>& a, bool symmetric, long x) {
  Matrix<Integer> values(a.rows(), a.columns());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.columns(); ++j) values(i, j) = symmetric && j < i ? values(j, i) : at(a(i, j), x);
  }
  return values;
}

std::size_t longest(const Matrix<Polynomial>& a) {
  std::size_t length = 1;
  for (const Polynomial& f : a) length = std::max(length, f.size());
  return length;
}

/// Whether the values, at consecutive integers, are those of a polynomial with `length` coefficients.
bool is_polynomial(std::vector<Integer>& values, std::size_t length) {
  for (std::size_t order = 0; order < length; ++order) {
    for (std::size_t k = values.size(); k-- > order + 1;) values[k] -= values[k - 1];
  }
  return std::all_of(values.begin() + static_cast<std::ptrdiff_t>(length), values.end(),
                     [](const Integer& v) { return v == 0; });
}

}  // namespace

bool divides_product(const Polynomial& q, const Matrix<Polynomial>& a, const Matrix<Polynomial>& b, Context& context) {
  const std::size_t points = longest(a) + longest(b) - 1;
  long first = -static_cast<long>(points / 2);
  std::vector<Integer> divisors;
  while (divisors.size() < points) {
    divisors.push_back(at(q, first + static_cast<long>(divisors.size())));
    if (divisors.back() != 0) continue;
    first += static_cast<long>(divisors.size());
    divisors.clear();
  }
  const bool a_symmetric = a == a.transposed();
  const bool b_symmetric = b == b.transposed();
  std::vector<std::vector<Integer>> quotients(a.rows() * b.columns(), std::vector<Integer>(points));
  std::atomic<bool> holds = true;
  parallel_for(points, context.threads(), [&](std::size_t k) {
    context.checkpoint(k, points);
    const long x = first + static_cast<long>(k);
    auto quotient = quotients.begin();
    for (Integer& value : at(a, a_symmetric, x) * at(b, b_symmetric, x)) {
      mpz_tdiv_qr((*quotient++)[k].get_mpz_t(), value.get_mpz_t(), value.get_mpz_t(), divisors[k].get_mpz_t());
      if (value != 0) holds = false;
    }
  });
  parallel_for(quotients.size(), context.threads(), [&](std::size_t e) {
    context.checkpoint();
    if (holds && !is_polynomial(quotients[e], points - std::min(points, q.size() - 1))) holds = false;
  });
  return holds;
}

}  // namespace polarlift
