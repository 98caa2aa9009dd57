# Builds the hosts against an installed ldcu:
#
#     cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX [-Dldcu_USE_STATIC_LIBS=ON]
#     cmake --build build
#
# A host whose compiler or library is missing is left out.

cmake_minimum_required(VERSION 3.13)
project(ldcu_examples C)
find_package(ldcu 0.1 REQUIRED)

function(add_host name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ldcu::ldcu m ${ARGN})
endfunction()

include(CheckLanguage)
foreach(language CXX Fortran)
  check_language(${language})
  if(CMAKE_${language}_COMPILER)
    enable_language(${language})
  endif()
endforeach()
find_package(OpenMP COMPONENTS C)
find_package(MPI)

foreach(name bubble no_heap piston kernels halo_cost)
  add_host(${name} ${name}.c)
endforeach()
if(OpenMP_C_FOUND)
  add_host(openmp openmp.c OpenMP::OpenMP_C)
endif()
if(MPI_C_FOUND)
  add_host(mpi mpi.c MPI::MPI_C)
endif()
if(CMAKE_CXX_COMPILER)
  add_host(bubble_cpp bubble.cpp)
endif()
if(CMAKE_Fortran_COMPILER)
  add_library(ldcu_module STATIC "${ldcu_FORTRAN_SOURCE}")
  target_link_libraries(ldcu_module PUBLIC ldcu::ldcu)
  add_host(bubble_fortran bubble.f90 ldcu_module)
  add_host(bubble_f77 bubble.f)
  if(MPI_Fortran_FOUND)
    add_host(mpi_fortran mpi.f90 ldcu_module MPI::MPI_Fortran)
  endif()
endif()
