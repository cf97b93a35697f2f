cmake_minimum_required(VERSION 3.21...3.25)
# Otherwise the library would ask for the very macOS that it was built on.
if(CMAKE_HOST_APPLE AND CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR
    AND NOT DEFINED ENV{MACOSX_DEPLOYMENT_TARGET})
  set(CMAKE_OSX_DEPLOYMENT_TARGET 11.0 CACHE STRING "The oldest macOS to run on")
endif()
project(DiscreteLineFields
  VERSION 1.1.0
  DESCRIPTION "Topology of tensor and line fields on surfaces, for ParaView and VTK"
  LANGUAGES C CXX)

include(CMakeDependentOption)
include(GNUInstallDirs)
include(CMake/CompilerOptions.cmake)

option(DLF_BUILD_FILTERS "Build the VTK filters; off builds Core alone, without VTK" ON)
cmake_dependent_option(DLF_BUILD_PLUGIN "Build the ParaView plugin"
  ${PROJECT_IS_TOP_LEVEL} DLF_BUILD_FILTERS OFF)
cmake_dependent_option(DLF_BUILD_PYTHON "Build the Python package"
  ${PROJECT_IS_TOP_LEVEL} DLF_BUILD_FILTERS OFF)
option(DLF_BUILD_PORTABLE "Build the C library, the package linefields and the portable plugin"
  ${PROJECT_IS_TOP_LEVEL})
option(DLF_BUILD_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DLF_USE_OPENMP "Use threads in Core and the filters" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# The build tree has the layout of an installed copy.
set(BUILD_SHARED_LIBS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(dlf_cmake_destination lib/cmake/DiscreteLineFields)
set(dlf_headers_destination include/DiscreteLineFields)
set(dlf_python_destination lib/python3/dist-packages)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# VTK's macros place their folders relative to these, which name another project under FetchContent.
set(CMAKE_SOURCE_DIR "${PROJECT_SOURCE_DIR}")
set(CMAKE_BINARY_DIR "${PROJECT_BINARY_DIR}")

add_subdirectory(Core)
include(CMake/Notice.cmake)
if(DLF_BUILD_PORTABLE)
  add_subdirectory(CInterface)
  include(CMake/Portable.cmake)
endif()
if(DLF_BUILD_FILTERS)
  include(CMake/FindDependencies.cmake)
  vtk_module_scan(
    MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    REQUEST_MODULES DiscreteLineFields::Filters
    PROVIDES_MODULES dlf_modules
    HIDE_MODULES_FROM_CACHE ON
    ENABLE_TESTS OFF)
  vtk_module_build(
    MODULES ${dlf_modules}
    PACKAGE DiscreteLineFields
    INSTALL_EXPORT DiscreteLineFields
    CMAKE_DESTINATION "${dlf_cmake_destination}"
    HEADERS_DESTINATION "${dlf_headers_destination}"
    LIBRARY_DESTINATION lib
    ARCHIVE_DESTINATION lib)
endif()
if(DLF_BUILD_PYTHON)
  add_subdirectory(Python)
endif()
if(DLF_BUILD_PLUGIN)
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/paraview.plugin"
    PROVIDES_PLUGINS dlf_plugins
    ENABLE_BY_DEFAULT ON
    HIDE_PLUGINS_FROM_CACHE ON)
  # ParaView enters the folder of the scanned file, which cannot be the root.
  set_property(GLOBAL PROPERTY
    _paraview_plugin_DiscreteLineFields_file "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin")
  paraview_plugin_build(
    PLUGINS ${dlf_plugins}
    LIBRARY_DESTINATION lib
    LIBRARY_SUBDIRECTORY paraview/plugins)
endif()
include(CMake/Package.cmake)

if(PROJECT_IS_TOP_LEVEL)
  configure_file(CMake/env.in env @ONLY)
  # Everything but the tests.
  add_custom_target(product)
  foreach(target DiscreteLineFieldsCore Filters vtkLineFieldFiltersPython DiscreteLineFields
      portable)
    if(TARGET ${target})
      add_dependencies(product ${target})
    endif()
  endforeach()
endif()
if(DLF_BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
