#include "vtkLoadPaths.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLoadPaths);

vtkLoadPaths::vtkLoadPaths()
{
  this->SetNumberOfOutputPorts(2);
  this->SetOption("Eigenline", BOTH);
  this->SetOption("RobustnessThreshold", 0.05);
  this->SetOption("CutSolids", 1);
}

void vtkLoadPaths::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::LoadPaths, inputs, outputs, progress);
}
