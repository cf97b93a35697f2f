#include "vtkLineFieldTopology.h"

#include "Core/Analysis/Analysis.h"
#include "Filters/Explicit/ExplicitPath.h"
#include "Filters/Guard.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Output/TopologyOutputs.h"
#include "Filters/Parallel/PieceTopology.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkLineFieldTopology);

vtkLineFieldTopology::vtkLineFieldTopology()
{
  this->SetNumberOfOutputPorts(3);
}

vtkLineFieldTopology::~vtkLineFieldTopology() = default;

void vtkLineFieldTopology::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "JoinAngle: " << this->JoinAngle << "\n"
     << indent << "SmoothLines: " << this->SmoothLines << "\n"
     << indent << "MinimumRegionArea: " << this->MinimumRegionArea << "\n"
     << indent << "ComputeSeparatrices: " << this->ComputeSeparatrices << "\n"
     << indent << "ComputeRegions: " << this->ComputeRegions << "\n"
     << indent << "BoundaryTolerance: " << this->BoundaryTolerance << "\n"
     << indent << "MaximumSeparatrixLength: " << this->MaximumSeparatrixLength << "\n"
     << indent << "SlotsPerEdge: " << this->SlotsPerEdge << "\n";
}

void vtkLineFieldTopology::ListLateProperties(std::vector<double>& values) const
{
  this->Superclass::ListLateProperties(values);
  values.insert(values.end(),
    {this->MinimumRegionArea, this->BoundaryTolerance, this->MaximumSeparatrixLength,
      1.0 * this->SlotsPerEdge, this->JoinAngle, this->SmoothLines ? 1.0 : 0.0,
      this->ComputeSeparatrices ? 1.0 : 0.0, this->ComputeRegions ? 1.0 : 0.0});
}

void vtkLineFieldTopology::ReleaseStages()
{
  this->Explicit.reset();
  this->Superclass::ReleaseStages();
}

void vtkLineFieldTopology::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  using namespace dlf;
  const auto output = [&](int port) { return vtkPolyData::GetData(outputs, port); };

  const auto input = this->ReadField(vtkDataObject::GetData(inputs[0]), progress.part(0, 0.35));
  if (filters::isExplicit(*input))
  {
    filters::warnOfThreshold(this);
    if (this->JoinAngle != 0 || this->SmoothLines)
    {
      filters::warn(this,
        {"JoinAngle and SmoothLines need eigenlines, so the lines of a Scalar or a Matching stay "
         "as they are. Switch both off, and use MinimumRegionArea."});
    }
    if (this->Explicit == nullptr)
    {
      this->Explicit = std::make_unique<filters::ExplicitPath>(input);
    }
    this->Explicit->write(this->GetTopologyOptions(),
      {output(CRITICAL_CELLS), output(SEPARATRICES), output(REGIONS)}, progress.part(0.5, 1));
    return;
  }

  TopologyOptions options = this->GetTopologyOptions();
  options.bytesPerCutPoint = filters::bytesPerCutPoint(input->surface.pointData);
  options.bytesPerCutTriangle = filters::bytesPerRegionTriangle(input->surface.cellData);
  Topology topology = this->GetAnalysis(input).topology(options, progress.part(0.35, 0.9));
  filters::warn(this, topology.warnings);
  filters::writeCriticalCells(topology.cells, input->surface.pointData, output(CRITICAL_CELLS));
  if (this->ComputeSeparatrices)
  {
    filters::writeSeparatrices(
      topology.separatrices, std::move(topology.lines), output(SEPARATRICES));
  }
  if (this->ComputeRegions)
  {
    filters::writeRegions(topology, input->surface, output(REGIONS), [&] { this->RestField(); });
  }
}

dlf::TopologyOptions vtkLineFieldTopology::GetTopologyOptions() const
{
  return {{this->GetCoreEigenline(), this->BoundaryTolerance, this->SlotsPerEdge},
    this->GetCoreThreshold(), this->MinimumRegionArea, this->MaximumSeparatrixLength,
    this->JoinAngle, this->SmoothLines, this->ComputeSeparatrices, this->ComputeRegions};
}

bool vtkLineFieldTopology::ExecuteOnPieces(dlf::Team& team, vtkInformationVector** inputs,
  vtkInformationVector* outputs, const dlf::Progress& progress)
{
  if (this->GetRobustnessThreshold() != 0 || this->GetFieldType() == SCALAR ||
    this->GetFieldType() == MATCHING || !this->GetMergePoints() || this->JoinAngle != 0 ||
    this->SmoothLines)
  {
    this->Pieces.reset();
    return false;
  }
  if (this->Pieces == nullptr)
  {
    this->Pieces = std::make_unique<dlf::filters::PieceTopology>();
  }
  return this->Pieces->run(team, this, vtkDataObject::GetData(inputs[0]),
    {this->GetReadOptions(), this->GetTopologyOptions(), this->GetInputEpoch()}, outputs, progress);
}
