// The kernels in Highway, compiled once for each instruction set that has a fused multiply-add.

#include <algorithm>
#include <array>

#include "polarlift/algebra/modular/kernels.hpp"

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "polarlift/algebra/modular/kernels_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace polarlift::HWY_NAMESPACE {

#if HWY_NATIVE_FMA && HWY_HAVE_FLOAT64 && HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kChunk / 2>;
using V = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr std::size_t kWidth = hn::MaxLanes(kTag);
constexpr std::size_t kVectors = kChunk / kWidth;

HWY_INLINE V load(const double* at) { return hn::LoadU(kTag, at); }
HWY_INLINE void store(V v, double* at) { hn::StoreU(v, kTag, at); }
HWY_INLINE V all(double x) { return hn::Set(kTag, x); }

struct Field {
  V p;
  V inverse;
};
HWY_INLINE Field broadcast(Modulus m) { return {all(m.p), all(m.inverse)}; }

HWY_INLINE V reduce(Field f, V a) { return hn::NegMulAdd(hn::Round(a * f.inverse), f.p, a); }

/// For |w| <= p/2 and |a| <= 4p, the result is below 5p/8. The rounding error of the product is recovered exactly.
HWY_INLINE V multiply(Field f, V a, V w) {
  const V high = a * w;
  return reduce(f, high) + hn::MulSub(a, w, high);
}

HWY_INLINE void forward_butterfly(Field f, V& a, V& b, V w) {
  const V twisted = multiply(f, b, w);
  b = a - twisted;
  a = a + twisted;
}

HWY_INLINE void inverse_butterfly(Field f, V& a, V& b, V w) {
  const V difference = a - b;
  a = a + b;
  b = multiply(f, difference, w);
}

/// Makes `a` hold the first halves, and `b` the second halves, of their groups of 2 Stride lanes. Its own inverse.
template <std::size_t Stride>
HWY_INLINE void regroup(V& a, V& b) {
  const V first = a;
  if constexpr (Stride == 1) {
    a = hn::InterleaveLower(kTag, first, b);
    b = hn::InterleaveUpper(kTag, first, b);
  } else if constexpr (2 * Stride == kWidth) {
    a = hn::ConcatLowerLower(kTag, b, first);
    b = hn::ConcatUpperUpper(kTag, b, first);
  } else {
    a = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(b), first);
    b = hn::OddEvenBlocks(b, hn::SwapAdjacentBlocks(first));
  }
}

/// The roots of the descendants of `node` that `regroup<Stride>` has put in each lane.
template <std::size_t Stride>
HWY_INLINE V lane_roots(const double* roots, std::size_t node) {
  const V consecutive = load(roots + node * (kWidth / Stride));
  if constexpr (Stride == 1) {
    return consecutive;
  } else {
    const auto lanes = hn::ShiftRight<Stride / 2>(hn::Iota(hn::RebindToSigned<Tag>(), 0));
    return hn::TableLookupLanes(consecutive, hn::IndicesFromVec(kTag, lanes));
  }
}

template <std::size_t Stride>
HWY_INLINE void forward_in_registers(Field f, V& a, V& b, std::size_t node, const double* roots) {
  regroup<Stride>(a, b);
  forward_butterfly(f, a, b, lane_roots<Stride>(roots, node));
  if constexpr (Stride > 1) forward_in_registers<Stride / 2>(f, a, b, node, roots);
}

template <std::size_t Stride>
HWY_INLINE void inverse_in_registers(Field f, V& a, V& b, std::size_t node, const double* roots) {
  if constexpr (Stride > 1) inverse_in_registers<Stride / 2>(f, a, b, node, roots);
  inverse_butterfly(f, a, b, lane_roots<Stride>(roots, node));
  regroup<Stride>(a, b);
}

/// `rows` rows of `width` residues, at a node of the tree.
struct Block {
  std::size_t rows;
  std::size_t width;
  std::size_t node;

  std::size_t length() const { return rows * width; }
  Block part(std::size_t parts, std::size_t k) const { return {rows / parts, width, node * parts + k}; }
  /// Two levels at a time, after one odd level.
  std::size_t radix() const { return (rows & 0xAAAAAAAAAAAAAAAAULL) != 0 ? 2 : 4; }
};

