file(GLOB xmls CONFIGURE_DEPENDS *.xml)
file(GLOB sources CONFIGURE_DEPENDS *.cxx)

paraview_add_plugin(DiscreteLineFields
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES DiscreteLineFields::Filters
  SOURCES ${sources}
  SERVER_MANAGER_XML ${xmls}
  XML_DOCUMENTATION OFF)
