#include "polarlift/sdp/pencils/pencil.hpp"

#include <algorithm>

#include "polarlift/algebra/number_fields/linear_algebra.hpp"

namespace polarlift {
namespace {

/// constant * a[0] + the sum of weights[i] * a[i + 1].
Dense combination(const Block& block, int constant, const Vector& weights) {
  Dense result = constant == 0 ? Dense(block.rows(), block.columns()) : block.a[0];
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].is_zero()) continue;
    auto out = result.begin();
    for (const Algebraic& a : block.a[i + 1]) {
      if (!a.is_zero()) *out += weights[i] * a;
      ++out;
    }
  }
  return result;
}

}  // namespace

std::size_t Block::codimension(std::size_t rank) const {
  return symmetric ? (rows() - rank) * (rows() - rank + 1) / 2 : (rows() - rank) * (columns() - rank);
}

Vector AffineMap::operator()(const Vector& y) const {
  Vector x = origin;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < y.size(); ++j) x[i] += basis(i, j) * y[j];
  }
  return x;
}

AffineMap AffineMap::after(const AffineMap& inner) const { return {(*this)(inner.origin), basis * inner.basis}; }

Vector AffineMap::pull_back(const Vector& form) const {
  Vector result(basis.columns() + 1);
  result[0] = value_at(form, origin);
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    for (std::size_t j = 0; j < basis.columns(); ++j) result[j + 1] += form[i + 1] * basis(i, j);
  }
  return result;
}

Matrix<Rational> AffineMap::rational_matrix() const {
  Matrix<Rational> result(basis.rows(), basis.columns() + 1);
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    result(i, 0) = origin[i].rational();
    for (std::size_t j = 0; j < basis.columns(); ++j) result(i, j + 1) = basis(i, j).rational();
  }
  return result;
}

std::optional<AffineMap> solve_affine(const std::vector<Vector>& forms, std::size_t n) {
  if (std::all_of(forms.begin(), forms.end(), [](const Vector& form) { return is_zero(form); })) {
    return AffineMap::identity(n);
  }
  const Dense a = from_rows(forms, n + 1).block(0, 1, forms.size(), n);
  Vector b;
  for (const Vector& form : forms) b.push_back(-form[0]);
  std::optional<Vector> origin = solve_linear(a, b);
  if (!origin) return std::nullopt;
  return AffineMap{std::move(*origin), kernel(a)};
}

Blocks Pencil::coefficient(std::size_t i) const {
  Blocks result;
  for (const Block& block : blocks) result.push_back(block.a[i]);
  return result;
}

Blocks Pencil::at(const Vector& x) const {
  Blocks result;
  for (const Block& block : blocks) result.push_back(combination(block, 1, x));
  return result;
}

Pencil Pencil::substituted(const AffineMap& map) const {
  Pencil result{map.basis.columns(), {}, field};
  for (const Block& block : blocks) {
    Block& image =
        result.blocks.emplace_back(Block{{combination(block, 1, map.origin)}, block.symmetric, block.weight});
    for (std::size_t j = 0; j < result.variables; ++j) image.a.push_back(combination(block, 0, column(map.basis, j)));
  }
  return result;
}

Vector Pencil::paired_with(const Blocks& z) const {
  Vector form(variables + 1);
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (std::size_t i = 0; i <= variables; ++i) form[i] += inner(blocks[b].a[i], z[b]);
  }
  return form;
}

Vector lifted(const std::vector<Rational>& values) { return {values.begin(), values.end()}; }

Dense lifted(const Matrix<Rational>& matrix) {
  return matrix.map([](const Rational& a) { return Algebraic(a); });
}

std::vector<Rational> rationals(const Vector& values) {
  std::vector<Rational> result;
  for (const Algebraic& a : values) result.push_back(a.rational());
  return result;
}

LinearMatrix rationals(const Block& block) {
  LinearMatrix result;
  for (const Dense& matrix : block.a) result.push_back(matrix.map([](const Algebraic& a) { return a.rational(); }));
  return result;
}

Block block_of(const LinearMatrix& matrix, bool symmetric) {
  Block block{{}, symmetric, true};
  for (const Matrix<Rational>& coefficient : matrix) block.a.push_back(lifted(coefficient));
  return block;
}

Block scalar_block(const Vector& form) {
  Block block{{}, true, 0};
  for (const Algebraic& coefficient : form) block.a.emplace_back(1, 1, coefficient);
  return block;
}

Block transformed(const Block& block, const Dense& left, const Dense& right) {
  Block result{{}, block.symmetric, block.weight};
  const Dense transposed = left.transposed();
  for (const Dense& matrix : block.a) result.a.push_back(transposed * matrix * right);
  return result;
}

Vector entry(const Block& block, std::size_t i, std::size_t j) {
  Vector form;
  for (const Dense& matrix : block.a) form.push_back(matrix(i, j));
  return form;
}

std::size_t dual_dimension(const Pencil& pencil) {
  std::size_t dimension = 0;
  for (const Block& block : pencil.blocks) dimension += block.dimension();
  return dimension;
}

Blocks from_lower_triangles(const Pencil& pencil, const Vector& values) {
  Blocks result;
  auto next = values.begin();
  for (const Block& block : pencil.blocks) {
    Dense& z = result.emplace_back(block.rows(), block.rows());
    for (std::size_t i = 0; i < z.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) z(i, j) = z(j, i) = *next++;
    }
  }
  return result;
}

