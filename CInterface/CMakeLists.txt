# The library behind linefields.h. It holds all that it needs but the system's C runtime.

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(linefields SHARED ${sources})
add_library(DiscreteLineFields::C ALIAS linefields)
set_target_properties(linefields PROPERTIES EXPORT_NAME C INSTALL_RPATH_USE_LINK_PATH OFF)
dlf_compile_options(linefields)
dlf_precompile_headers(linefields)
target_compile_definitions(linefields PRIVATE LF_BUILDING "DLF_VERSION=\"${PROJECT_VERSION}\"")
target_include_directories(linefields INTERFACE
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:include>")
target_link_libraries(linefields PRIVATE DiscreteLineFields::Core)

if(WIN32)
  set_target_properties(linefields PROPERTIES PREFIX "")
  target_link_options(linefields PRIVATE $<$<BOOL:${MINGW}>:-static>)
elseif(APPLE)
  target_link_options(linefields PRIVATE "LINKER:-exported_symbol,_lf_*" LINKER:-dead_strip_dylibs)
else()
  target_link_options(linefields PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
    LINKER:--as-needed,--gc-sections,-z,nodelete)
  if(NOT DLF_SANITIZE)
    target_link_options(linefields PRIVATE -static-libstdc++ -static-libgcc LINKER:--no-undefined)
  endif()
endif()

install(TARGETS linefields EXPORT DiscreteLineFieldsC
  RUNTIME DESTINATION bin LIBRARY DESTINATION lib ARCHIVE DESTINATION lib)
install(EXPORT DiscreteLineFieldsC
  NAMESPACE DiscreteLineFields::
  FILE DiscreteLineFieldsC-targets.cmake
  DESTINATION "${dlf_cmake_destination}")
install(FILES linefields.h linefields_complex.h DESTINATION include)
