# The tests of the C interface and of the package linefields, which need no VTK.

file(GLOB sources CONFIGURE_DEPENDS CInterface/*.cpp)
dlf_add_gtest(CInterface ${sources})
target_link_libraries(TestCInterface PRIVATE DiscreteLineFields::C)

add_executable(CExample ../Examples/C/defects.c)
set_target_properties(CExample PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
dlf_compile_options(CExample)
target_link_libraries(CExample PRIVATE DiscreteLineFields::C $<$<BOOL:${UNIX}>:m>)
add_test(NAME CInterface.example COMMAND CExample)
set_tests_properties(CInterface.example PROPERTIES LABELS unit
  PASS_REGULAR_EXPRESSION "Lemon \\+0.5 at 20.5 17.5.*Star -0.5 at 44.5 30.5")

if(CMAKE_CROSSCOMPILING)
  return()
endif()

# The system's Python comes first, since that is the one for which its NumPy is installed.
find_program(DLF_NUMPY_PYTHON NAMES python3 python HINTS /usr/bin REQUIRED)
set(variables "PYTHONPATH=${PROJECT_BINARY_DIR}/${dlf_python_destination}")
if(DLF_SANITIZE)
  # Python is not built with them, so they must be loaded first. It frees little at its end.
  foreach(library asan stdc++)
    execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=lib${library}.so
      OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    string(APPEND preloaded " ${path}")
  endforeach()
  list(APPEND variables "LD_PRELOAD=${preloaded}" ASAN_OPTIONS=detect_leaks=0)
endif()
if(NOT DLF_SANITIZE)
  add_test(NAME Example.numpy_defects
    COMMAND "${DLF_NUMPY_PYTHON}" -B "${PROJECT_SOURCE_DIR}/Examples/NumPy/defects.py")
  set_tests_properties(Example.numpy_defects PROPERTIES LABELS example
    ENVIRONMENT "${variables};MPLBACKEND=agg" FAIL_REGULAR_EXPRESSION "Warning;^0 defects")
endif()
dlf_scripts(names Testing/NumPy test_)
foreach(name IN LISTS names)
  add_test(NAME NumPy.${name}
    COMMAND "${DLF_NUMPY_PYTHON}" -B "${runner}" "${CMAKE_CURRENT_SOURCE_DIR}/NumPy/test_${name}.py")
  set_tests_properties(NumPy.${name} PROPERTIES
    LABELS unit TIMEOUT 600 ENVIRONMENT "${variables}" SKIP_RETURN_CODE 77)
endforeach()

# The tests with PyVista, pandas and the like, whose Python cannot load the sanitizers' C++ library.
if(NOT DLF_SANITIZE)
  dlf_scripts(names Testing/Ecosystem test_)
  foreach(name IN LISTS names)
    add_test(NAME Ecosystem.${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/Ecosystem/python.sh"
      "${runner}" "${CMAKE_CURRENT_SOURCE_DIR}/Ecosystem/test_${name}.py")
    set_tests_properties(Ecosystem.${name} PROPERTIES LABELS ecosystem TIMEOUT 600
      ENVIRONMENT "${variables};DLF_BUILD=${PROJECT_BINARY_DIR}" SKIP_RETURN_CODE 77)
  endforeach()
endif()

# The tests of the scripts that pack, check and test.
dlf_scripts(names Testing/Install/Tools test_)
foreach(name IN LISTS names)
  add_test(NAME Tools.${name} COMMAND "${DLF_NUMPY_PYTHON}" -B "${runner}"
    "${CMAKE_CURRENT_SOURCE_DIR}/Install/Tools/test_${name}.py")
  set_tests_properties(Tools.${name} PROPERTIES
    LABELS install TIMEOUT 600 ENVIRONMENT "DLF_BUILD=${PROJECT_BINARY_DIR}" SKIP_RETURN_CODE 77)
endforeach()