Pencil dual_pencil(const Pencil& pencil, std::size_t offset) {
  Pencil result{offset + dual_dimension(pencil), {}};
  for (const Block& block : pencil.blocks) {
    Block& dual = result.blocks.emplace_back();
    dual.a.assign(result.variables + 1, Dense(block.rows(), block.rows()));
    for (std::size_t i = 0; i < block.rows(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        Dense& unit = dual.a[++offset];
        unit(i, j) = unit(j, i) = 1;
      }
    }
  }
  return result;
}

std::vector<Vector> product_entries(const Pencil& pencil, const Blocks& z) {
  std::vector<Vector> forms;
  for (std::size_t b = 0; b < z.size(); ++b) {
    if (is_zero(z[b])) continue;
    Block product{{}, false};
    for (const Dense& a : pencil.blocks[b].a) product.a.push_back(a * z[b]);
    for (Vector& form : entries(product)) forms.push_back(std::move(form));
  }
  return forms;
}

Blocks identity_like(const Pencil& pencil) {
  Blocks result;
  for (const Block& block : pencil.blocks) result.push_back(Dense::identity(block.rows()));
  return result;
}

Algebraic inner(const Dense& a, const Dense& b) {
  Algebraic sum;
  auto other = b.begin();
  for (const Algebraic& x : a) {
    if (!x.is_zero()) sum += x * *other;
    ++other;
  }
  return sum;
}

Algebraic value_at(const Vector& form, const Vector& x) {
  Algebraic sum = form[0];
  for (std::size_t i = 0; i < x.size(); ++i) sum += form[i + 1] * x[i];
  return sum;
}

bool is_constant(const Vector& form) { return is_zero(Vector(form.begin() + 1, form.end())); }

bool is_constant(const Block& block) {
  return std::all_of(block.a.begin() + 1, block.a.end(), [](const Dense& a) { return is_zero(a); });
}

bool is_zero(const Vector& values) {
  return std::all_of(values.begin(), values.end(), [](const Algebraic& a) { return a.is_zero(); });
}

bool is_zero(const Dense& matrix) {
  return std::all_of(matrix.begin(), matrix.end(), [](const Algebraic& a) { return a.is_zero(); });
}

Dense from_rows(const std::vector<Vector>& rows, std::size_t columns) {
  Dense result(rows.size(), columns);
  auto out = result.begin();
  for (const Vector& row : rows) out = std::copy(row.begin(), row.end(), out);
  return result;
}

Dense selection(std::size_t size, const std::vector<std::size_t>& indices) {
  Dense basis(size, indices.size());
  for (std::size_t j = 0; j < indices.size(); ++j) basis(indices[j], j) = 1;
  return basis;
}

Vector column(const Dense& matrix, std::size_t j) {
  Vector result;
  for (std::size_t i = 0; i < matrix.rows(); ++i) result.push_back(matrix(i, j));
  return result;
}

std::vector<Vector> entries(const Block& block) {
  std::vector<Vector> forms;
  for (std::size_t i = 0; i < block.rows(); ++i) {
    for (std::size_t j = 0; j < (block.symmetric ? i + 1 : block.columns()); ++j) forms.push_back(entry(block, i, j));
  }
  return forms;
}

Vector lower_triangles(const Blocks& blocks) {
  Vector result;
  for (const Dense& block : blocks) {
    for (std::size_t i = 0; i < block.rows(); ++i) result.insert(result.end(), &block(i, 0), &block(i, i) + 1);
  }
  return result;
}

Dense linear_part(const Pencil& pencil) {
  std::vector<Vector> forms;
  for (const Block& block : pencil.blocks) {
    for (Vector& form : entries(block)) forms.push_back(std::move(form));
  }
  return from_rows(forms, pencil.variables + 1).block(0, 1, forms.size(), pencil.variables);
}

void embed(Vector& values, const Extension& extension) {
  for (Algebraic& a : values) a = extension.generator ? a.embedded(*extension.generator) : a;
}

void embed(Dense& matrix, const Extension& extension) {
  for (Algebraic& a : matrix) a = extension.generator ? a.embedded(*extension.generator) : a;
}

void embed(Blocks& blocks, const Extension& extension) {
  for (Dense& matrix : blocks) embed(matrix, extension);
}

void embed(Pencil& pencil, const Extension& extension) {
  for (Block& block : pencil.blocks) embed(block.a, extension);
  if (extension.field) pencil.field = extension.field;
}

Pencil homogenized(Pencil pencil) {
  Vector scale(++pencil.variables + 1);
  scale[1] = 1;
  for (Block& block : pencil.blocks) block.a.insert(block.a.begin(), Dense(block.rows(), block.rows()));
  pencil.blocks.push_back(scalar_block(scale));
  return pencil;
}

Pencil descent_space(Pencil pencil, Vector objective) {
  for (Algebraic& c : objective) c = -c;
  pencil.blocks.push_back(scalar_block(objective));
  for (Block& block : pencil.blocks) block.a[0] = Dense(block.rows(), block.rows());
  return pencil;
}

}  // namespace polarlift
