# What users link, as polarlift::polarlift, and what is installed.
add_library(polarlift_library INTERFACE)
add_library(polarlift::polarlift ALIAS polarlift_library)
set_target_properties(polarlift_library PROPERTIES EXPORT_NAME polarlift)
target_link_libraries(polarlift_library INTERFACE polarlift::formats)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/package/polarlift)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/polarlift.hpp ${PROJECT_BINARY_DIR}/include/package/polarlift/polarlift.hpp
     SYMBOLIC)
target_include_directories(polarlift_library INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include/package>)

if(NOT POLARLIFT_INSTALL)
  return()
endif()

# What these declare is promised for good: add one only if users need it, and remove none.
foreach(header
        algebra/errors algebra/matrix algebra/numbers algebra/run algebra/sparse_polynomial
        geometric_resolution/curve geometric_resolution/parametrization geometric_resolution/system
        homotopy/engine homotopy/mixed_volume homotopy/polynomial_system homotopy/start_system
        sdp/answer sdp/bounds sdp/certificate sdp/conversions sdp/critical_curve sdp/degree sdp/instances sdp/model
        sdp/options sdp/problem sdp/solve sdp/sparse_problem sdp/squares sdp/value_function sdp/verify sdp/witness
        formats/answer_files formats/problem_files formats/source)
  cmake_path(GET header PARENT_PATH room)
  install(FILES ${PROJECT_SOURCE_DIR}/${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/polarlift/${room})
endforeach()
install(FILES polarlift.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/polarlift)
install(TARGETS polarlift_library polarlift_formats polarlift_sdp polarlift_homotopy polarlift_geometric_resolution
                polarlift_algebra
        EXPORT polarliftTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

include(CMakePackageConfigHelpers)
set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/polarlift)
install(EXPORT polarliftTargets NAMESPACE polarlift:: DESTINATION ${folder})
configure_package_config_file(polarliftConfig.cmake.in polarliftConfig.cmake INSTALL_DESTINATION ${folder})
write_basic_package_version_file(polarliftConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/polarliftConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/polarliftConfigVersion.cmake
              ${PROJECT_SOURCE_DIR}/cmake/LinkedLibraries.cmake
        DESTINATION ${folder})

if(TARGET polarlift)
  install(TARGETS polarlift)
endif()
if(TARGET polarlift_mpi)
  install(TARGETS polarlift_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/polarlift)
endif()
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CITATION.cff TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples ${PROJECT_SOURCE_DIR}/papers TYPE DOC
        PATTERN build EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The polarlift developers")
  set(CPACK_PACKAGE_VENDOR "${CPACK_PACKAGE_CONTACT}")
  set(CPACK_PACKAGE_DESCRIPTION "Solves linear matrix inequalities, semidefinite programs and low-rank problems in
algebraic numbers. The package has the program, and the C++ library with its headers.")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # For large matrices, for `plot`, and for programs that link the library.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "libopenblas0-pthread | libopenblas0, gnuplot-nox | gnuplot, libgmp-dev, libmpfr-dev, libflint-dev, libflint-arb-dev")
  include(CPack)
endif()
