#pragma once

namespace polarlift::cli {

/// Makes the allocator keep freed memory, and take its first gigabyte in large pages. A solve frees and allocates its
/// series again for each lift, and the page faults would otherwise take a quarter of its time. It does nothing without
/// glibc, or under a tight limit on the address space.
void tune_heap();

/// Starts the threads, and does the same for the heap of each. Their page faults would otherwise take a third of their
/// time.
void tune_thread_heaps(int threads);

}  // namespace polarlift::cli
