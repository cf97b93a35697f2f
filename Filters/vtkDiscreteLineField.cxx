#include "vtkDiscreteLineField.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkDiscreteLineField);

vtkDiscreteLineField::vtkDiscreteLineField()
{
  this->SetOption("SlotsPerEdge", dlf::LineFieldOptions().slotsPerEdge);
}

void vtkDiscreteLineField::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::LineField, inputs, outputs, progress);
}
