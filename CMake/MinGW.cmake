# A toolchain file: builds for 64-bit Windows on Linux, with MinGW-w64.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
# The variant with std::thread.
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
# Eigen is headers only, so the host's serves.
set(Eigen3_DIR /usr/share/eigen3/cmake CACHE PATH "The folder of Eigen3Config.cmake")
