#include "Filters/Parallel/PieceTopology.h"

#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Curvature/FaceCurvature.h"
#include "Core/Pipeline/LinePorts.h"
#include "Core/Pipeline/RegionField.h"
#include "Core/Pipeline/SmoothedField.h"
#include "Filters/Arrays/Blocks.h"
#include "Filters/Guard.h"
#include "Filters/Output/DataOutputs.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace dlf::filters
{
namespace
{

bool hasCreaseSides(vtkDataObject* input)
{
  const DataSets dataSets = dataSetsOf(input);
  return std::any_of(dataSets.begin(), dataSets.end(),
    [](vtkDataSet* data) { return data->GetPointData()->HasArray(creaseSideArray) != 0; });
}

} // namespace

bool PieceTopology::suits(const Options& options)
{
  // Smoothing and filling reach beyond any halo, and only some ranks may have solids. A halo has no
  // quads, and no other array than the field.
  const TopologyOptions& lines = options.topology;
  return options.field.type != FieldType::Scalar && options.field.type != FieldType::Matching &&
    !willBeSmoothed(options.field) && !options.cutSolids && !options.centerQuads &&
    options.surface.mergePoints && lines.threshold.value == 0 && !lines.threshold.choosesPoints() &&
    lines.joinAngle == 0 && !lines.smoothLines && !options.fillGaps && options.mask.name.empty() &&
    lines.numberOfRegions == 0;
}

bool PieceTopology::run(Team& team, vtkAlgorithm* algorithm, vtkDataObject* input,
  const Options& options, vtkMTimeType epoch, vtkInformationVector* outputs,
  const Progress& progress)
{
  const Versions versions = versionsOf(input, epoch);
  if (team.any(
        !(versions == versions_) || !agree(options, options_, Stage::Reading, Stage::Reading)))
  {
    versions_.clear();
    analysis_.reset();
    input_.reset();
    Warnings warnings;
    if (auto read = team.any(hasCreaseSides(input))
        ? std::nullopt
        : readPiece(team, input, options, progress.part(0, 0.4), warnings))
    {
      warnOfLostSamples(read->piece.lost, warnings);
      input_ = std::make_shared<const PieceInput>(std::move(*read));
      analysis_.emplace(std::shared_ptr<const PieceField>(input_, &input_->piece));
    }
    warn(algorithm, team.rank() == 0 ? warnings : Warnings());
    versions_ = versions;
    options_ = options;
  }
  if (!analysis_)
  {
    return false;
  }
  Topology topology = analysis_->topology(team, options.topology, progress.part(0.4, 0.9));
  DataOutputs data(outputs, input_->source.surface);
  const QuadCenters noCenters;
  DescribedOutputs ports(data, input_->field, noCenters);
  writeCriticalCells(topology.cells, ports);
  writeSeparatrices(topology.separatrices, std::move(topology.lines), options.topology, ports);
#ifdef __GLIBC__
  // The messages were many small blocks, which would stay with the process through its peak.
  malloc_trim(0);
#endif
  if (options.topology.computeRegions)
  {
    writeOwnRegions(topology, input_->piece.halo, ports);
  }
  recordReading(input_->field, outputs);
  return true;
}

} // namespace dlf::filters
