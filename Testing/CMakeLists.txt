find_package(GTest REQUIRED)

function(dlf_add_gtest name)
  if(NOT ARGN)
    return()
  endif()
  add_executable(Test${name} ${ARGN})
  dlf_compile_options(Test${name})
  # Test code is compiled more often than it runs.
  target_compile_options(Test${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_definitions(Test${name} PRIVATE "DLF_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
  target_link_libraries(Test${name} PRIVATE DiscreteLineFields::Core GTest::gtest_main GTest::gmock)
  # Core's tests all have the same flags, and share the headers of the first.
  if(name MATCHES "^(Base|Filters)$")
    dlf_precompile_headers(Test${name} gmock/gmock.h gtest/gtest.h)
  elseif(DLF_PRECOMPILE_HEADERS AND NOT CMAKE_CROSSCOMPILING)
    target_precompile_headers(Test${name} REUSE_FROM TestBase)
  endif()
  gtest_discover_tests(Test${name}
    TEST_PREFIX ${name}.
    DISCOVERY_MODE PRE_TEST
    DISCOVERY_TIMEOUT 60
    NO_PRETTY_VALUES
    PROPERTIES LABELS unit TIMEOUT 600)
endfunction()

# Lists the names of the files <folder>/<prefix><name>.py.
function(dlf_scripts result folder prefix)
  file(GLOB files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/${prefix}*.py")
  list(TRANSFORM files REPLACE "^.*/${prefix}([^/]*)\\.py$" "\\1")
  set(${result} ${files} PARENT_SCOPE)
endfunction()

set(runner "${CMAKE_CURRENT_SOURCE_DIR}/Pipeline/runner.py")

configure_file(CTestCustom.cmake.in "${PROJECT_BINARY_DIR}/CTestCustom.cmake" @ONLY)

include(GoogleTest)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/Core" Core/*)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS Core/${folder}/*.cpp)
  dlf_add_gtest(${folder} ${sources})
endforeach()

file(GLOB sources CONFIGURE_DEPENDS Filters/*.cxx)
if(DLF_BUILD_FILTERS AND sources)
  dlf_add_gtest(Filters ${sources})
  target_link_libraries(TestFilters PRIVATE DiscreteLineFields::Filters
    VTK::FiltersCore VTK::FiltersGeneral VTK::FiltersGeometry VTK::FiltersSources
    VTK::IOLegacy VTK::IOXML)
endif()

if(DLF_BUILD_PORTABLE)
  include(PortableTests.cmake)
endif()

# Gives clang-tidy the flags of the C++ example, which the install tests build.
if(DLF_BUILD_FILTERS)
  file(GLOB sources ../Examples/Cpp/*.cpp ../Examples/Cpp/*.cxx)
  add_library(CppExample OBJECT EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(CppExample PRIVATE
    DiscreteLineFields::Core DiscreteLineFields::Filters VTK::IOXML)
endif()

find_package(benchmark QUIET)
file(GLOB sources CONFIGURE_DEPENDS Benchmarks/*.cpp)
if(benchmark_FOUND AND sources)
  add_executable(Benchmarks EXCLUDE_FROM_ALL ${sources})
  dlf_compile_options(Benchmarks)
  target_link_libraries(Benchmarks PRIVATE DiscreteLineFields::Core benchmark::benchmark_main)
endif()

if(DLF_BUILD_PLUGIN AND DLF_BUILD_PYTHON AND NOT DLF_SANITIZE)
  include(ParaViewTests.cmake)
endif()
