#include "Filters/Parallel/PieceTopology.h"

#include "Core/Pipeline/LinePorts.h"
#include "Filters/Guard.h"
#include "Filters/Output/DataOutputs.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace dlf::filters
{

bool PieceTopology::suits(const Options& options)
{
  // Smoothing reaches beyond any halo, only some ranks may have solids, and a halo has no quads.
  const TopologyOptions& lines = options.topology;
  return options.field.type != FieldType::Scalar && options.field.type != FieldType::Matching &&
    options.field.smoothingRadius == 0 && !options.cutSolids && !options.centerQuads &&
    options.surface.mergePoints && lines.threshold.value == 0 && lines.joinAngle == 0 &&
    !lines.smoothLines;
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
    if (auto read = readPiece(team, input, options, progress.part(0, 0.4), warnings))
    {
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
  DataOutputs ports(outputs, input_->source.surface);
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
