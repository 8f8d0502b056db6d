#include "polarlift/cli/heap.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "polarlift/algebra/base/parallel.hpp"
#include "polarlift/algebra/modular/lanes.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace polarlift::cli {

void tune_heap() {
#ifdef __GLIBC__
  constexpr int kMegabyte = 1 << 20;
  constexpr int kReserved = 1024 * kMegabyte;
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur < rlim_t{8} * kReserved) return;
  mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
  mallopt(M_TRIM_THRESHOLD, kReserved + kReserved / 2);
  // One allocation makes the heap grow by the padding, which is only addresses until it is touched.
  auto* const before = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, kReserved);
  void* volatile trigger = std::malloc(kMegabyte);
  mallopt(M_TOP_PAD, kMegabyte);
  std::free(trigger);
  const std::ptrdiff_t grown = static_cast<char*>(sbrk(0)) - before;
  if (grown > 0) prefer_large_pages(before, static_cast<std::size_t>(grown));
#endif
}

void tune_thread_heaps([[maybe_unused]] int threads) {
#ifdef __GLIBC__
  // The size and the alignment of a thread's heap. With this much padding, it is mapped at once.
  constexpr std::uintptr_t kHeapBytes = std::uintptr_t{64} << 20;
  rlimit space{};
  if (threads == 1 || getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY) return;
  mallopt(M_TOP_PAD, static_cast<int>(kHeapBytes));
  side_by_side(threads, [](std::size_t k) {
    auto* const first = static_cast<char*>(std::malloc(1));
    if (k > 0 && first != nullptr)
      prefer_large_pages(first, kHeapBytes - reinterpret_cast<std::uintptr_t>(first) % kHeapBytes);
    std::free(first);
  });
#endif
}

}  // namespace polarlift::cli
