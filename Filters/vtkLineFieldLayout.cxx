#include "vtkLineFieldLayout.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLineFieldLayout);

vtkLineFieldLayout::vtkLineFieldLayout()
{
  this->SetNumberOfOutputPorts(3);
  this->SetOption("JoinAngle", dlf::LayoutOptions().joinAngle);
}

void vtkLineFieldLayout::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::Layout, inputs, outputs, progress);
}
