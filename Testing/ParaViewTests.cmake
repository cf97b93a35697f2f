# Tests that run inside ParaView's programs.

find_program(DLF_PVPYTHON pvpython REQUIRED)
find_program(DLF_PVBATCH pvbatch REQUIRED)

function(dlf_add_test label name)
  add_test(NAME ${label}.${name} COMMAND "${PROJECT_BINARY_DIR}/env" ${ARGN})
  string(TOLOWER ${label} lower)
  set_tests_properties(${label}.${name} PROPERTIES LABELS ${lower} TIMEOUT 900)
endfunction()

foreach(label Pipeline Gui Install)
  dlf_scripts(names Testing/${label} test_)
  foreach(name IN LISTS names)
    dlf_add_test(${label} ${name}
      "${DLF_PVPYTHON}" --dr "${runner}" "${CMAKE_CURRENT_SOURCE_DIR}/${label}/test_${name}.py")
    # Only here, where the code is the runner's own: mpirun gives the same when it cannot start.
    set_tests_properties(${label}.${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endforeach()
# Two xvfb-run that start together can pick the same display.
set_tests_properties(Gui.gui Pipeline.scripting PROPERTIES RESOURCE_LOCK display)
# It compiles the libraries again.
set_tests_properties(Install.fetch PROPERTIES RUN_SERIAL ON TIMEOUT 2400)

if(DLF_BUILD_PORTABLE)
  # They compare the portable plugin with what the compiled one has saved, in processes of their own.
  set(reference "${CMAKE_CURRENT_BINARY_DIR}/reference.npz")
  add_test(NAME Portable.reference COMMAND "${PROJECT_SOURCE_DIR}/CMake/offscreen.sh"
    "${DLF_PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/Portable/record.py" "${reference}"
    "$<TARGET_FILE:DiscreteLineFields>")
  set_tests_properties(Portable.reference PROPERTIES
    LABELS portable TIMEOUT 900 FIXTURES_SETUP reference RESOURCE_LOCK display)
  dlf_scripts(names Testing/Portable test_)
  foreach(name IN LISTS names)
    add_test(NAME Portable.${name} COMMAND "${CMAKE_COMMAND}" -E env --unset=PV_PLUGIN_PATH
      "DLF_PORTABLE=${dlf_portable}" "DLF_REFERENCE=${reference}"
      "DLF_COMPILED=$<TARGET_FILE:DiscreteLineFields>"
      "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/Portable/old_paraview"
      "${DLF_NUMPY_PYTHON}" -B "${runner}" "${CMAKE_CURRENT_SOURCE_DIR}/Portable/test_${name}.py")
    set_tests_properties(Portable.${name} PROPERTIES LABELS portable TIMEOUT 900 SKIP_RETURN_CODE 77)
  endforeach()
  set_tests_properties(Portable.gui Portable.results PROPERTIES
    FIXTURES_REQUIRED reference RESOURCE_LOCK display)
endif()

dlf_scripts(names Examples "")
foreach(name IN LISTS names)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/Examples/${name}")
  file(MAKE_DIRECTORY "${folder}")
  dlf_add_test(Example ${name}
    "${PROJECT_SOURCE_DIR}/CMake/offscreen.sh"
    "${DLF_PVPYTHON}" --dr "${PROJECT_SOURCE_DIR}/Examples/${name}.py")
  set_tests_properties(Example.${name} PROPERTIES
    WORKING_DIRECTORY "${folder}" FAIL_REGULAR_EXPRESSION "ERR\\|;ERROR:" RESOURCE_LOCK display)
endforeach()

if(DLF_USE_MPI)
  # Not looked for now: where it is missing, these tests must fail, and not vanish.
  set(DLF_MPIRUN mpirun CACHE STRING "The program that starts MPI jobs")
  dlf_scripts(names Testing/Mpi test_)
  foreach(name IN LISTS names)
    foreach(ranks 1 2 3 4)
      dlf_add_test(Mpi ${name}.${ranks}
        "${DLF_MPIRUN}" -np ${ranks} "${DLF_PVBATCH}" --dr --symmetric
        "${runner}" "${CMAKE_CURRENT_SOURCE_DIR}/Mpi/test_${name}.py")
      # Never marked as skipped, which could hide another rank's failure. So each file needs a test
      # that runs everywhere.
      set_tests_properties(Mpi.${name}.${ranks} PROPERTIES
        PROCESSORS ${ranks} ENVIRONMENT OMP_NUM_THREADS=1)
    endforeach()
  endforeach()
endif()
