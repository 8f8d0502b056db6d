#include "polarlift/cli/heap.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <cstddef>
#include <cstdlib>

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

void share_heaps([[maybe_unused]] int threads) {
#ifdef __GLIBC__
  constexpr int kThreadsForHeap = 4;
  mallopt(M_ARENA_MAX, (threads + kThreadsForHeap - 1) / kThreadsForHeap);
#endif
}

}  // namespace polarlift::cli
