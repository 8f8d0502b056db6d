find_package(GTest REQUIRED)
include(GoogleTest)

# One executable for each room, from the folder of the same name.
foreach(room algebra geometric_resolution homotopy sdp formats cli)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${room}/*.cpp)
  add_executable(test_${room} ${sources})
  target_include_directories(test_${room} PRIVATE . ${room})
  target_link_libraries(test_${room} PRIVATE $<TARGET_NAME_IF_EXISTS:polarlift::${room}> GTest::gtest_main)
  # Assertion macros are slow to optimise, and slower still once instrumented.
  target_compile_options(test_${room} PRIVATE $<IF:$<CONFIG:Sanitize,Debug>,-O0,-O1>)
  # As in the library, whose inline double-double arithmetic the tests compile too.
  target_compile_options(test_${room} PRIVATE -ffp-contract=off)
  polarlift_compile_options(test_${room})
  gtest_discover_tests(test_${room} DISCOVERY_MODE PRE_TEST)
endforeach()

add_test(NAME Rooms.KeepTheirOrder COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/rooms.cmake)

target_link_libraries(test_formats PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(test_formats PRIVATE POLARLIFT_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds"
                                                POLARLIFT_TESTS="${CMAKE_CURRENT_SOURCE_DIR}")

# Only Clang can link the fuzzer, but every build compiles it.
add_library(fuzzer_entry OBJECT fuzz/fuzzer.cpp)
target_link_libraries(fuzzer_entry PUBLIC polarlift::formats)
polarlift_compile_options(fuzzer_entry)
if(CMAKE_BUILD_TYPE STREQUAL Fuzz)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzzer_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

# The solver's tests state their problems in the .lmi format.
target_link_libraries(test_sdp PRIVATE polarlift::formats nlohmann_json::nlohmann_json)
target_compile_definitions(test_sdp PRIVATE POLARLIFT_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")

# The command line is tested as a user meets it: as a process.
add_dependencies(test_cli polarlift)
target_link_libraries(test_cli PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(test_cli PRIVATE POLARLIFT_PROGRAM="$<TARGET_FILE:polarlift>"
                                            POLARLIFT_SAVED="${CMAKE_CURRENT_SOURCE_DIR}/cli/saved"
                                            POLARLIFT_EXAMPLES="${PROJECT_SOURCE_DIR}/examples"
                                            POLARLIFT_ROOT="${PROJECT_SOURCE_DIR}")
if(TARGET polarlift_mpi AND MPIEXEC_EXECUTABLE)
  set_source_files_properties(cli/sweep_test.cpp cli/long_runs_test.cpp
                              PROPERTIES COMPILE_DEFINITIONS POLARLIFT_MPIRUN="${MPIEXEC_EXECUTABLE}")
endif()
