#include "vtkCurvatureTensor.h"

#include "Core/Pipeline/SurfacePorts.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Output/DataOutputs.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkCurvatureTensor);

void vtkCurvatureTensor::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  vtkDataObject* data = vtkDataObject::GetData(inputs[0]);
  dlf::filters::FieldInput input(data);
  dlf::filters::DataOutputs ports(outputs, input.surface, data);
  this->WithWarnings([&](dlf::Warnings& warnings)
    { dlf::writeCurvature(input, this->GetOptions(), ports, progress, warnings); });
}
