find_package(GTest REQUIRED)
include(GoogleTest)

# One executable for each room, from the folder of the same name.
foreach(room algebra geometric_resolution homotopy sdp formats)
  file(GLOB sources CONFIGURE_DEPENDS ${room}/*.cpp)
  if(sources)
    add_executable(test_${room} ${sources})
    target_include_directories(test_${room} PRIVATE .)
    target_link_libraries(test_${room} PRIVATE polarlift::${room} GTest::gtest_main)
    target_compile_options(test_${room} PRIVATE -O1)
    polarlift_compile_options(test_${room})
    gtest_discover_tests(test_${room} DISCOVERY_MODE PRE_TEST)
  endif()
endforeach()

target_link_libraries(test_formats PRIVATE nlohmann_json::nlohmann_json)
