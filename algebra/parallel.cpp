#include "polarlift/algebra/parallel.hpp"

#include <exception>
#include <vector>

namespace polarlift {

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& body) {
  if (threads <= 1 || count <= 1) {
    for (std::size_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::exception_ptr error;
  std::size_t failed = count;
#pragma omp parallel for schedule(dynamic) num_threads(threads)
  for (std::size_t i = 0; i < count; ++i) {
    try {
      body(i);
    } catch (...) {
#pragma omp critical
      if (i < failed) {
        failed = i;
        error = std::current_exception();
      }
    }
  }
  if (error) std::rethrow_exception(error);
}

void side_by_side(int threads, const std::function<void(std::size_t)>& body) {
  if (threads <= 1) return body(0);
  std::vector<std::exception_ptr> errors(static_cast<std::size_t>(threads));
  // A static schedule gives the first call to the caller, and several calls in turn to each thread if there are few.
#pragma omp parallel for schedule(static, 1) num_threads(threads)
  for (std::size_t i = 0; i < errors.size(); ++i) {
    try {
      body(i);
    } catch (...) {
      errors[i] = std::current_exception();
    }
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace polarlift
