#include "Filters/Parallel/PieceTopology.h"

#include "Core/Topology/RegionMesh.h"
#include "Filters/Guard.h"
#include "Filters/Output/NewArrays.h"
#include "Filters/Output/TopologyOutputs.h"
#include "Filters/Output/Transfer.h"

#include <vtkPolyData.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace dlf::filters
{
namespace
{

/// Calls visit(first, last, place in the range) for each stretch of consecutive points in a range
/// of an ascending list.
template <class Visit>
void forEachStretch(const Buffer<Id>& points, Id begin, Id end, const Visit& visit)
{
  for (Id from = begin, to = begin; from < end; from = to)
  {
    while (to < end && points[to] - points[from] == to - from)
    {
      ++to;
    }
    visit(points[from], points[from] + to - from, from - begin);
  }
}

/// As writeRegions, but without the points of the halo.
void writeOwnRegions(const Topology& topology, const PieceInput& input, vtkPolyData* output)
{
  const Decomposition& decomposition = *topology.stages.decomposition;
  const RegionMesh mesh(decomposition);
  writeRegionCells(mesh, topology, input.surface.cellData, output);
  vtkDataArray* connectivity = output->GetPolys()->GetConnectivityArray();
  const auto size = static_cast<Id>(connectivity->GetNumberOfValues());
  const RankedSet used = dropHaloPoints(decomposition.lanes.mesh(), mesh.pointCount(),
    static_cast<Id*>(connectivity->GetVoidPointer(0)), size);

  const Surface& surface = decomposition.lanes.mesh().surface();
  const Halo& halo = input.piece.halo;
  Buffer<Id> points = used.members();
  output->SetPoints(newPoints(used.size()));
  Vec3* const positions = positionsOf(output->GetPoints());
  forEachBlock(used.size(),
    [&](Id /*block*/, Id begin, Id end)
    {
      forEachStretch(points, begin, end,
        [&](Id first, Id last, Id at) { mesh.writePoints(first, last, positions + begin + at); });
    });

  const Id copies = used.rank(surface.vertexCount());
  const auto stencils = [&](Id begin, Id end, Stencil* to)
  {
    forEachStretch(points, copies + begin, copies + end,
      [&](Id first, Id last, Id at) { mesh.writeStencils(first, last, to + at); });
    std::transform(
      to, to + (end - begin), to, [&](const Stencil& each) { return onOwnPoints(each, halo); });
  };
  forEach(copies, [&](Id i) { points[i] = halo.ownPoint(surface.pointOf(points[i])); });
  transferArrays(input.surface.pointData, {copies, points.data(), used.size() - copies, stencils},
    output->GetPointData());
}

} // namespace

bool PieceTopology::run(Team& team, vtkAlgorithm* algorithm, vtkDataObject* input,
  const Options& options, vtkInformationVector* outputs, const Progress& progress)
{
  const ReadKey key{versionsOf(input, options.epoch), options.reading};
  if (team.any(!(key_ == key)))
  {
    key_.reset();
    analysis_.reset();
    input_.reset();
    Warnings warnings;
    if (auto read = readPiece(team, input, options.reading, progress.part(0, 0.4), warnings))
    {
      input_ = std::make_shared<const PieceInput>(std::move(*read));
      analysis_.emplace(std::shared_ptr<const PieceField>(input_, &input_->piece));
    }
    warn(algorithm, team.rank() == 0 ? warnings : Warnings());
    key_ = key;
  }
  if (!analysis_)
  {
    return false;
  }
  Topology topology = analysis_->topology(team, options.topology, progress.part(0.4, 0.9));
  writeCriticalCells(topology.cells, input_->surface.pointData, vtkPolyData::GetData(outputs, 0));
  if (options.topology.computeSeparatrices)
  {
    writeSeparatrices(
      topology.separatrices, std::move(topology.lines), vtkPolyData::GetData(outputs, 1));
  }
#ifdef __GLIBC__
  // The messages were many small blocks, which would stay with the process through its peak.
  malloc_trim(0);
#endif
  if (options.topology.computeRegions)
  {
    writeOwnRegions(topology, *input_, vtkPolyData::GetData(outputs, 2));
  }
  for (int port = 0; port < 3; ++port)
  {
    recordReading(input_->field, vtkPolyData::GetData(outputs, port));
  }
  return true;
}

} // namespace dlf::filters
