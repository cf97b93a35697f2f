#include "vtkPrincipalDirections.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkPrincipalDirections);

void vtkPrincipalDirections::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::PrincipalDirections, inputs, outputs, progress);
}
