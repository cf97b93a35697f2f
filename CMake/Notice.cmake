# Writes the notice that goes with every compiled copy, since Eigen is compiled into it.

set(dlf_notice "${PROJECT_BINARY_DIR}/NOTICE")
get_directory_property(dlf_eigen_version DIRECTORY Core DEFINITION Eigen3_VERSION)
# The notice is enough by itself. The licence's text is added where the system has it.
set(dlf_eigen_licence "")
foreach(file /usr/share/common-licenses/MPL-2.0 /usr/share/licenses/eigen3-devel/COPYING.MPL2)
  if(EXISTS "${file}")
    file(READ "${file}" dlf_eigen_licence)
  endif()
endforeach()
configure_file(CMake/NOTICE.in "${dlf_notice}" @ONLY)
