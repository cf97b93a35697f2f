file(RELATIVE_PATH to_libraries "/${dlf_python_destination}/discretelinefields" /lib)
list(APPEND CMAKE_INSTALL_RPATH "$ORIGIN/${to_libraries}")

vtk_module_wrap_python(
  MODULES DiscreteLineFields::Filters
  PYTHON_PACKAGE discretelinefields
  MODULE_DESTINATION "${dlf_python_destination}"
  LIBRARY_DESTINATION lib
  CMAKE_DESTINATION "${dlf_cmake_destination}"
  INSTALL_HEADERS OFF
  BUILD_STATIC OFF)

file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" discretelinefields/*.py)
foreach(module IN LISTS modules)
  configure_file("${module}" "${CMAKE_BINARY_DIR}/${dlf_python_destination}/${module}" COPYONLY)
endforeach()
install(FILES ${modules} DESTINATION "${dlf_python_destination}/discretelinefields")
