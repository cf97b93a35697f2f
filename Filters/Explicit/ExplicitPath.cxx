#include "Filters/Explicit/ExplicitPath.h"

#include "Core/Explicit/MatchingField.h"
#include "Core/Gradient/GradientMesh.h"
#include "Filters/Explicit/LineFieldData.h"
#include "Filters/Guard.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Output/CutSurfaceOutput.h"
#include "Filters/Output/TopologyOutputs.h"
#include "Filters/vtkRobustFieldAlgorithm.h"

#include <vtkPolyData.h>

namespace dlf::filters
{

void warnOfThreshold(vtkRobustFieldAlgorithm* algorithm)
{
  if (algorithm->GetRobustnessThreshold() != 0)
  {
    warn(algorithm,
      {"RobustnessThreshold has no effect on a Scalar or a Matching. Simplify those with the "
       "MinimumRegionArea of Line Field Topology."});
  }
}

ExplicitPath::ExplicitPath(std::shared_ptr<const FieldInput> input)
  : input_(std::move(input))
  , pointData_(input_->surface.pointData)
  , cellData_(input_->surface.cellData)
{
  if (input_->type() == FieldType::Matching)
  {
    readMatching();
  }
  else
  {
    gradient_ = std::make_unique<GradientField>(
      std::shared_ptr<const ScalarSurface>(input_, &input_->scalar));
  }
}

void ExplicitPath::readMatching()
{
  const std::vector<Block>& blocks = input_->surface.blocks;
  if (blocks.size() != 1)
  {
    throw InputError("A Matching must be one data set, but the input has " +
      std::to_string(blocks.size()) + " blocks. Apply Merge Blocks or Extract Block first.");
  }
  vtkDataSet* input = blocks[0].data;
  LineFieldData data = readLineField(input);
  matching_ = std::make_unique<MatchingField>(std::move(data.field),
    CellNumbers{[&](Id polygon) { return data.polygonCells[polygon]; },
      [&](Id pair) { return data.pairCells[pair]; }});
  polygonCells_ = std::move(data.polygonCells);

  const std::vector<Block> whole{{input, {0, static_cast<Id>(input->GetNumberOfPoints()), {}},
    {0, static_cast<Id>(input->GetNumberOfCells()), {}}}};
  pointData_ = vtkSmartPointer<vtkPointData>::New();
  cellData_ = vtkSmartPointer<vtkCellData>::New();
  joinArrays(whole, Location::Points, pointData_);
  joinArrays(whole, Location::Cells, cellData_);
}

void ExplicitPath::write(const TopologyOptions& options, const std::array<vtkPolyData*, 3>& outputs,
  const Progress& progress)
{
  progress.report(0);
  if (gradient_ != nullptr && options.computeRegions)
  {
    const Surface& whole = input_->scalar.surface;
    requireRoomForRegions(whole.vertexCount(), whole.triangleCount(), input_->surface);
  }
  const WantedParts wanted{options.computeSeparatrices, options.computeRegions};
  GradientTopology topology = gradient_ != nullptr
    ? gradient_->topology(options.minimumRegionArea, wanted, progress.part(0, 0.7))
    : GradientTopology{matching_->topology(options.minimumRegionArea, wanted)};
  progress.report(0.7);
  const auto [cells, separatrices, regions] = outputs;

  writeCriticalCells(topology.cells, pointData_, cells);
  if (gradient_ != nullptr)
  {
    cells->GetPointData()->AddArray(arrayOf<vtkIntArray>("CellDimension", count(topology.cells),
      [&](Id i) { return gradient_->dimensionOf(topology.cellNodes[i]); }));
  }
  topology.cells = std::vector<CriticalCell>();
  if (wanted.separatrices)
  {
    shorten(topology.lines, options.maximumSeparatrixLength);
    writeSeparatrices(topology.separatrices, std::move(topology.lines), separatrices);
  }
  if (wanted.regions)
  {
    gradient_ != nullptr ? writeTriangles(topology, regions) : writePolygons(topology, regions);
  }

  // The pipeline hands the input's field data on, but these outputs are no line fields.
  for (vtkPolyData* output : outputs)
  {
    output->GetFieldData()->RemoveArray(formatArray);
  }
}

void ExplicitPath::writeTriangles(const GradientTopology& topology, vtkPolyData* output) const
{
  const GradientMesh mesh(*gradient_);
  requireRoomForRegions(mesh.pointCount(), mesh.triangleCount(), input_->surface);
  writeCutPoints(mesh, input_->scalar.surface, pointData_, output);
  const auto write = [&](Id* corners, Id* regions, Id* cells)
  { mesh.writeTriangles(topology.regionOf, corners, regions, cells); };
  writeRegionArrays(
    writeCutTriangles(mesh.triangleCount(), write, cellData_, output), topology.regions, output);
}

void ExplicitPath::writePolygons(ExplicitTopology& topology, vtkPolyData* output) const
{
  CutPolygons& surface = topology.surface;
  const Id size = count(surface.cells);
  forEach(polygonCells_.empty() ? 0 : size,
    [&](Id i) { surface.cells[i] = polygonCells_[surface.cells[i]]; });
  output->SetPoints(pointsOf(count(surface.points), [&](Id i) { return surface.points[i]; }));
  output->SetPolys(polygonsOf(surface.offsets, surface.corners));
  transferArrays(pointData_,
    {count(surface.copies), surface.copies.data(), count(surface.blends),
      stencilsIn(surface.blends.data())},
    output->GetPointData());
  transferArrays(cellData_, {size, surface.cells.data()}, output->GetCellData());
  writeRegionArrays(arrayOf<vtkIntArray>(nullptr, size, [&](Id i) { return surface.regions[i]; }),
    topology.regions, output);
}

} // namespace dlf::filters
