// libFuzzer's entry. The variable POLARLIFT_READER names the reader.

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polarlift;
  const char* name = std::getenv("POLARLIFT_READER");
  const auto* reader = std::ranges::find(kFuzzedReaders, name == nullptr ? "" : name, &FuzzedReader::name);
  require_that(reader != kFuzzedReaders.end(), "POLARLIFT_READER names a reader");
  accepts(*reader, {reinterpret_cast<const char*>(data), size});
  return 0;
}