// Between passes values stay below 2p: each pass reduces the one input that it does not multiply.
template <bool Reduced>
void forward_blocks(Modulus m, double* out, const double* in, Block block, const double* roots) {
  const Field f = broadcast(m);
  const std::size_t radix = block.radix();
  const std::size_t step = block.length() / radix;
  const bool last = block.rows == radix;
  const V w = all(roots[block.node]);
  const auto put = [&](V v, std::size_t at) HWY_ATTR { store(Reduced && last ? reduce(f, v) : v, out + at); };
  if (radix == 2) {
    for (std::size_t i = 0; i < step; i += kWidth) {
      V a = load(in + i);
      V b = load(in + i + step);
      forward_butterfly(f, a, b, w);
      put(a, i);
      put(b, i + step);
    }
  } else {
    const V w0 = all(roots[2 * block.node]);
    const V w1 = all(roots[2 * block.node + 1]);
    for (std::size_t i = 0; i < step; i += kWidth) {
      V a = reduce(f, load(in + i));
      V b = load(in + i + step);
      V c = load(in + i + 2 * step);
      V d = load(in + i + 3 * step);
      forward_butterfly(f, a, c, w);
      forward_butterfly(f, b, d, w);
      forward_butterfly(f, a, b, w0);
      forward_butterfly(f, c, d, w1);
      put(a, i);
      put(b, i + step);
      put(c, i + 2 * step);
      put(d, i + 3 * step);
    }
  }
  for (std::size_t k = 0; k < radix && !last; ++k) {
    forward_blocks<Reduced>(m, out + k * step, out + k * step, block.part(radix, k), roots);
  }
}

// Between passes values stay below p.
void inverse_blocks(Modulus m, double* data, Block block, const double* roots, bool top) {
  const std::size_t radix = block.radix();
  const std::size_t step = block.length() / radix;
  for (std::size_t k = 0; k < radix && block.rows > radix; ++k) {
    inverse_blocks(m, data + k * step, block.part(radix, k), roots, false);
  }
  const Field f = broadcast(m);
  const V w = all(roots[block.node]);
  const auto put = [&](V v, std::size_t at) HWY_ATTR { store(top ? reduce(f, v) : v, data + at); };
  if (radix == 2) {
    for (std::size_t i = 0; i < step; i += kWidth) {
      V a = load(data + i);
      V b = load(data + i + step);
      inverse_butterfly(f, a, b, w);
      store(reduce(f, a), data + i);
      put(b, i + step);
    }
    return;
  }
  const V w0 = all(roots[2 * block.node]);
  const V w1 = all(roots[2 * block.node + 1]);
  for (std::size_t i = 0; i < step; i += kWidth) {
    V a = load(data + i);
    V b = load(data + i + step);
    V c = load(data + i + 2 * step);
    V d = load(data + i + 3 * step);
    inverse_butterfly(f, a, b, w0);
    inverse_butterfly(f, c, d, w1);
    inverse_butterfly(f, a, c, w);
    inverse_butterfly(f, b, d, w);
    store(reduce(f, a), data + i);
    store(reduce(f, b), data + i + step);
    put(c, i + 2 * step);
    put(d, i + 3 * step);
  }
}

void forward(Modulus m, double* out, const double* in, std::size_t length, std::size_t node, const double* roots) {
  const std::size_t pairs = length / (2 * kWidth);
  if (pairs > 1) {
    forward_blocks<false>(m, out, in, {pairs, 2 * kWidth, node}, roots);
    in = out;
  }
  const Field f = broadcast(m);
  for (std::size_t i = 0; i < pairs; ++i) {
    V a = load(in + 2 * kWidth * i);
    V b = load(in + 2 * kWidth * i + kWidth);
    forward_butterfly(f, a, b, all(roots[node * pairs + i]));
    forward_in_registers<kWidth / 2>(f, a, b, node * pairs + i, roots);
    store(reduce(f, a), out + 2 * kWidth * i);
    store(reduce(f, b), out + 2 * kWidth * i + kWidth);
  }
}

void inverse(Modulus m, double* out, const double* in, std::size_t length, std::size_t node, const double* roots) {
  const std::size_t pairs = length / (2 * kWidth);
  const Field f = broadcast(m);
  for (std::size_t i = 0; i < pairs; ++i) {
    V a = load(in + 2 * kWidth * i);
    V b = load(in + 2 * kWidth * i + kWidth);
    inverse_in_registers<kWidth / 2>(f, a, b, node * pairs + i, roots);
    inverse_butterfly(f, a, b, all(roots[node * pairs + i]));
    store(reduce(f, a), out + 2 * kWidth * i);
    store(pairs == 1 ? reduce(f, b) : b, out + 2 * kWidth * i + kWidth);
  }
  if (pairs > 1) inverse_blocks(m, out, {pairs, 2 * kWidth, node}, roots, true);
}

