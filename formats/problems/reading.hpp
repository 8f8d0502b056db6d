#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "polarlift/formats/models/quantity.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

/// Something in a file that a `Problem` cannot express.
struct ModelConstruct {
  std::size_t offset = 0;
  std::string what;  ///< "a strict inequality".
};

/// What a problem file holds, by its nonzero entries.
struct Reading {
  StandardForm form;
  /// The first reason, if `form` is not plain.
  std::optional<ModelConstruct> construct;
  /// Only from .lmi; it is affine and rational. It need not be symmetric or square, so it is no block of `form`, which
  /// then has only equalities.
  std::optional<Quantity> bare_matrix;
};

}  // namespace polarlift
