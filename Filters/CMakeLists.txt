# Headers named vtk*.h are public and wrapped; everything else is private.
file(GLOB headers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" vtk*.h)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)

vtk_module_add_module(DiscreteLineFields::Filters SOURCES ${sources} HEADERS ${headers})
dlf_compile_options(Filters)
dlf_precompile_headers(Filters vtkCellData.h vtkPointData.h vtkPolyData.h)
vtk_module_link(DiscreteLineFields::Filters PRIVATE DiscreteLineFields::Core)
vtk_module_compile_features(DiscreteLineFields::Filters PUBLIC cxx_std_17)
if(DLF_USE_MPI)
  vtk_module_link(DiscreteLineFields::Filters PRIVATE VTK::ParallelDIY VTK::diy2)
  vtk_module_definitions(DiscreteLineFields::Filters PRIVATE DLF_USE_MPI=1)
endif()
