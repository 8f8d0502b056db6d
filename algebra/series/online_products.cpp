#include "polarlift/algebra/series/online_products.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "polarlift/algebra/base/parallel.hpp"

namespace polarlift {
namespace {

/// Pairs of digits with an index below this are multiplied directly. It is the smallest block size.
constexpr std::size_t kDirect = 4;
/// Up to this size, block 1 is used often enough to keep its transform, unless memory counts.
constexpr std::size_t kLargestKept = 8;
/// Digits in a slab.
constexpr std::size_t kSlab = 16;
/// Slabs of this many residues or more come from pools of about `kPool`.
constexpr std::size_t kLeastPooled = std::size_t{1} << 15;
constexpr std::size_t kPool = std::size_t{1} << 21;
/// Archived digits return to the transform domain for at least this many lanes at a time, and in at most so many parts.
constexpr std::size_t kLeastRecalledLanes = 128;
constexpr std::size_t kMostRecalledParts = 16;

constexpr std::array<double, kChunk> kZeroChunk{};

/// Unlike `std::copy_n`, it is inlined.
void copy_chunk(const double* from, double* to) { std::memcpy(to, from, kChunk * sizeof(double)); }

/// An odd number of chunks, so that consecutive rows fall in different sets of the cache.
std::size_t row_length(std::size_t series) { return (series | 1) * kChunk; }

}  // namespace

void OnlineProducts::Rows::reserve(std::size_t digits) {
  const std::size_t slab = chunks_ * kSlab * width_;
  while (slabs_.size() * kSlab < digits) {
    if (spare_.empty()) {
      // Pools grow with the rows, so that little of them is unused, until they span many large pages.
      const std::size_t count =
          slab < kLeastPooled ? 1 : std::max<std::size_t>(std::min(kPool / slab, slabs_.size() / 4), 1);
      double* pool = pools_.emplace_back(count * slab).data();
      for (std::size_t k = count; k-- > 0;) spare_.push_back(pool + k * slab);
    }
    slabs_.push_back(spare_.back());
    spare_.pop_back();
  }
}

void OnlineProducts::Rows::release(std::size_t first, std::size_t end) {
  for (std::size_t s = end / kSlab; s-- > first / kSlab && slabs_[s] != nullptr;) {
    spare_.push_back(std::exchange(slabs_[s], nullptr));
  }
}

double* OnlineProducts::Rows::at(std::size_t chunk, std::size_t digit) {
  return slabs_[digit / kSlab] + (chunk * kSlab + digit % kSlab) * width_;
}

const double* OnlineProducts::Rows::gather(std::size_t chunk, std::size_t first, std::size_t count, Lanes& scratch) {
  if (count <= kSlab) return at(chunk, first);
  for (std::size_t row = 0; row < count; row += kSlab) {
    std::copy_n(at(chunk, first + row), kSlab * width_, &scratch[row * width_]);
  }
  return scratch.data();
}

OnlineProducts::OnlineProducts(const PrimeField& field, std::size_t lanes, std::size_t series,
                               const std::vector<Sum>& sums, int threads, DigitArchive archive)
    : field_(field),
      chunks_(lanes / kChunk),
      series_(series),
      archive_(std::move(archive)),
      roots_(field, 2 * kDirect),
      digits_(chunks_, row_length(series)),
      owed_(chunks_, sums.size() * kChunk),
      first_blocks_(chunks_, std::vector<Lanes>(std::bit_width(kLargestKept / kDirect))),
      workspaces_(std::min(chunks_, static_cast<std::size_t>(threads))) {
  forms_.row_length = row_length(series);
  for (const Sum& sum : sums) {
    for (const auto& [a, b] : sum) {
      forms_.terms.push_back({static_cast<std::uint32_t>(a * kChunk), static_cast<std::uint32_t>(b * kChunk)});
    }
    forms_.ends.push_back(forms_.terms.size());
  }
  if (archive_.window != 0) archive_.window = std::max(archive_.window, kSlab);
}

void OnlineProducts::advance(const std::vector<const Lanes*>& digits, const std::vector<Lanes*>& sums) {
  for (Lanes* sum : sums) sum->resize(forms_.terms.empty() ? 0 : chunks_ * kChunk);
  if (forms_.terms.empty()) return;
  digits_.reserve(++length_);
  // The largest block that ends here, and has a block 1 to meet.
  std::size_t size = std::min(length_ & -length_, std::bit_floor(length_) / 2);
  if (archive_.window != 0) size = std::min(size, archive_.window);
  const std::size_t clean_from = std::max(owed_end_, length_);
  if (size >= kDirect) {
    if (roots_.forward.size() < size + kChunk) roots_ = Roots(field_, 2 * size);
    owed_end_ = std::max(owed_end_, std::min(length_ + 2 * size, archive_.end != 0 ? archive_.end : SIZE_MAX));
    owed_.reserve(owed_end_);
  }
  const auto by_chunk = [&](const auto& body) {
    parallel_for(workspaces_.size(), static_cast<int>(workspaces_.size()), [&](std::size_t thread) {
      const auto bound = [&](std::size_t t) { return t * chunks_ / workspaces_.size(); };
      for (std::size_t chunk = bound(thread); chunk < bound(thread + 1); ++chunk) body(chunk, workspaces_[thread]);
    });
  };
  if (clean_from < owed_end_) {
    by_chunk([&](std::size_t chunk, Workspace& /*work*/) {
      for (std::size_t j = clean_from; j < owed_end_; ++j) std::fill_n(owed_.at(chunk, j), sum_width(), 0.0);
    });
  }
  const bool is_archived = archive_.window != 0 && archive_.transform != nullptr;
  if (is_archived && !archive_.recall) archive(digits);
  const bool at_window = size != 0 && size == archive_.window;
  if (at_window && is_archived) multiply_archived();
  by_chunk([&](std::size_t chunk, Workspace& work) {
    store(chunk, digits);
    if (at_window && !is_archived) {
      multiply_windows(chunk, work, [&](std::size_t i, Lanes& scratch) {
        return digits_.gather(chunk, (i + 1) * size, size, scratch);
      });
    }
    advance_chunk(chunk, sums, work);
  });
  if (owed_end_ != 0) owed_.release(0, length_);
  // After the last product of windows, only smaller blocks are multiplied: the first ones, and the newest.
  const std::size_t last_window = archive_.end - archive_.window;
  if (archive_.end != 0 && (length_ == last_window || length_ == last_window + kDirect))
    digits_.release(archive_.window, length_ - kDirect);
  if (is_archived && length_ % (archive_.window / 2) == 0 && length_ > archive_.window + kSlab) {
    digits_.release(archive_.window, length_ - kDirect);
  }
}

void OnlineProducts::store(std::size_t chunk, const std::vector<const Lanes*>& digits) {
  double* row = digits_.at(chunk, length_ - 1);
  for (const Lanes* digit : digits) {
    copy_chunk(digit->empty() ? kZeroChunk.data() : digit->data() + chunk * kChunk, row);
    row += kChunk;
  }
  if (digits.size() % 2 == 0) copy_chunk(kZeroChunk.data(), row);
}

void OnlineProducts::advance_chunk(std::size_t chunk, const std::vector<Lanes*>& sums, Workspace& work) {
  work.left.clear();
  work.right.clear();
  for (std::size_t i = 1; i < length_; ++i) {
    if (i == kDirect && length_ - kDirect >= i) i = length_ - kDirect + 1;
    work.left.push_back(digits_.at(chunk, i));
    work.right.push_back(digits_.at(chunk, length_ - i));
  }
  work.product.resize(std::max(work.product.size(), sum_width()));
  field_.kernels().convolve(field_.modulus(), work.product.data(), forms_, work.left, work.right, 1);
  const double* result = work.product.data();
  if (length_ < owed_end_) {
    double* due = owed_.at(chunk, length_);
    const std::array<const double*, 2> both{due, result};
    combine(field_, due, std::array{1.0, 1.0}, both, sum_width());
    for (std::size_t level = 0, size = kDirect; length_ % size == 0 && length_ >= 2 * size; ++level, size *= 2) {
      if (size == archive_.window) break;
      multiply_blocks(chunk, level, work);
    }
    result = due;
  }
  for (Lanes* sum : sums) {
    copy_chunk(result, sum->data() + chunk * kChunk);
    result += kChunk;
  }
}

// The newest block is complete, so its products with block 1 can be added to the digits from here on.
void OnlineProducts::multiply_blocks(std::size_t chunk, std::size_t level, Workspace& work) {
  const Kernels& kernels = field_.kernels();
  const std::size_t size = kDirect << level;
  const std::size_t area = size * forms_.row_length;
  const bool is_first = length_ == 2 * size;
  const bool kept = size <= (archive_.end != 0 ? kDirect : kLargestKept);
  work.blocks.resize(std::max<std::size_t>(work.blocks.size(), 2));
  for (std::size_t i = 0; i < 2; ++i) work.blocks[i].resize(std::max(work.blocks[i].size(), area));
  work.product.resize(std::max(work.product.size(), 2 * size * sum_width()));
  if (kept) first_blocks_[chunk][level].resize(2 * area);
  for (std::size_t half = 0; half < 2; ++half) {
    const auto transform = [&](double* out, std::size_t first, Lanes& scratch) {
      kernels.forward_columns(field_.modulus(), out, digits_.gather(chunk, first, size, scratch), size,
                              forms_.row_length, half, roots_.forward.data());
    };
    double* oldest = kept ? &first_blocks_[chunk][level][half * area] : work.blocks[0].data();
    if (is_first || !kept) transform(oldest, size, work.blocks[0]);
    if (!is_first) transform(work.blocks[1].data(), length_ - size, work.blocks[1]);
    const std::array<const double*, 3> blocks{oldest, is_first ? oldest : work.blocks[1].data(), oldest};
    const std::size_t pairs = is_first ? 1 : 2;
    kernels.convolve(field_.modulus(), &work.product[half * size * sum_width()], forms_, {blocks.data(), pairs},
                     {&blocks[1], pairs}, size);
  }
  owe(chunk, size, work);
}

void OnlineProducts::archive(const std::vector<const Lanes*>& digits) {
  std::vector<Lanes>& own = archived_.emplace_back(digits.size());
  parallel_for(length_ > archive_.window ? digits.size() : 0, static_cast<int>(workspaces_.size()), [&](std::size_t i) {
    own[i].resize(archive_.length);
    archive_.transform->inverse(*digits[i], archive_.length, 0, own[i]);
  });
}

// All pairs of blocks of the window's size whose indices, both from 1, add up to the present one.
void OnlineProducts::multiply_windows(std::size_t chunk, Workspace& work,
                                      const std::function<const double*(std::size_t, Lanes&)>& block) {
  const std::size_t size = archive_.window;
  const std::size_t blocks = length_ / size - 1;
  work.blocks.resize(std::max(work.blocks.size(), blocks));
  work.product.resize(std::max(work.product.size(), 2 * size * sum_width()));
  for (std::size_t half = 0; half < 2; ++half) {
    work.left.clear();
    for (std::size_t i = 0; i < blocks; ++i) {
      Lanes& own = work.blocks[i];
      own.resize(size * forms_.row_length);
      field_.kernels().forward_columns(field_.modulus(), own.data(), block(i, own), size, forms_.row_length, half,
                                       roots_.forward.data());
      work.left.push_back(own.data());
    }
    work.right.assign(work.left.rbegin(), work.left.rend());
    field_.kernels().convolve(field_.modulus(), &work.product[half * size * sum_width()], forms_, work.left, work.right,
                              size);
  }
  owe(chunk, size, work);
}

void OnlineProducts::multiply_archived() {
  const Transform& transform = *archive_.transform;
  const std::size_t size = archive_.window;
  const std::size_t blocks = length_ / size - 1;
  const std::size_t area = size * forms_.row_length;
  std::size_t part = transform.block();
  while (part > kLeastRecalledLanes && 2 * transform.size() <= kMostRecalledParts * part) part /= 2;
  const auto threads = static_cast<int>(workspaces_.size());
  std::vector<Lanes> history(part / kChunk, Lanes());
  for (Lanes& rows : history) rows.assign(blocks * area, 0.0);

  for (std::size_t first_lane = 0; first_lane < transform.size(); first_lane += part) {
    parallel_for(blocks * size, threads, [&](std::size_t row) {
      Lanes scratch;
      Lanes values(part);
      for (std::size_t at = 0; at < series_ * kChunk; at += kChunk) {
        const std::size_t series = at / kChunk;
        transform.forward_part(
            archive_.recall ? archive_.recall(series, size + row, scratch) : archived_[size + row][series], first_lane,
            values);
        for (std::size_t c = 0; c < history.size(); ++c) {
          std::copy_n(&values[c * kChunk], kChunk, &history[c][row * forms_.row_length + at]);
        }
      }
    });
    parallel_for(workspaces_.size(), threads, [&](std::size_t thread) {
      for (std::size_t c = thread; c < history.size(); c += workspaces_.size()) {
        multiply_windows(first_lane / kChunk + c, workspaces_[thread],
                         [&](std::size_t i, Lanes& /*scratch*/) { return &history[c][i * area]; });
      }
    });
  }
}

void OnlineProducts::owe(std::size_t chunk, std::size_t size, Workspace& work) {
  field_.kernels().inverse_columns(field_.modulus(), work.product.data(), 2 * size, sum_width(), roots_.inverse.data());
  // 2 size divides p - 1.
  const std::array<double, 2> scalars{1, -field_.lane((field_.p() - 1) / (2 * size))};
  for (std::size_t row = 0; row < 2 * size && length_ + row < owed_end_; row += kDirect) {
    double* due = owed_.at(chunk, length_ + row);
    const std::array<const double*, 2> vectors{due, &work.product[row * sum_width()]};
    combine(field_, due, scalars, vectors, kDirect * sum_width());
  }
}

}  // namespace polarlift
