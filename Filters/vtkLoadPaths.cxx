#include "vtkLoadPaths.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLoadPaths);

vtkLoadPaths::vtkLoadPaths()
{
  this->SetNumberOfOutputPorts(2);
  this->SetOption("Eigenline", BOTH);
  this->UseDefaultsOfFirstLook();
}

void vtkLoadPaths::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::LoadPaths, inputs, outputs, progress);
}
