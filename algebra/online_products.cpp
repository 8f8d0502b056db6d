#include "polarlift/algebra/online_products.hpp"

#include <algorithm>
#include <array>

namespace polarlift {
namespace {

/// The ratio of one block size to the one before.
constexpr std::size_t kRadix = 8;
/// A level pays for its transforms once the series has about this many of its blocks.
constexpr std::size_t kBlocksToPay = 6;

std::vector<std::size_t> block_sizes_for(std::size_t length) {
  std::vector<std::size_t> sizes{1};
  while (sizes.back() * kRadix * kBlocksToPay <= length) sizes.push_back(sizes.back() * kRadix);
  return sizes;
}

}  // namespace

OnlineProducts::OnlineProducts(const PrimeField& field, std::size_t lanes, std::size_t series,
                               const std::vector<Sum>& sums, std::size_t expected_length)
    : field_(field),
      lanes_(lanes),
      block_sizes_(block_sizes_for(expected_length)),
      roots_(field, 2 * block_sizes_.back()),
      chunks_(sums.empty() ? 0 : lanes / kChunk) {
  forms_.row_length = series * kChunk;
  for (const Sum& sum : sums) {
    for (const auto& [a, b] : sum) {
      forms_.terms.push_back({static_cast<std::uint32_t>(a * kChunk), static_cast<std::uint32_t>(b * kChunk)});
    }
    forms_.ends.push_back(forms_.terms.size());
  }
  for (const std::size_t size : block_sizes_) scales_.push_back(field.lane(field.inverse(2 * size % field.p())));
  for (Chunk& chunk : chunks_) {
    chunk.recent.resize(block_sizes_.back() * forms_.row_length);
    chunk.pending.assign(2 * block_sizes_.back() * sums.size() * kChunk, 0.0);
    chunk.blocks.resize(block_sizes_.size());
  }
}

void OnlineProducts::advance(const std::vector<const Lanes*>& digits, const std::vector<Lanes*>& sums) {
  ++length_;
  for (Lanes* sum : sums) sum->resize(lanes_);
  for (std::size_t index = 0; index < chunks_.size(); ++index) advance_chunk(index, digits, sums, workspace_);
}

void OnlineProducts::advance_chunk(std::size_t index, const std::vector<const Lanes*>& digits,
                                   const std::vector<Lanes*>& sums, Workspace& work) {
  Chunk& chunk = chunks_[index];
  const std::size_t top = block_sizes_.back();
  double* row = chunk.recent.data() + (length_ - 1) % top * forms_.row_length;
  for (const Lanes* digit : digits) {
    row = digit->empty() ? std::fill_n(row, kChunk, 0.0) : std::copy_n(digit->data() + index * kChunk, kChunk, row);
  }
  // With no product at all, the kernel has no rows to write its zeros to.
  for (std::size_t level = 0; level < block_sizes_.size() && !forms_.terms.empty(); ++level) {
    const std::size_t size = block_sizes_[level];
    if (length_ % size == 0 && length_ >= 2 * size) multiply_blocks(chunk, level, work);
  }
  double* due = chunk.pending.data() + length_ % (2 * top) * sums.size() * kChunk;
  for (Lanes* sum : sums) {
    std::copy_n(due, kChunk, sum->data() + index * kChunk);
    due = std::fill_n(due, kChunk, 0.0);
  }
}

// Block `count - 1` is complete, so the products of blocks i and count - i can be added to the digits from here on.
void OnlineProducts::multiply_blocks(Chunk& chunk, std::size_t level, Workspace& work) const {
  const Kernels& kernels = field_.kernels();
  const std::size_t size = block_sizes_[level];
  const std::size_t top = block_sizes_.back();
  const std::size_t count = length_ / size;
  const std::size_t reach = size == top ? count : kRadix;
  const std::size_t points = size == 1 ? 1 : 2 * size;
  std::vector<Lanes>& blocks = chunk.blocks[level];
  const auto slot = [&](std::size_t i) { return i < reach ? i : reach + i % (reach - 1); };

  blocks.resize(std::max(blocks.size(), slot(count - 1) + 1));
  Lanes& newest = blocks[slot(count - 1)];
  newest.resize(points * forms_.row_length);
  const double* digits = chunk.recent.data() + (length_ - size) % top * forms_.row_length;
  for (std::size_t half = 0; half * size < points; ++half) {
    kernels.forward_columns(field_.modulus(), newest.data() + half * size * forms_.row_length, digits, size,
                            forms_.row_length, half, roots_.forward.data());
  }

  work.left.clear();
  work.right.clear();
  for (std::size_t i = 1; i < count; ++i) {
    if (i == reach && count - reach >= i) i = count - reach + 1;
    work.left.push_back(blocks[slot(i)].data());
    work.right.push_back(blocks[slot(count - i)].data());
  }
  const std::size_t width = forms_.ends.size() * kChunk;
  work.product.resize(std::max(work.product.size(), points * width));
  kernels.convolve(field_.modulus(), work.product.data(), forms_, work.left, work.right, points);
  kernels.inverse_columns(field_.modulus(), work.product.data(), points, width, roots_.inverse.data());

  const std::array<double, 2> scalars{1, size == 1 ? 1 : scales_[level]};
  for (std::size_t half = 0; half * size < points; ++half) {
    double* owed = chunk.pending.data() + (length_ + half * size) % (2 * top) * width;
    const std::array<const double*, 2> vectors{owed, work.product.data() + half * size * width};
    combine(field_, owed, scalars, vectors, size * width);
  }
}

}  // namespace polarlift
