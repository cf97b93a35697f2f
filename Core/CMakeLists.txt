find_package(Eigen3 3.3 REQUIRED NO_MODULE)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(DiscreteLineFieldsCore STATIC ${sources})
add_library(DiscreteLineFields::Core ALIAS DiscreteLineFieldsCore)
set_target_properties(DiscreteLineFieldsCore PROPERTIES EXPORT_NAME Core)
dlf_compile_options(DiscreteLineFieldsCore)
target_compile_features(DiscreteLineFieldsCore PUBLIC cxx_std_17)
target_include_directories(DiscreteLineFieldsCore PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
  "$<INSTALL_INTERFACE:${dlf_headers_destination}>")
target_link_libraries(DiscreteLineFieldsCore PUBLIC Eigen3::Eigen)

if(DLF_USE_OPENMP)
  find_package(OpenMP COMPONENTS CXX)
endif()
if(DLF_USE_OPENMP AND OpenMP_CXX_FOUND)
  target_link_libraries(DiscreteLineFieldsCore PRIVATE OpenMP::OpenMP_CXX)
  set(dlf_has_openmp ON PARENT_SCOPE)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(DiscreteLineFieldsCore PRIVATE -Wno-unknown-pragmas)
endif()

install(TARGETS DiscreteLineFieldsCore EXPORT DiscreteLineFieldsCore ARCHIVE DESTINATION lib)
install(EXPORT DiscreteLineFieldsCore
  NAMESPACE DiscreteLineFields::
  FILE DiscreteLineFieldsCore-targets.cmake
  DESTINATION "${dlf_cmake_destination}")
install(DIRECTORY . DESTINATION "${dlf_headers_destination}/Core" FILES_MATCHING PATTERN "*.h")
