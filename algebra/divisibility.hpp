#pragma once

#include "polarlift/algebra/context.hpp"
#include "polarlift/algebra/matrix.hpp"
#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// Whether the primitive q divides every entry of a b, exactly.
///
/// It evaluates at consecutive integers, where products are of numbers and not of polynomials. The quotients of the
/// values must be integers, and their differences must vanish from the order that the degrees allow.
bool divides_product(const Polynomial& q, const Matrix<Polynomial>& a, const Matrix<Polynomial>& b, Context& context);

}  // namespace polarlift
