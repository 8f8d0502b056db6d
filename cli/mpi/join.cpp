#include "polarlift/cli/mpi/join.hpp"

#include <dlfcn.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <array>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include "polarlift/algebra/errors.hpp"

namespace polarlift::cli {
namespace {

class SingleRank final : public Cluster {
 public:
  int rank() const override { return 0; }
  int size() const override { return 1; }
  void send(int /*receiver*/, const std::string& /*text*/) override {
    throw std::logic_error("there is no other rank");
  }
  std::optional<Message> receive() override { return std::nullopt; }
  void finish() override {}
};

/// Empty on a system that does not tell.
std::filesystem::path own_program() {
  std::error_code unknown;
#ifdef __APPLE__
  std::array<char, 4096> path{};
  std::uint32_t size = path.size();
  return _NSGetExecutablePath(path.data(), &size) == 0 ? std::filesystem::canonical(path.data(), unknown) : "";
#else
  return std::filesystem::read_symlink("/proc/self/exe", unknown);
#endif
}

}  // namespace

// Open MPI sets the first variable, and MPICH the second.
bool has_other_ranks() {
  const char* size = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (size == nullptr) size = std::getenv("PMI_SIZE");
  return size != nullptr && std::strtol(size, nullptr, 10) > 1;
}

std::unique_ptr<Cluster> join_ranks() {
  if (!has_other_ranks()) return std::make_unique<SingleRank>();
  // Where the program's own place is unknown, the bare name is left, and the loader searches for it.
  std::error_code unknown;
  const std::filesystem::path folder = own_program().parent_path();
  std::filesystem::path module = folder / "polarlift-mpi.so";
  const std::filesystem::path installed = folder / POLARLIFT_MODULE_FOLDER / "polarlift-mpi.so";
  if (!std::filesystem::exists(module, unknown) && std::filesystem::exists(installed, unknown)) module = installed;
  // MPI's own plug-ins need its symbols to be global, and it cannot be unloaded.
  void* const handle = dlopen(module.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* const entry = handle != nullptr ? dlsym(handle, "polarlift_join_cluster") : nullptr;
  if (entry == nullptr) {
    throw InvalidInput(std::string("a run on several ranks needs a build with MPI: ") + dlerror());
  }
  return std::unique_ptr<Cluster>(reinterpret_cast<decltype(&polarlift_join_cluster)>(entry)());
}

}  // namespace polarlift::cli
