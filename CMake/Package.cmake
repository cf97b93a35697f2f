# The CMake package for find_package, and the .deb and .tar.gz that cpack makes.

include(CMakePackageConfigHelpers)
if(DLF_BUILD_FILTERS)
  # A program that links the filters must find the private modules too.
  get_target_property(dlf_linked_components Filters LINK_LIBRARIES)
  list(FILTER dlf_linked_components INCLUDE REGEX "^VTK::")
  list(TRANSFORM dlf_linked_components REPLACE "^VTK::" "")
endif()
set(dlf_config "${PROJECT_BINARY_DIR}/CMakeFiles/DiscreteLineFieldsConfig")
configure_file(CMake/Config.cmake.in "${dlf_config}.cmake" @ONLY)
write_basic_package_version_file("${dlf_config}Version.cmake" COMPATIBILITY SameMajorVersion)
install(FILES "${dlf_config}.cmake" "${dlf_config}Version.cmake" CMake/BrokenExports.cmake
  DESTINATION "${dlf_cmake_destination}")
install(FILES LICENSE DESTINATION share/doc/discretelinefields RENAME copyright)
install(FILES "${dlf_notice}" DESTINATION share/doc/discretelinefields)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
install(DIRECTORY docs Examples DESTINATION share/doc/discretelinefields
  PATTERN pictures EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES README.md CITATION.cff DESTINATION share/doc/discretelinefields)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME discretelinefields)
set(CPACK_PACKAGE_CONTACT "The DiscreteLineFields contributors")
set(CPACK_PACKAGE_DESCRIPTION
  "Finds the degenerate points, separatrices and regions of a stress or curvature field.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/CMake/Debian/PluginLink.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/CMake/Debian/prerm")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS python3-paraview)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview-dev, libeigen3-dev")
include(CPack)
