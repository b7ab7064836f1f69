cmake_minimum_required(VERSION 3.16)
project(RidgeBenchNative C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Werror)
endif()

# The managed build copies what it finds here beside each program. $<1:…> stops generators from adding a subfolder.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_SOURCE_DIR}/../artifacts/native>")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")

add_library(MathNetNumericsOpenBLAS SHARED mathnet/provider.c)
set_target_properties(MathNetNumericsOpenBLAS PROPERTIES PREFIX "lib")

find_package(MPI QUIET COMPONENTS C)
if(MPI_C_FOUND AND EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/mpi/CMakeLists.txt")
    add_subdirectory(mpi)
endif()
