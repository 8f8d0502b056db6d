find_package(benchmark CONFIG REQUIRED)

# The benchmarks draw their input as the tests do.
function(polarlift_benchmark name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE polarlift::formats)
  polarlift_compile_options(${name})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
polarlift_benchmark(benchmarks ${sources})
# Each file names its own registration.
set_target_properties(benchmarks PROPERTIES UNITY_BUILD OFF)
find_path(POLARLIFT_NTL_INCLUDE NTL/lzz_pX.h REQUIRED)
find_library(POLARLIFT_NTL ntl REQUIRED)
target_include_directories(benchmarks SYSTEM PRIVATE ${POLARLIFT_NTL_INCLUDE})
target_link_libraries(benchmarks PRIVATE benchmark::benchmark_main polarlift::flint ${POLARLIFT_NTL})

polarlift_benchmark(engines engines.cpp)

file(GLOB sources CONFIGURE_DEPENDS sdpa/*.cpp)
polarlift_benchmark(sdpa_folder ${sources} compare/process.cpp)
add_dependencies(sdpa_folder polarlift)
target_compile_definitions(sdpa_folder PRIVATE POLARLIFT_PROGRAM="$<TARGET_FILE:polarlift>")

# These time the program as a process, and check its answers with the tests' own check.
find_package(GTest REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS compare/*.cpp)
polarlift_benchmark(compare ${sources})
polarlift_benchmark(systems systems/main.cpp systems/classical.cpp compare/answers.cpp compare/process.cpp)
polarlift_benchmark(parametric parametric.cpp compare/process.cpp)
foreach(name compare systems parametric)
  add_dependencies(${name} polarlift)
  target_link_libraries(${name} PRIVATE nlohmann_json::nlohmann_json GTest::gtest)
  target_compile_definitions(${name} PRIVATE POLARLIFT_PROGRAM="$<TARGET_FILE:polarlift>")
endforeach()