void forward_columns(Modulus m, double* out, const double* in, std::size_t rows, std::size_t width, std::size_t node,
                     const double* roots) {
  if (rows > 1) {
    forward_blocks<true>(m, out, in, {rows, width, node}, roots);
  } else if (out != in) {
    std::copy_n(in, width, out);
  }
}

void inverse_columns(Modulus m, double* data, std::size_t rows, std::size_t width, const double* roots) {
  if (rows > 1) inverse_blocks(m, data, {rows, width, 0}, roots, true);
}

/// An exact sum of products for one chunk, in four operations a term. `high` is kept between 2^101 and 2^102, so
/// adding a product rounds it to a multiple of 2^49, and a second fused operation recovers what was dropped.
class Accumulator {
 public:
  HWY_INLINE explicit Accumulator(Field f) : f_(f) {
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kVectors; ++k) {
      high_[k] = all(kOffset);
      low_[k] = hn::Zero(kTag);
    }
  }

  HWY_INLINE void add(const double* a, const double* b) {
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kVectors; ++k) add(k, load(a + k * kWidth), load(b + k * kWidth));
    count();
  }

  HWY_INLINE void add(double scalar, const double* b) {
    if (scalar == 1) {
#pragma GCC unroll 8
      for (std::size_t k = 0; k < kVectors; ++k) low_[k] = low_[k] + load(b + k * kWidth);
    } else {
#pragma GCC unroll 8
      for (std::size_t k = 0; k < kVectors; ++k) add(k, all(scalar), load(b + k * kWidth));
    }
    count();
  }

  HWY_INLINE void finish(double* out) {
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kVectors; ++k) store(total(k), out + k * kWidth);
  }

 private:
  static constexpr double kOffset = 0x1.8p101;
  /// Each term leaves at most 2^48 in `low`, which must stay below 2^53 with three residues added.
  static constexpr int kCapacity = 29;

  HWY_INLINE void add(std::size_t k, V a, V b) {
    const V next = hn::MulAdd(a, b, high_[k]);
    low_[k] = low_[k] + hn::MulAdd(a, b, high_[k] - next);
    high_[k] = next;
  }

  HWY_INLINE V total(std::size_t k) const { return reduce(f_, reduce(f_, high_[k] - all(kOffset)) + low_[k]); }

  HWY_INLINE void count() {
    if (HWY_LIKELY(--room_ > 0)) return;
    room_ = kCapacity;
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kVectors; ++k) {
      low_[k] = total(k);
      high_[k] = all(kOffset);
    }
  }

  Field f_;
  V high_[kVectors];
  V low_[kVectors];
  int room_ = kCapacity;
};

void dot(Modulus m, double* out, const Terms& terms, std::size_t length) {
  const Field f = broadcast(m);
  const Terms t = terms;
  for (std::size_t at = 0; at < length; at += kChunk) {
    Accumulator sum(f);
    for (std::size_t i = 0; i < t.left.size(); ++i) sum.add(t.left[i] + at, t.right[i] + at);
    for (std::size_t i = 0; i < t.scalars.size(); ++i) sum.add(t.scalars[i], t.vectors[i] + at);
    sum.finish(out + at);
  }
}

double inner(Modulus m, const double* a, const double* b, std::size_t length) {
  const Field f = broadcast(m);
  Accumulator sum(f);
  for (std::size_t at = 0; at < length; at += kChunk) sum.add(a + at, b + at);
  std::array<double, kChunk> lanes{};
  sum.finish(lanes.data());
  double total = 0;
  for (const double lane : lanes) total += lane;
  return hn::GetLane(reduce(f, all(total)));
}

/// One multiple, or one product, added to at most one vector: too short to repay an accumulator.
template <class Product>
HWY_INLINE void add_product(Field f, double* out, const double* addend, std::size_t length, Product product) {
  for (std::size_t at = 0; at < length; at += kWidth) {
    store(reduce(f, addend == nullptr ? product(at) : product(at) + load(addend + at)), out + at);
  }
}

