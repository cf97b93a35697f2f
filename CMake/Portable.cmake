# Lays out the package linefields and the portable plugin, each with a copy of the C library.

set(dlf_package "${PROJECT_BINARY_DIR}/${dlf_python_destination}/linefields")
set(dlf_portable "${PROJECT_BINARY_DIR}/portable/DiscreteLineFieldsPortable")
set(dlf_portable_code "${dlf_portable}/linefields_paraview")
set(dlf_portable_files)

# Copies the files that match the patterns into a folder, at each build in which they have changed.
function(dlf_lay_out folder)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME)
    add_custom_command(OUTPUT "${folder}/${name}" DEPENDS "${file}" VERBATIM
      COMMAND "${CMAKE_COMMAND}" -E copy "${file}" "${folder}/${name}")
    list(APPEND dlf_portable_files "${folder}/${name}")
  endforeach()
  set(dlf_portable_files "${dlf_portable_files}" PARENT_SCOPE)
endfunction()

set(dlf_library_name "liblinefields${CMAKE_SHARED_LIBRARY_SUFFIX}")
if(WIN32)
  set(dlf_library_name linefields.dll)
endif()
foreach(folder "${dlf_package}" "${dlf_portable_code}/linefields")
  dlf_lay_out("${folder}" Python/linefields/*.py Python/linefields/py.typed)
  dlf_lay_out("${folder}/_meshes" Python/linefields/_meshes/*.py)
  set(copy "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:linefields>" "${folder}/${dlf_library_name}")
  if(CMAKE_STRIP AND CMAKE_BUILD_TYPE STREQUAL "Release")
    list(APPEND copy COMMAND "${CMAKE_STRIP}" -x "${folder}/${dlf_library_name}")
  endif()
  add_custom_command(OUTPUT "${folder}/${dlf_library_name}" DEPENDS linefields VERBATIM
    COMMAND ${copy})
  list(APPEND dlf_portable_files "${folder}/${dlf_library_name}")
endforeach()
dlf_lay_out("${dlf_portable}" Portable/*.py LICENSE CITATION.cff)
foreach(folder "${dlf_package}" "${dlf_portable}")
  add_custom_command(OUTPUT "${folder}/NOTICE" DEPENDS "${dlf_notice}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E copy "${dlf_notice}" "${folder}/NOTICE")
  list(APPEND dlf_portable_files "${folder}/NOTICE")
endforeach()
dlf_lay_out("${dlf_portable}/docs" docs/*.md)
dlf_lay_out("${dlf_portable}/docs/images" docs/images/*)
dlf_lay_out("${dlf_portable_code}" Portable/linefields_paraview/*.py Plugin/*.xml)

add_custom_target(portable ALL DEPENDS ${dlf_portable_files})
install(DIRECTORY "${dlf_package}" DESTINATION "${dlf_python_destination}"
  PATTERN __pycache__ EXCLUDE)
