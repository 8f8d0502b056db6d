#pragma once

#include <cstddef>
#include <vector>

namespace polarlift {

/// A dense matrix over any ring whose default-constructed element is zero.
template <class T>
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns, const T& fill = T())
      : rows_(rows), columns_(columns), entries_(rows * columns, fill) {}

  static Matrix identity(std::size_t size) {
    Matrix result(size, size);
    for (std::size_t i = 0; i < size; ++i) result(i, i) = T(1);
    return result;
  }

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  T& operator()(std::size_t i, std::size_t j) { return entries_[i * columns_ + j]; }
  const T& operator()(std::size_t i, std::size_t j) const { return entries_[i * columns_ + j]; }

  /// The entries, row by row.
  auto begin() { return entries_.begin(); }
  auto end() { return entries_.end(); }
  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }

  bool operator==(const Matrix&) const = default;

  Matrix transposed() const {
    Matrix result(columns_, rows_);
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
    }
    return result;
  }

  /// The `height` by `width` submatrix whose first entry is (top, left).
  Matrix block(std::size_t top, std::size_t left, std::size_t height, std::size_t width) const {
    Matrix result(height, width);
    for (std::size_t i = 0; i < height; ++i) {
      for (std::size_t j = 0; j < width; ++j) result(i, j) = (*this)(top + i, left + j);
    }
    return result;
  }

  /// The matrix of `function(entry)`.
  template <class Function>
  auto map(Function function) const {
    Matrix<decltype(function(entries_.front()))> result(rows_, columns_);
    auto out = result.begin();
    for (const T& entry : entries_) *out++ = function(entry);
    return result;
  }

  friend Matrix operator*(const Matrix& a, const Matrix& b) {
    Matrix result(a.rows_, b.columns_);
    for (std::size_t i = 0; i < a.rows_; ++i) {
      for (std::size_t k = 0; k < a.columns_; ++k) {
        if (is_known_zero(a(i, k))) continue;
        for (std::size_t j = 0; j < b.columns_; ++j) {
          if (!is_known_zero(b(k, j))) result(i, j) += a(i, k) * b(k, j);
        }
      }
    }
    return result;
  }

  friend Matrix operator+(Matrix a, const Matrix& b) {
    for (std::size_t i = 0; i < a.entries_.size(); ++i) a.entries_[i] += b.entries_[i];
    return a;
  }

  friend Matrix operator*(const T& scalar, Matrix a) {
    for (T& entry : a) entry = scalar * entry;
    return a;
  }

 private:
  static bool is_known_zero(const T& entry) {
    if constexpr (requires { entry.is_zero(); }) return entry.is_zero();
    return false;
  }

  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<T> entries_;
};

}  // namespace polarlift
