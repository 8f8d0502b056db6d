#pragma once

namespace polarlift::cli {

/// Makes the allocator keep freed memory, and take its first gigabyte in large pages. A solve frees and allocates its
/// series again for each lift, and the page faults would otherwise take a quarter of its time. It does nothing without
/// glibc, or under a tight limit on the address space.
void tune_heap();

/// Call it before the threads start. Only the first of malloc's heaps has large pages, and the page faults of another
/// can cost a third of a thread's time. So a few threads share each heap, as long as its lock is not crowded.
void share_heaps(int threads);

}  // namespace polarlift::cli
