option(DLF_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(DLF_PRECOMPILE_HEADERS "Compile Eigen's headers once, which halves the build time" ON)
option(DLF_UNITY_BUILD "Compile each folder as one file, which is faster if all is built once" OFF)
option(DLF_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# Before 2.28, glibc makes macros of `major` and `minor`, which here name the two families of lines.
include(CheckCXXSymbolExists)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  check_cxx_symbol_exists(major sys/types.h DLF_MAJOR_IS_A_MACRO)
endif()
if(DLF_MAJOR_IS_A_MACRO)
  add_compile_definitions(_SYS_SYSMACROS_H _SYS_SYSMACROS_H_OUTER)
endif()

if(DLF_SANITIZE)
  set(dlf_sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(${dlf_sanitizers} -fno-omit-frame-pointer -g1 -D_GLIBCXX_ASSERTIONS)
  add_link_options(${dlf_sanitizers})
endif()

# Sets the flags for our own code; generated wrappers do without them.
function(dlf_compile_options target)
  if(DLF_UNITY_BUILD AND target MATCHES "^(DiscreteLineFieldsCore|Filters|Test.*)$")
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
      if(source MATCHES "([^/]+)/[^/]+\\.(cpp|cxx)$")
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${CMAKE_MATCH_1}")
      endif()
    endforeach()
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Fused multiply-adds would make the signs of determinants depend on the machine.
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -fno-math-errno -fno-trapping-math -ffp-contract=off
      $<$<BOOL:${DLF_WARNINGS_AS_ERRORS}>:-Werror>)
  elseif(MSVC)
    # 4068 is the warning of GCC's pragmas.
    target_compile_options(${target} PRIVATE /permissive- /utf-8 /bigobj /fp:precise /wd4068)
  endif()
endfunction()

# The headers that nearly every source of the target includes, beside those named.
function(dlf_precompile_headers target)
  if(DLF_PRECOMPILE_HEADERS)
    foreach(header Eigen/Core Eigen/Geometry algorithm array complex functional map memory optional
        string vector ${ARGN})
      target_precompile_headers(${target} PRIVATE "<${header}>")
    endforeach()
  endif()
endfunction()
