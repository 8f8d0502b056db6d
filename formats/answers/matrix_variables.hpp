#pragma once

#include <optional>
#include <string>
#include <vector>

#include "polarlift/algebra/matrix.hpp"
#include "polarlift/formats/records/json_reader.hpp"
#include "polarlift/formats/records/record_writer.hpp"
#include "polarlift/sdp/answer.hpp"

namespace polarlift {

/// How many real unknowns it has.
std::size_t unknowns_of(const MatrixVariable& matrix);

/// A matrix variable at a point, with its numbers as text.
struct MatrixTexts {
  /// `x` has a number for each variable of the answer.
  MatrixTexts(const MatrixVariable& matrix, const std::vector<std::string>& x);

  Matrix<std::string> real;
  std::optional<Matrix<std::string>> imaginary;  ///< Of a Hermitian matrix.
};

void write_matrix_variables(RecordWriter& record, const std::vector<MatrixVariable>& matrices);
/// Throws `InvalidInput` unless each has its kind's shape, and they follow one another within so many variables.
std::vector<MatrixVariable> read_matrix_variables(const JsonValue& json, std::size_t variables);

/// The matrices at a point with the decimals `x`, and whether a file has the same.
void write_matrices_at(RecordWriter& record, const std::vector<MatrixVariable>& matrices,
                       const std::vector<std::string>& x);
bool are_matrices_at(const JsonValue& json, const std::vector<MatrixVariable>& matrices,
                     const std::vector<std::string>& x);

}  // namespace polarlift
