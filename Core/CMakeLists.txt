# Eigen 5 refuses a request for an earlier major version, so the least one is checked here.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.3)
  message(FATAL_ERROR "DiscreteLineFields needs Eigen 3.3 or later, and found ${Eigen3_VERSION}.")
endif()

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(DiscreteLineFieldsCore STATIC ${sources})
add_library(DiscreteLineFields::Core ALIAS DiscreteLineFieldsCore)
set_target_properties(DiscreteLineFieldsCore PROPERTIES EXPORT_NAME Core)
dlf_compile_options(DiscreteLineFieldsCore)
dlf_precompile_headers(DiscreteLineFieldsCore)
target_compile_features(DiscreteLineFieldsCore PUBLIC cxx_std_17)
target_include_directories(DiscreteLineFieldsCore PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
  "$<INSTALL_INTERFACE:${dlf_headers_destination}>")
include(../CMake/MovedHeaders.cmake)
target_include_directories(DiscreteLineFieldsCore INTERFACE "$<BUILD_INTERFACE:${dlf_moved_headers}>")
target_link_libraries(DiscreteLineFieldsCore PUBLIC Eigen3::Eigen)

find_package(Threads REQUIRED)
target_link_libraries(DiscreteLineFieldsCore PRIVATE Threads::Threads)
if(NOT DLF_USE_OPENMP)
  target_compile_definitions(DiscreteLineFieldsCore PRIVATE DLF_ONE_THREAD)
endif()

install(TARGETS DiscreteLineFieldsCore EXPORT DiscreteLineFieldsCore ARCHIVE DESTINATION lib)
install(EXPORT DiscreteLineFieldsCore
  NAMESPACE DiscreteLineFields::
  FILE DiscreteLineFieldsCore-targets.cmake
  DESTINATION "${dlf_cmake_destination}")
install(DIRECTORY . DESTINATION "${dlf_headers_destination}/Core" FILES_MATCHING PATTERN "*.h")
install(DIRECTORY "${dlf_moved_headers}/Core" DESTINATION "${dlf_headers_destination}")
