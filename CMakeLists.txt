cmake_minimum_required(VERSION 3.22)
project(polarlift VERSION 1.1.0 LANGUAGES CXX DESCRIPTION "Exact solver for semidefinite programs")

option(POLARLIFT_PROGRAM "Build the command line, which the tests and the benchmarks need" ${PROJECT_IS_TOP_LEVEL})
option(POLARLIFT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POLARLIFT_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(POLARLIFT_INSTALL "Add the rules that install and package" ${PROJECT_IS_TOP_LEVEL})
option(POLARLIFT_MPI "Let the program run under mpirun, if MPI is found" ON)
option(POLARLIFT_PYTHON "Build the Python module" OFF)
option(POLARLIFT_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Most of a build's time would otherwise go to the same headers, file after file.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile several files as one unit")
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 16 CACHE STRING "Files in a unit; 0 for all of a target's")
endif()
# The build type Sanitize: ASan, UBSan and the standard library's own checks, each fatal. Fuzz adds Clang's libFuzzer.
set(CMAKE_CXX_FLAGS_SANITIZE "-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS")
set(CMAKE_CXX_FLAGS_FUZZ "${CMAKE_CXX_FLAGS_SANITIZE} -fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Rooms.cmake)

polarlift_room(algebra PUBLIC polarlift::gmp $<BUILD_INTERFACE:polarlift::qd>
               PRIVATE OpenMP::OpenMP_CXX polarlift::flint ${CMAKE_DL_LIBS} $<BUILD_INTERFACE:polarlift::highway>)
polarlift_room(geometric_resolution PUBLIC polarlift::algebra)
polarlift_room(homotopy PUBLIC polarlift::geometric_resolution)
polarlift_room(sdp PUBLIC polarlift::homotopy PRIVATE $<BUILD_INTERFACE:polarlift::numerics>)
polarlift_room(formats PUBLIC polarlift::sdp PRIVATE $<BUILD_INTERFACE:fmt::fmt-header-only>
               $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Highway includes the first in itself, once for each instruction set; the second names every kind of token.
# The third is large enough to gain from a unit of its own.
set_source_files_properties(algebra/modular/kernels_vector.cpp formats/text/lexer.cpp sdp/numerical/stages.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(algebra/base/checkpoint_folder.cpp
                            PROPERTIES COMPILE_DEFINITIONS POLARLIFT_VERSION="${PROJECT_VERSION}")

# Apart from the interior-point method, these spend their time in algebra/, so -O3 would only slow the build.
foreach(room homotopy sdp formats)
  target_compile_options(polarlift_${room} PRIVATE $<$<CONFIG:Release>:-O2>)
endforeach()
set_source_files_properties(sdp/numerical/stages.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

if(POLARLIFT_PROGRAM)
  add_subdirectory(cli)
endif()
add_subdirectory(package)
if(POLARLIFT_PROGRAM AND POLARLIFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
# An interpreter that was built without the sanitizers cannot load a module that has them.
if(POLARLIFT_PYTHON AND NOT CMAKE_BUILD_TYPE MATCHES "^(Sanitize|Fuzz)$")
  add_subdirectory(python)
endif()
if(POLARLIFT_PROGRAM AND POLARLIFT_BENCHMARKS)
  add_subdirectory(bench)
endif()
