# Where Debian keeps ParaView's copy of VTK, which CMake does not search by itself.
file(GLOB dlf_vtk_hints "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview-*/vtk")
