cmake_minimum_required(VERSION 3.22)
project(polarlift VERSION 0.1.0 LANGUAGES CXX)

option(POLARLIFT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POLARLIFT_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(POLARLIFT_MPI "Let sweep run under mpirun, if MPI is found" ON)
option(POLARLIFT_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# The build type Sanitize: ASan, UBSan and the standard library's own checks, each fatal.
set(CMAKE_CXX_FLAGS_SANITIZE "-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/Dependencies.cmake)
include(cmake/Rooms.cmake)

polarlift_room(algebra PUBLIC polarlift::gmp PRIVATE OpenMP::OpenMP_CXX polarlift::flint polarlift::highway)
polarlift_room(geometric_resolution PUBLIC polarlift::algebra)
polarlift_room(homotopy PUBLIC polarlift::geometric_resolution)
polarlift_room(sdp PUBLIC polarlift::homotopy PRIVATE polarlift::numerics)
polarlift_room(formats PUBLIC polarlift::sdp PRIVATE fmt::fmt-header-only nlohmann_json::nlohmann_json)
# Highway includes the first in itself, once for each instruction set; the second names every kind of token.
set_source_files_properties(algebra/kernels_vector.cpp formats/lexer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_subdirectory(cli)

if(POLARLIFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(POLARLIFT_BENCHMARKS)
  add_subdirectory(bench)
endif()
