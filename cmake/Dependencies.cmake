# Finds the libraries. Those that have no suitable CMake package become polarlift::highway, ::gmp and ::flint.
find_package(fmt CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)

find_package(OpenMP REQUIRED COMPONENTS CXX)

# The kernels do their own dispatch, so they need only Highway's headers, and hwy::hwy would link its library.
find_path(POLARLIFT_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)
add_library(polarlift::highway INTERFACE IMPORTED)
target_include_directories(polarlift::highway INTERFACE ${POLARLIFT_HIGHWAY_INCLUDE})
# Highway's debug assertions call into that library.
target_compile_definitions(polarlift::highway INTERFACE HWY_IS_DEBUG_BUILD=0)

find_path(POLARLIFT_GMP_INCLUDE gmpxx.h REQUIRED)
find_library(POLARLIFT_GMP gmp REQUIRED)
find_library(POLARLIFT_GMPXX gmpxx REQUIRED)
add_library(polarlift::gmp INTERFACE IMPORTED)
target_include_directories(polarlift::gmp INTERFACE ${POLARLIFT_GMP_INCLUDE})
target_link_libraries(polarlift::gmp INTERFACE ${POLARLIFT_GMPXX} ${POLARLIFT_GMP})

find_path(POLARLIFT_FLINT_INCLUDE flint/flint.h REQUIRED)
find_library(POLARLIFT_FLINT flint REQUIRED)
find_library(POLARLIFT_MPFR mpfr REQUIRED)
add_library(polarlift::flint INTERFACE IMPORTED)
target_include_directories(polarlift::flint INTERFACE ${POLARLIFT_FLINT_INCLUDE})
# FLINT 3 contains Arb; before it, Arb is a library of its own.
if(NOT EXISTS ${POLARLIFT_FLINT_INCLUDE}/flint/arb.h)
  find_library(POLARLIFT_ARB NAMES flint-arb arb REQUIRED)
  target_link_libraries(polarlift::flint INTERFACE ${POLARLIFT_ARB})
endif()
target_link_libraries(polarlift::flint INTERFACE ${POLARLIFT_FLINT} ${POLARLIFT_MPFR} polarlift::gmp)

# The numerical guide: Eigen, and Boost.Multiprecision over MPFR.
find_package(Eigen3 3.4 CONFIG REQUIRED)
find_path(POLARLIFT_BOOST_INCLUDE boost/multiprecision/mpfr.hpp REQUIRED)
add_library(polarlift::numerics INTERFACE IMPORTED)
target_include_directories(polarlift::numerics INTERFACE ${POLARLIFT_BOOST_INCLUDE})
target_compile_definitions(polarlift::numerics INTERFACE EIGEN_DONT_PARALLELIZE)
target_link_libraries(polarlift::numerics INTERFACE Eigen3::Eigen ${POLARLIFT_MPFR} polarlift::gmp)
