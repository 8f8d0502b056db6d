#pragma once

/// @file
/// Problems in the formats of docs/formats.md.
///
/// Each reader takes time linear in the text and in the size of its result, up to a logarithm. It throws
/// `ParseError` at the first thing that is wrong, ambiguous, or over a limit. Some text is legal but may not mean what
/// was intended: `x <= 5 kg` is read with a variable `kg`. The functions that take `notes` append a sentence that
/// quotes each such place: show them to whoever wrote the text.

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/algebra/sparse_polynomial.hpp"
#include "polarlift/formats/source.hpp"
#include "polarlift/homotopy/polynomial_system.hpp"
#include "polarlift/sdp/model.hpp"
#include "polarlift/sdp/problem.hpp"
#include "polarlift/sdp/sparse_problem.hpp"
#include "polarlift/sdp/squares.hpp"

namespace polarlift {

/// `automatic` detects the format from the text. `sdpa` detects only whether the data is sparse or dense.
enum class ProblemFormat { automatic, lmi, sdpa, sdpa_sparse, sdpa_dense, cbf };

struct ReadOptions {
  ProblemFormat format = ProblemFormat::automatic;
  /// Leave out the conditions that variables be integers or that blocks have rank one, which are otherwise refused.
  bool relax = false;
  /// Read the file's parameter as this number. Without it, only `read_model` takes a file that declares one.
  std::optional<Rational> parameter{};
};

/// Reads a problem in the .lmi, SDPA or CBF format. `read_lmi` reads only the first.
Problem read_problem(const Source& source, const ReadOptions& options = {});
Problem read_problem_with_notes(const Source& source, const ReadOptions& options, std::vector<std::string>& notes);
Problem read_lmi(const Source& source);
Problem read_lmi_with_notes(const Source& source, std::vector<std::string>& notes);

/// Reads the same formats by their nonzero entries, which are in the order of `to_sparse`. Zeros take no memory and do
/// not count against the limit on coefficients, so it accepts far larger problems. Throws `InvalidInput` for a bare
/// matrix.
SparseProblem read_sparse_problem(const Source& source, const ReadOptions& options, std::vector<std::string>& notes);

/// Reads the same formats with all that docs/modelling.md describes, and CBF's second-order cones. The other readers
/// take only what is a plain problem once its matrices are written out. The limits and errors are those of
/// `read_sparse_problem`.
Model read_model(const Source& source, const ReadOptions& options, std::vector<std::string>& notes);

/// Writes the plain form of the .lmi format, which `read_lmi` reads back as the same problem, except that `sense` is
/// lost if there is no objective. Throws `InvalidInput`, before writing, for what the format cannot express: a
/// variable's name that is invalid in it or repeated, a bare matrix (`Problem::semidefinite` is false) beside other
/// inequalities, or a problem with nothing in it.
void write_lmi(std::ostream& out, const Problem& problem);

/// Writes SDPA's sparse format, in exact decimals. The feasible points and the optimisers are the same; comments give
/// the variables' names, and the formula for the problem's optimum in terms of the file's. Throws `InvalidInput`,
/// before writing, for a bare matrix or a rank bound, which the format cannot express.
void write_sdpa(std::ostream& out, const Problem& problem);

/// Reads one polynomial over Q and expands it. Its variables are in order of first use.
NamedPolynomial read_polynomial(const Source& source);
NamedPolynomial read_polynomial_with_notes(const Source& source, std::vector<std::string>& notes);

/// Reads a polynomial or a quotient, and the constraints of its set. Each of `where` holds relations between
/// polynomials, with >=, <= or ==, which may be chained, or separated by commas.
SosProblem read_sos_problem(const Source& function, const std::vector<Source>& where, std::vector<std::string>& notes);

struct NamedSystem {
  /// The name of each unknown.
  std::vector<std::string> variables;
  System system;
};

/// Reads a system over Q, in msolve's input format or as equations with no header, whose unknowns are then in
/// alphabetical order. Denominators are cleared, and the divisors go into `System::nonzero`. Like terms are collected,
/// and products and powers of sums are not expanded. A monomial or a factor that occurs in several equations is
/// evaluated only once.
NamedSystem read_msolve(const Source& source);
NamedSystem read_msolve_with_notes(const Source& source, std::vector<std::string>& notes);

/// Reads a partition of the variables into groups, such as "x,y|z", for the multilinear homotopy.
/// Throws `InvalidInput` unless it names each variable once.
Groups read_groups(std::string_view text, const std::vector<std::string>& variables);

}  // namespace polarlift
