#include "vtkLineFieldLayout.h"

#include "Core/Analysis/LayoutTable.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Output/LayoutOutputs.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkLineFieldLayout);

vtkLineFieldLayout::vtkLineFieldLayout()
{
  this->SetNumberOfOutputPorts(3);
}

void vtkLineFieldLayout::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "JoinAngle: " << this->JoinAngle << "\n"
     << indent << "Spacing: " << this->Spacing << "\n";
}

void vtkLineFieldLayout::ListLateProperties(std::vector<double>& values) const
{
  this->Superclass::ListLateProperties(values);
  values.insert(values.end(), {this->JoinAngle, this->Spacing});
}

void vtkLineFieldLayout::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  using namespace dlf;
  if (this->GetFieldType() == SCALAR || this->GetFieldType() == MATCHING)
  {
    throw InputError("A Scalar or a Matching has no eigenlines to lay out. Set FieldType to Auto, "
                     "and Field to a tensor or a direction.");
  }
  const auto input = this->ReadField(vtkDataObject::GetData(inputs[0]), progress.part(0, 0.2));
  const LayoutOptions options{this->JoinAngle, this->Spacing};
  // Before the threshold, which may take long.
  checkOptions(input->tangent.surface, options);
  LayoutTable table =
    layOut(this->ApplyThreshold(input, progress.part(0.2, 0.3)), options, progress.part(0.3, 0.9));

  const auto output = [&](int port) { return vtkPolyData::GetData(outputs, port); };
  filters::writeNodes(table, input->surface.pointData, output(NODES));
  filters::writeArcs(table, input->surface.pointData, output(ARCS));
  filters::writePatches(table, input->surface, output(PATCHES));
}
