#include "vtkDiscreteLineField.h"

#include "Core/Analysis/Analysis.h"
#include "Core/Explicit/WriteOut.h"
#include "Filters/Explicit/ExplicitPath.h"
#include "Filters/Explicit/LineFieldData.h"
#include "Filters/Explicit/Memory.h"
#include "Filters/Input/FieldInput.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

namespace
{

// The peak memory per point of the output, in bytes. A radial complex has more faces.
constexpr double BytesPerSlot = 240;
constexpr double BytesPerRadialPoint = 300;

void RequireRoom(std::int64_t points, double bytesPerPoint, double limit, const std::string& cure)
{
  const double needed = std::ceil(static_cast<double>(points) * bytesPerPoint * 0x1p-20);
  limit = limit > 0 ? limit : dlf::filters::memoryOfProcess() * 0x1p-21;
  if (needed > limit)
  {
    throw dlf::LimitError("The line field would have " + std::to_string(points) +
      " points and take " + std::to_string(std::llround(needed)) + " MiB, but the limit is " +
      std::to_string(std::llround(limit)) + " MiB. " + cure +
      ", extract a part of the surface, or raise MemoryLimit.");
  }
}

} // namespace

vtkStandardNewMacro(vtkDiscreteLineField);

void vtkDiscreteLineField::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SlotsPerEdge: " << this->SlotsPerEdge << "\n"
     << indent << "BoundaryTolerance: " << this->BoundaryTolerance << "\n"
     << indent << "MemoryLimit: " << this->MemoryLimit << "\n";
}

void vtkDiscreteLineField::ListLateProperties(std::vector<double>& values) const
{
  this->Superclass::ListLateProperties(values);
  values.insert(
    values.end(), {1.0 * this->SlotsPerEdge, this->BoundaryTolerance, this->MemoryLimit});
}

void vtkDiscreteLineField::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  using namespace dlf;
  const auto input = this->ReadField(vtkDataObject::GetData(inputs[0]), progress.part(0, 0.2));
  if (input->type() == dlf::FieldType::Matching)
  {
    throw InputError(
      "A Matching is a discrete line field already. Apply Line Field Topology to it, "
      "or choose another FieldType.");
  }

  PolygonField polygons;
  if (input->type() == dlf::FieldType::Scalar)
  {
    filters::warnOfThreshold(this);
    RequireRoom(explicitPointCount(input->scalar), BytesPerRadialPoint, this->MemoryLimit,
      "Decimate the mesh");
    polygons = writeOut(input->scalar);
  }
  else
  {
    const auto field = this->ApplyThreshold(input, progress.part(0.2, 0.3));
    const Lanes lanes = buildLanes(field->view(),
      {this->GetCoreEigenline(), this->BoundaryTolerance, this->SlotsPerEdge},
      progress.part(0.3, 0.4));
    RequireRoom(explicitPointCount(lanes), BytesPerSlot, this->MemoryLimit,
      this->SlotsPerEdge > 4 ? "Lower SlotsPerEdge" : "Decimate the mesh");
    polygons = writeOut(lanes, input->tangent);
  }
  progress.report(0.8);
  filters::writeLineField(polygons, vtkPolyData::GetData(outputs));
}
