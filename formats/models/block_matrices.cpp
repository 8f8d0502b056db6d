// The part of `ModelEvaluator` that puts a matrix together from its entries, blocks and stars.

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "polarlift/formats/models/model_evaluator.hpp"

namespace polarlift {
namespace {

/// Where each row or column of blocks starts, and then the total. One that holds only zeros has size 1.
std::vector<std::size_t> block_starts(const std::vector<std::size_t>& sizes) {
  std::vector<std::size_t> starts{0};
  for (const std::size_t size : sizes) starts.push_back(starts.back() + std::max<std::size_t>(size, 1));
  return starts;
}

bool is_star(const Syntax& matrix, std::size_t i, std::size_t j) {
  return i < matrix.operands.size() && j < matrix.operands[i].operands.size() &&
         matrix.operands[i].operands[j].kind == Syntax::Kind::star;
}

/// Refuses the star at (i, j) if it has no block to mirror.
void require_mirror(const Source& source, const Syntax& matrix, std::size_t i, std::size_t j) {
  const std::size_t offset = matrix.operands[i].operands[j].offset;
  if (matrix.operands.size() != matrix.operands[i].operands.size()) {
    source.fail(offset, "a star mirrors a block, so each row needs as many blocks as there are rows");
  }
  if (i == j) source.fail(offset, "a star on the diagonal has no block to mirror");
  if (is_star(matrix, j, i)) source.fail(offset, "this star is opposite another star: write one of the two blocks");
}

}  // namespace

Quantity ModelEvaluator::matrix(const Syntax& expression) {
  struct Block {
    std::size_t i;
    std::size_t j;
    Quantity value;
  };
  // A size is 0 until an entry other than the scalar 0 fixes it.
  std::vector<std::size_t> heights(expression.operands.size());
  std::vector<std::size_t> widths(expression.operands.front().operands.size());
  Quantity scalars = Quantity::zeros(heights.size(), widths.size());
  std::vector<Block> blocks;
  const auto put = [&](Quantity entry, std::size_t i, std::size_t j) {
    const auto fit = [&](std::size_t& size, std::size_t own, std::string_view line) {
      if (size != 0 && size != own) {
        source_.fail(expression.operands[i].operands[j].offset,
                     fmt::format("this block is {0}, and one before it in its {1} has {2} {1}{3}{4}", entry.shape(),
                                 line, size, size == 1 ? "" : "s", calculator_.advice_on_identity()));
      }
      size = own;
    };
    fit(heights[i], entry.rows, "row");
    fit(widths[j], entry.columns, "column");
    if (entry.is_single()) {
      scalars.place(std::move(entry), i, j);
    } else {
      blocks.push_back({i, j, std::move(entry)});
    }
  };
  std::vector<Block> mirrored;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    for (std::size_t j = 0; j < widths.size(); ++j) {
      if (is_star(expression, i, j)) {
        require_mirror(source_, expression, i, j);
        continue;
      }
      const Syntax& written = expression.operands[i].operands[j];
      Quantity entry = evaluate(written);
      if (entry.is_zero_scalar()) continue;
      if (is_star(expression, j, i)) mirrored.push_back({j, i, calculator_.copy(entry, written.offset)});
      put(std::move(entry), i, j);
    }
  }
  for (auto& [i, j, value] : mirrored) {
    value.transpose();
    value.conjugate();
    put(std::move(value), i, j);
  }
  if (blocks.empty()) return scalars;
  const std::vector<std::size_t> tops = block_starts(heights);
  const std::vector<std::size_t> lefts = block_starts(widths);
  Quantity result = calculator_.zeros(tops.back(), lefts.back(), expression.offset);
  for (auto& [slot, coefficient] : scalars.terms) {
    result.terms.emplace(slot.at(tops[slot.row], lefts[slot.column]), std::move(coefficient));
  }
  for (Block& block : blocks) {
    calculator_.arithmetic().spend(block.value.terms.size() / 2, expression.offset);
    result.place(std::move(block.value), tops[block.i], lefts[block.j]);
  }
  return result;
}

}  // namespace polarlift
