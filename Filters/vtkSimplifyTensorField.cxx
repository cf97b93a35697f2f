#include "vtkSimplifyTensorField.h"

#include "Core/Pipeline/Pipeline.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Output/PassedInput.h"
#include "Filters/Output/WriteBack.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

vtkStandardNewMacro(vtkSimplifyTensorField);

vtkSimplifyTensorField::vtkSimplifyTensorField()
{
  this->SetNumberOfOutputPorts(2);
}

vtkTable* vtkSimplifyTensorField::GetTable()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(1));
}

int vtkSimplifyTensorField::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkDataObject" : "vtkTable");
  return 1;
}

vtkTypeBool vtkSimplifyTensorField::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  return request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()) != 0
    ? dlf::filters::makeOutputLikeInput(inputs, outputs)
    : this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkSimplifyTensorField::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  using dlf::filters::FieldInput;
  this->RunTask(dlf::Task::Simplify, inputs, outputs, progress,
    [&](dlf::Request& request, const FieldInput& input)
    {
      request.storeChanges = [&](const dlf::StoredChanges& changes)
      {
        vtkDataObject* output = vtkDataObject::GetData(outputs, 0);
        dlf::filters::copyWithChanges(
          vtkDataObject::GetData(inputs[0]), input.surface, changes, output);
        return std::make_unique<FieldInput>(output);
      };
    });
}