void sum_of_terms(Modulus m, double* out, const Terms& t, std::size_t length) {
  const Field f = broadcast(m);
  const std::size_t added = !t.scalars.empty() && t.scalars[0] == 1 ? 1 : 0;
  const double* addend = added == 1 ? t.vectors[0] : nullptr;
  if (t.left.size() + t.scalars.size() != added + 1) {
    dot(m, out, t, length);
  } else if (t.left.empty()) {
    const V scalar = all(t.scalars[added]);
    const double* b = t.vectors[added];
    add_product(f, out, addend, length, [&](std::size_t at) HWY_ATTR { return multiply(f, load(b + at), scalar); });
  } else {
    const double* a = t.left[0];
    const double* b = t.right[0];
    add_product(f, out, addend, length,
                [&](std::size_t at) HWY_ATTR { return multiply(f, load(a + at), load(b + at)); });
  }
}

/// `Pairs` is the number of pairs of blocks, or 0 for any.
template <std::size_t Pairs>
void convolve_rows(Modulus m, double* out, const BilinearForms& forms, std::span<const double* const> left,
                   std::span<const double* const> right, std::size_t rows) {
  const Field f = broadcast(m);
  const std::size_t pairs = Pairs == 0 ? left.size() : Pairs;
  const std::size_t share = (forms.row_length / kChunk + forms.terms.size() - 1) / forms.terms.size() * kChunk;
  for (std::size_t row = 0; row < rows * forms.row_length; row += forms.row_length) {
    const BilinearForms::Term* term = forms.terms.data();
    // The terms read a row in no order, which the processor cannot foresee. So each fetches its share of the next row.
    std::size_t ahead = row + forms.row_length;
    const std::size_t stop = std::min(ahead + forms.row_length, rows * forms.row_length);
    for (const std::size_t end : forms.ends) {
      Accumulator sum(f);
      for (; term != forms.terms.data() + end; ++term) {
        const std::size_t a = row + term->left;
        const std::size_t b = row + term->right;
        for (std::size_t i = 0; i < pairs; ++i) {
          sum.add(left[i] + a, right[i] + b);
          if (ahead < stop) {
            __builtin_prefetch(left[i] + ahead);
            __builtin_prefetch(left[i] + ahead + kChunk / 2);
          }
        }
        ahead += share;
      }
      sum.finish(out);
      out += kChunk;
    }
  }
}

void convolve(Modulus m, double* out, const BilinearForms& forms, std::span<const double* const> left,
              std::span<const double* const> right, std::size_t rows) {
  (left.size() == 1   ? convolve_rows<1>
   : left.size() == 2 ? convolve_rows<2>
                      : convolve_rows<0>)(m, out, forms, left, right, rows);
}

void add_neighbours(std::uint64_t* row, std::size_t length) {
  const hn::CappedTag<std::uint64_t, kChunk / 2> words;
  for (std::size_t at = 0; at < length; at += kWidth) {
    hn::StoreU(hn::LoadU(words, row + at) + hn::LoadU(words, row + at + 1), words, row + at);
  }
}

constexpr Kernels kKernels{forward,      inverse, forward_columns, inverse_columns,
                           sum_of_terms, inner,   convolve,        add_neighbours};

}  // namespace

const Kernels* vector_kernels() { return &kKernels; }
#else
const Kernels* vector_kernels() { return nullptr; }
#endif

}  // namespace polarlift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace polarlift {

namespace {

// Highway's own detection is in its shared library, which takes longer to load than a small problem to solve.
bool is_supported([[maybe_unused]] InstructionSet set) {
#if HWY_ARCH_X86
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
  if (set == InstructionSet::avx2) return avx2;
  return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
#else
  return HWY_ARCH_ARM_A64 != 0;
#endif
}

}  // namespace

const Kernels* kernels_for(InstructionSet set) {
  const auto choose = [set](const Kernels* (*kernels)()) {
    return kernels != nullptr && is_supported(set) ? kernels() : nullptr;
  };
  switch (set) {
    case InstructionSet::avx512:
      return choose(HWY_CHOOSE_AVX3(vector_kernels));
    case InstructionSet::avx2:
      return choose(HWY_CHOOSE_AVX2(vector_kernels));
    case InstructionSet::neon:
      return choose(HWY_CHOOSE_NEON(vector_kernels));
    case InstructionSet::best:
      for (const InstructionSet candidate : {InstructionSet::avx512, InstructionSet::avx2, InstructionSet::neon}) {
        if (const Kernels* kernels = kernels_for(candidate)) return kernels;
      }
      break;
    case InstructionSet::portable:
      break;
  }
  return &plain_kernels();
}

}  // namespace polarlift
#endif
