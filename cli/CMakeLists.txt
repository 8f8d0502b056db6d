find_package(CLI11 CONFIG REQUIRED)

# Commands and engines register themselves, so they are linked as objects: a library would leave them out.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/mpi/mpi_cluster.cpp)
add_executable(polarlift ${sources})
# Each of them names its own registration, so they cannot share a translation unit.
file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp engines/*.cpp)
set_source_files_properties(${commands} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
polarlift_room_headers(cli include)
target_include_directories(polarlift PRIVATE ${include})
target_link_libraries(polarlift PRIVATE polarlift::polarlift CLI11::CLI11)
polarlift_compile_options(polarlift)
# Nothing here is hot.
target_compile_options(polarlift PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(polarlift PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_DEFINITIONS POLARLIFT_VERSION="${PROJECT_VERSION}")

# Only the program carries the papers' figures, so the solver cannot read them.
include(${PROJECT_SOURCE_DIR}/cmake/Papers.cmake)
polarlift_embed_papers(${CMAKE_CURRENT_BINARY_DIR}/papers/embedded_papers.inc)
set_source_files_properties(reproduce/figures.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/papers)

# Loading shared libraries is most of a small solve, so load none that is not called.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--as-needed POLARLIFT_HAS_AS_NEEDED)
if(POLARLIFT_HAS_AS_NEEDED)
  target_link_options(polarlift PRIVATE LINKER:--as-needed)
endif()

# For the same reason MPI is in a module, which is loaded only under mpirun.
target_link_libraries(polarlift PRIVATE ${CMAKE_DL_LIBS})
file(RELATIVE_PATH module_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/polarlift)
set_source_files_properties(mpi/join.cpp PROPERTIES COMPILE_DEFINITIONS POLARLIFT_MODULE_FOLDER="${module_folder}")
if(POLARLIFT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(POLARLIFT_MPI AND MPI_CXX_FOUND)
  add_library(polarlift_mpi MODULE mpi/mpi_cluster.cpp)
  target_include_directories(polarlift_mpi PRIVATE ${include} ${PROJECT_BINARY_DIR}/include/algebra)
  target_link_libraries(polarlift_mpi PRIVATE MPI::MPI_CXX)
  polarlift_compile_options(polarlift_mpi)
  set_target_properties(polarlift_mpi PROPERTIES PREFIX "" OUTPUT_NAME polarlift-mpi SUFFIX .so
                                                 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(polarlift polarlift_mpi)
endif()
