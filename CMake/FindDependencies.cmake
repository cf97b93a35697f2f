# Finds VTK, through ParaView when the plugin is built, and settles DLF_USE_MPI.

set(dlf_vtk_components
  CommonCore CommonDataModel CommonExecutionModel FiltersCore IOCore ParallelCore)
set(dlf_parallel_components ParallelDIY diy2)
if(DLF_BUILD_PYTHON)
  list(APPEND dlf_vtk_components Python WrappingPythonCore)
endif()
if(DLF_BUILD_TESTING)
  list(APPEND dlf_vtk_components FiltersGeneral FiltersGeometry FiltersSources IOLegacy IOXML)
endif()

# VTK's macros pass empty arguments, of which CMake 3.31 warns. They expect the old behaviour.
set(CMAKE_POLICY_DEFAULT_CMP0174 OLD)
include("${CMAKE_CURRENT_LIST_DIR}/BrokenExports.cmake")
if(DLF_BUILD_PLUGIN)
  dlf_mend_exports_of(ParaView)
  # Without components, ParaView would ask for Qt. It also points VTK_DIR at its own VTK.
  find_package(ParaView 5.11 QUIET REQUIRED COMPONENTS RemotingCore)
endif()
# Where Debian keeps ParaView's copy of VTK, which CMake does not search by itself.
file(GLOB dlf_vtk_hints "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview-*/vtk")
if(NOT TARGET VTK::CommonCore)
  dlf_mend_exports_of(VTK PATHS ${dlf_vtk_hints})
endif()
find_package(VTK 9.1 QUIET REQUIRED
  COMPONENTS ${dlf_vtk_components}
  OPTIONAL_COMPONENTS ${dlf_parallel_components}
  PATHS ${dlf_vtk_hints})

cmake_dependent_option(DLF_USE_MPI "Support data that is partitioned over MPI ranks" ON
  "TARGET VTK::ParallelDIY;TARGET VTK::diy2" OFF)
message(STATUS "DiscreteLineFields: VTK ${VTK_VERSION}, MPI ${DLF_USE_MPI}")
