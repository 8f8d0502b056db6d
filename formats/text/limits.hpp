#pragma once

#include <cstddef>

/// What the readers refuse, besides the size that `Source` allows. Each limit is far above real use; below them,
/// reading is linear in the size of the file.
namespace polarlift::limits {

inline constexpr std::size_t kNesting = 100;              ///< Of brackets and powers.
inline constexpr std::size_t kDigits = 1'000'000;         ///< Of one number as written.
inline constexpr long kExponent = 10'000;                 ///< The magnitude of k in 1ek and in a^k.
inline constexpr std::size_t kMatrixSize = 2'000;         ///< Rows or columns of one matrix.
inline constexpr std::size_t kSparseMatrixSize = 10'000;  ///< The same in a `SparseProblem` from SDPA or CBF.
inline constexpr std::size_t kUnknowns = 1'000;           ///< Of a polynomial system.
inline constexpr std::size_t kDegree = 10'000;            ///< Of a polynomial, and of each part of it as written.
inline constexpr std::size_t kFieldDegree = 32;           ///< Of the field that holds the roots in a model.
inline constexpr std::size_t kParameterDegree = 200;      ///< Of a coefficient in the parameter of a problem.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::size_t kScale = 1;  // A fuzzer would spend its time on reaching the next ones.
#else
inline constexpr std::size_t kScale = 1'000;
#endif
/// Of the whole problem. For a `SparseProblem` the nonzero ones count. For a `Problem` the zeros count too: its entries
/// times one more than its variables.
inline constexpr std::size_t kCoefficients = 20'000 * kScale;
/// Of all the matrices together, and one for each inequality and equality.
inline constexpr std::size_t kRows = 20'000 * kScale;

/// Of a problem. One line of CBF can declare any number of them, and each takes memory.
constexpr std::size_t variables(std::size_t file_bytes) { return 1'000 * kScale + file_bytes; }

/// The machine words that all the intermediate results of a file may fill. A few bytes can stand for a huge number, so
/// it is this limit that keeps reading linear.
constexpr std::size_t expansion_words(std::size_t file_bytes) {
  return (std::size_t{1} << 22) * kScale / 1'000 + 8 * file_bytes;
}

}  // namespace polarlift::limits
