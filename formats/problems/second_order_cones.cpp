#include "polarlift/formats/problems/second_order_cones.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace polarlift {
namespace {

/// Appends what `value` in the form x_j adds to the cone's block.
void spread_over_block(const SecondOrderCone& cone, std::size_t j, const Rational& value,
                       std::vector<MatrixEntry>& entries) {
  const auto fill_diagonal = [&](std::size_t first) {
    for (std::size_t i = first; i < cone.block_size(); ++i) entries.push_back({cone.block, i, i, value});
  };
  if (cone.is_rotated) {  // [[2 x_0, xᵀ], [x, x_1 I]]
    if (j == 0) entries.push_back({cone.block, 0, 0, 2 * value});
    if (j == 1) fill_diagonal(1);
    if (j > 1) entries.push_back({cone.block, j - 1, 0, value});
  } else if (j == 0) {
    fill_diagonal(0);
  } else if (cone.size != 3) {  // [[x_0, xᵀ], [x, x_0 I]]
    entries.push_back({cone.block, j, 0, value});
  } else if (j == 1) {  // [[x_0 + x_1, x_2], [x_2, x_0 - x_1]]
    entries.push_back({cone.block, 0, 0, value});
    entries.push_back({cone.block, 1, 1, -value});
  } else {
    entries.push_back({cone.block, 1, 0, value});
  }
}

/// Sorts, adds the entries that share a place, and drops zeros.
void collect_entries(std::vector<MatrixEntry>& entries) {
  const auto place = [](const MatrixEntry& entry) { return std::tie(entry.block, entry.row, entry.column); };
  std::ranges::sort(entries, {}, place);
  for (std::size_t k = 1; k < entries.size(); ++k) {
    if (place(entries[k - 1]) == place(entries[k])) entries[k].value += std::exchange(entries[k - 1].value, 0);
  }
  std::erase_if(entries, [](const MatrixEntry& entry) { return entry.value == 0; });
}

}  // namespace

void lower_cones(const std::vector<SecondOrderCone>& cones, std::vector<std::vector<MatrixEntry>>& coefficients,
                 ProblemSize& size) {
  if (cones.empty()) return;
  const auto forms_in = [&](std::vector<MatrixEntry>& entries) {
    return std::ranges::lower_bound(entries, cones.front().first_form, {}, &MatrixEntry::block);
  };
  const auto cone_of = [&](const MatrixEntry& entry) -> const SecondOrderCone& {
    return *std::prev(std::ranges::upper_bound(cones, entry.block, {}, &SecondOrderCone::first_form));
  };
  // The form on the diagonal is copied, so a long number counts by its length.
  for (std::vector<MatrixEntry>& entries : coefficients) {
    for (auto entry = forms_in(entries); entry != entries.end(); ++entry) {
      const SecondOrderCone& cone = cone_of(*entry);
      const bool is_copied = entry->block - cone.first_form == (cone.is_rotated ? 1 : 0);
      const std::size_t words = 1 + (bits(entry->value.get_num()) + bits(entry->value.get_den())) / 256;
      size.add_nonzeros(is_copied ? cone.block_size() * words : 1);
      size.check(cone.offset);
    }
  }
  for (std::vector<MatrixEntry>& entries : coefficients) {
    const std::vector<MatrixEntry> forms(forms_in(entries), entries.end());
    if (forms.empty()) continue;
    entries.resize(entries.size() - forms.size());
    for (const MatrixEntry& form : forms) {
      const SecondOrderCone& cone = cone_of(form);
      spread_over_block(cone, form.block - cone.first_form, form.value, entries);
    }
    collect_entries(entries);
  }
}

}  // namespace polarlift
