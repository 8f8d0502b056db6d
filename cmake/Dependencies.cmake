# Finds the libraries that ship no CMake package of their own, and names them polarlift::gmp and polarlift::flint.
find_package(hwy CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)

find_package(OpenMP REQUIRED COMPONENTS CXX)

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
