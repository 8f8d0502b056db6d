#include "polarlift/formats/answers/matrix_variables.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace polarlift {
namespace {

/// In the order of `MatrixVariable::Kind`.
constexpr std::array<std::string_view, 3> kMatrixKinds{"general", "symmetric", "hermitian"};

std::string opposite_number(const std::string& text) {
  if (text == "0") return text;
  return text.starts_with('-') ? text.substr(1) : '-' + text;
}

std::vector<std::string> row_of(const Matrix<std::string>& texts, std::size_t i) {
  std::vector<std::string> row;
  for (std::size_t j = 0; j < texts.columns(); ++j) row.push_back(texts(i, j));
  return row;
}

void write_rows(RecordWriter& record, const Matrix<std::string>& texts) {
  record.begin_array();
  for (std::size_t i = 0; i < texts.rows(); ++i) record.decimals(row_of(texts, i));
  record.end_array();
}

bool has_rows(const JsonValue& json, const Matrix<std::string>& texts) {
  const std::vector<JsonValue> rows = json.items();
  for (std::size_t i = 0; i < std::min(rows.size(), texts.rows()); ++i) {
    if (rows[i].list(&JsonValue::text) != row_of(texts, i)) return false;
  }
  return rows.size() == texts.rows();
}

/// Whether each has its kind's shape, and they follow one another within so many variables.
bool fit_among(const std::vector<MatrixVariable>& matrices, std::size_t variables) {
  std::size_t next = 0;
  for (const MatrixVariable& matrix : matrices) {
    if (std::min(matrix.rows, matrix.columns) == 0 ||
        std::max({matrix.rows, matrix.columns, matrix.first}) > variables || matrix.first < next ||
        (matrix.kind != MatrixVariable::Kind::general && matrix.rows != matrix.columns)) {
      return false;
    }
    next = matrix.first + unknowns_of(matrix);
  }
  return next <= variables;
}

}  // namespace

std::size_t unknowns_of(const MatrixVariable& matrix) {
  return matrix.kind == MatrixVariable::Kind::symmetric ? matrix.rows * (matrix.rows + 1) / 2
                                                        : matrix.rows * matrix.columns;
}

MatrixTexts::MatrixTexts(const MatrixVariable& matrix, const std::vector<std::string>& x)
    : real(matrix.rows, matrix.columns) {
  const bool is_general = matrix.kind == MatrixVariable::Kind::general;
  if (matrix.kind == MatrixVariable::Kind::hermitian) imaginary.emplace(matrix.rows, matrix.columns);
  std::size_t k = matrix.first;
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    for (std::size_t j = is_general ? 0 : i; j < matrix.columns; ++j) {
      real(i, j) = x.at(k++);
      if (!is_general) real(j, i) = real(i, j);
      if (!imaginary) continue;
      (*imaginary)(i, j) = i == j ? "0" : x.at(k++);
      (*imaginary)(j, i) = opposite_number((*imaginary)(i, j));
    }
  }
}

void write_matrix_variables(RecordWriter& record, const std::vector<MatrixVariable>& matrices) {
  record.begin_array();
  for (const MatrixVariable& matrix : matrices) {
    record.begin_object();
    record.key("name").value(matrix.name);
    record.key("kind").value(kMatrixKinds.at(static_cast<std::size_t>(matrix.kind)));
    record.key("rows").number(matrix.rows);
    record.key("columns").number(matrix.columns);
    record.key("first").index(matrix.first);
    record.end_object();
  }
  record.end_array();
}

std::vector<MatrixVariable> read_matrix_variables(const JsonValue& json, std::size_t variables) {
  std::vector<MatrixVariable> matrices = json.list([](const JsonValue& item) {
    const auto kind =
        static_cast<std::size_t>(std::ranges::find(kMatrixKinds, item["kind"].text()) - kMatrixKinds.begin());
    if (kind == kMatrixKinds.size()) item["kind"].fail("expected general, symmetric or hermitian");
    return MatrixVariable{item["name"].text(), static_cast<MatrixVariable::Kind>(kind), item["rows"].number(),
                          item["columns"].number(), item["first"].number()};
  });
  if (!fit_among(matrices, variables)) json.fail("the matrices do not fit the variables");
  return matrices;
}

void write_matrices_at(RecordWriter& record, const std::vector<MatrixVariable>& matrices,
                       const std::vector<std::string>& x) {
  record.begin_array();
  for (const MatrixVariable& matrix : matrices) {
    const MatrixTexts texts(matrix, x);
    record.begin_object();
    record.key("name").value(matrix.name);
    write_rows(record.key("real"), texts.real);
    if (texts.imaginary) write_rows(record.key("imaginary"), *texts.imaginary);
    record.end_object();
  }
  record.end_array();
}

bool are_matrices_at(const JsonValue& json, const std::vector<MatrixVariable>& matrices,
                     const std::vector<std::string>& x) {
  const std::vector<JsonValue> items = json.items();
  if (items.size() != matrices.size() || !fit_among(matrices, x.size())) return false;
  for (std::size_t m = 0; m < items.size(); ++m) {
    const MatrixTexts texts(matrices[m], x);
    if (items[m]["name"].text() != matrices[m].name || !has_rows(items[m]["real"], texts.real)) return false;
    if (texts.imaginary && !has_rows(items[m]["imaginary"], *texts.imaginary)) return false;
  }
  return true;
}

}  // namespace polarlift
