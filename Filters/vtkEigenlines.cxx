#include "vtkEigenlines.h"

#include "Core/Pipeline/Pipeline.h"
#include "Filters/Arrays/Blocks.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

namespace
{

std::vector<dlf::Vec3> SeedsOf(vtkDataObject* source)
{
  std::vector<dlf::Vec3> seeds;
  for (vtkDataSet* data : dlf::filters::dataSetsOf(source))
  {
    for (vtkIdType i = 0; i < data->GetNumberOfPoints(); ++i)
    {
      data->GetPoint(i, seeds.emplace_back().data());
    }
  }
  if (seeds.empty())
  {
    throw dlf::InputError("The seed source has no points. Give it some, or remove it to get evenly "
                          "spaced lines.");
  }
  return seeds;
}

} // namespace

vtkStandardNewMacro(vtkEigenlines);

vtkEigenlines::vtkEigenlines()
{
  this->SetNumberOfInputPorts(2);
}

int vtkEigenlines::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), port == 1 ? 1 : 0);
  return this->Superclass::FillInputPortInformation(port, info);
}

void vtkEigenlines::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  vtkDataObject* source = vtkDataObject::GetData(inputs[1]);
  this->RunTask(dlf::Task::Eigenlines, inputs, outputs, progress,
    [&](dlf::Request& request, const dlf::filters::FieldInput& /*input*/)
    { request.seeds = source != nullptr ? std::optional(SeedsOf(source)) : std::nullopt; });
}
