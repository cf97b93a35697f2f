include(Help/Help.cmake)

file(GLOB xmls CONFIGURE_DEPENDS *.xml)
file(GLOB sources CONFIGURE_DEPENDS *.cxx)

paraview_add_plugin(DiscreteLineFields
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES DiscreteLineFields::Filters
  SOURCES ${sources}
  INITIALIZERS dlf::plugin::initialize
  EXTRA_INCLUDES Initialize.h
  SERVER_MANAGER_XML ${xmls}
  ${dlf_help_arguments})
dlf_compile_options(DiscreteLineFields)
target_link_libraries(DiscreteLineFields PRIVATE DiscreteLineFields::Core)

# By file: as targets, these would need the development packages of libraries that we never call.
target_link_libraries(DiscreteLineFields PRIVATE
  $<TARGET_FILE:ParaView::RemotingServerManager> $<TARGET_FILE:ParaView::RemotingViews>)

if(DLF_BUILD_PYTHON AND UNIX AND TARGET VTK::PythonInterpreter)
  file(RELATIVE_PATH to_python /lib/paraview/plugins/DiscreteLineFields "/${dlf_python_destination}")
  target_compile_definitions(DiscreteLineFields PRIVATE "DLF_PLUGIN_TO_PYTHON=\"${to_python}\"")
  target_link_libraries(DiscreteLineFields PRIVATE VTK::PythonInterpreter ${CMAKE_DL_LIBS})
endif()
