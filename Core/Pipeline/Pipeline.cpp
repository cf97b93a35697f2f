#include "Core/Pipeline/Pipeline.h"

#include "Core/Base/Memory.h"
#include "Core/Explicit/MatchingField.h"
#include "Core/Explicit/WriteOut.h"
#include "Core/Pipeline/LineFieldFormat.h"
#include "Core/Pipeline/LinePorts.h"
#include "Core/Pipeline/PointPorts.h"
#include "Core/Pipeline/SmoothedField.h"
#include "Core/Pipeline/SurfacePorts.h"

namespace dlf
{
namespace
{

void appendWarnings(const Warnings& more, Warnings& warnings)
{
  warnings.insert(warnings.end(), more.begin(), more.end());
}

void warnOfIdleThreshold(const Request& request)
{
  if (request.options.topology.threshold.value != 0)
  {
    request.warnings.emplace_back(
      "RobustnessThreshold has no effect on a Scalar or a Matching. Simplify those with the "
      "NumberOfRegions or the MinimumRegionArea of Line Field Topology.");
  }
  if (request.options.topology.threshold.choosesPoints())
  {
    request.warnings.emplace_back(
      "KeepNear and RemoveNear have no effect on a Scalar or a Matching, which have no degenerate "
      "points. Empty both lists, and simplify with the NumberOfRegions of Line Field Topology.");
  }
}

void warnOfIdleLineOptions(const Request& request)
{
  const TopologyOptions& options = request.options.topology;
  warnOfIdleThreshold(request);
  if (options.joinAngle != 0 || options.smoothLines)
  {
    request.warnings.emplace_back(
      "JoinAngle and SmoothLines need eigenlines, so the lines of a Scalar or a Matching stay "
      "as they are. Switch both off, and use MinimumRegionArea.");
  }
}

WantedParts wantedBy(const TopologyOptions& options)
{
  return {options.computeSeparatrices, options.computeRegions, options.numberOfRegions};
}

void writeExplicitLines(ExplicitTopology& topology, const Request& request)
{
  const TopologyOptions& options = request.options.topology;
  warnOfNumberOfRegions(options, count(topology.regions.areas), request.warnings);
  shorten(topology.lines, options.maximumSeparatrixLength);
  writeSeparatrices(topology.separatrices, std::move(topology.lines), options, request.outputs);
}

// The peak memory per point of a line field, in bytes. A radial complex has more faces.
constexpr double bytesPerSlot = 240;
constexpr double bytesPerRadialPoint = 300;

void requireRoomForLineField(
  std::int64_t points, double bytesPerPoint, double limit, const std::string& cure)
{
  const double needed = std::ceil(static_cast<double>(points) * bytesPerPoint * 0x1p-20);
  limit = limit > 0 ? limit : memoryRoom().whole * 0x1p-21;
  if (needed > limit)
  {
    throw LimitError("The line field would have " + std::to_string(points) + " points and take " +
      std::to_string(std::llround(needed)) + " MiB, but the limit is " +
      std::to_string(std::llround(limit)) + " MiB. " + cure +
      ", extract a part of the surface, or raise MemoryLimit.");
  }
}

} // namespace

void requireFieldFor(Task task, FieldType type)
{
  if (task == Task::LineField && type == FieldType::Matching)
  {
    throw InputError(
      "A Matching is a discrete line field already. Apply Line Field Topology to it, "
      "or choose another FieldType.");
  }
  if (task == Task::Topology || task == Task::LineField ||
    (type != FieldType::Scalar && type != FieldType::Matching))
  {
    return;
  }
  if (type == FieldType::Matching)
  {
    throw InputError("The input is a discrete line field, which has no tensors. Apply this filter "
                     "to the data that it was made from, and set FieldType to Auto.");
  }
  switch (task)
  {
    case Task::Points:
      throw InputError("A Scalar has no degenerate points. If it holds angles, set FieldType to "
                       "Angle, and if it is a picture, to 'Texture'. For its minima, saddles and "
                       "maxima, use Line Field Topology.");
    case Task::Simplify:
      throw InputError(
        "A Scalar has no anisotropy to simplify by. Set FieldType "
        "to Tensor, Direction or Angle, or use MinimumRegionArea on Line Field Topology.");
    default:
      throw InputError("A Scalar has no eigenlines, and no principal directions. Set FieldType to "
                       "Auto, and Field to a tensor or a direction.");
  }
}

void Pipeline::read(std::shared_ptr<MeshSource> source, const Options& options, Reuse reuse,
  const Progress& progress, Warnings& warnings)
{
  stages_ = {};
  source_ = std::move(source);
  std::optional<KeptMesh> kept = keptMeshOf(std::move(field_));
  const bool smooths = willBeSmoothed(options.field);
  SurfaceField result = readField(
    *source_, options, progress.part(0, smooths ? 0.2 : 1), warnings, reuse, std::move(kept));
  if (smooths && result.type() != FieldType::Matching)
  {
    smoothReadField(result, options, progress.part(0.2, 1), warnings);
  }
  options_ = options;
  field_ = std::make_shared<SurfaceField>(std::move(result));
}

std::optional<double> Pipeline::thresholdUnit(const Threshold& threshold)
{
  const FieldType type = field_->type();
  if (type == FieldType::Scalar || type == FieldType::Matching ||
    (threshold.value == 0 && !threshold.isAbsolute))
  {
    return {};
  }
  return field_->tangent.unit * analysis().meanAnisotropy();
}

Analysis& Pipeline::analysis()
{
  requireFieldFor(Task::Points, field_->type());
  if (stages_.analysis == nullptr)
  {
    stages_.analysis = std::make_unique<Analysis>(
      std::shared_ptr<const TangentField>(field_, &field_->tangent), field_->field.samples.epsilon);
  }
  return *stages_.analysis;
}

std::shared_ptr<const RobustField> Pipeline::robustField(
  const Threshold& threshold, const Progress& progress, Warnings& warnings)
{
  auto robust = analysis().robustField(threshold, progress);
  appendWarnings(analysis().takeWarnings(), warnings);
  return robust;
}

void Pipeline::run(Task task, const Request& request)
try
{
  requireFieldFor(task, field_->type());
  if (task != Task::Points && field_->tangent.surface.box.repeats())
  {
    throw InputError("Lines cannot be traced in a periodic box. Turn Periodic off, or ask for the "
                     "degenerate points alone.");
  }
  const Options& options = request.options;
  const auto robust = [&]
  {
    return robustField(
      options.topology.threshold, request.progress.part(0, 0.15), request.warnings);
  };
  const Progress afterThreshold = request.progress.part(0.15, 0.9);
  switch (task)
  {
    case Task::Topology:
      return field_->type() == FieldType::Scalar ? writeScalarTopology(request)
        : field_->type() == FieldType::Matching  ? writeMatchingTopology(request)
                                                 : writeTopology(request);
    case Task::Points:
    {
      const PointTable table =
        findPoints(analysis(), options.ofOneFamily(), request.progress.part(0, 0.9));
      appendWarnings(table.warnings, request.warnings);
      return writePoints(table, options.rayLength, request.outputs);
    }
    case Task::Eigenlines:
    {
      EigenlineOptions seeded = options.eigenlines;
      seeded.seeds = request.seeds;
      return writeEigenlines(drawEigenlines(*robust(), seeded, afterThreshold), request.outputs);
    }
    case Task::LoadPaths:
      return writeLoadPaths(
        drawLoadPaths(*robust(), options.eigenlines, options.width, afterThreshold),
        request.outputs);
    case Task::Layout:
      // Before the threshold, which may take long.
      checkOptions(field_->tangent.surface, options.layout);
      return writeLayout(layOut(robust(), options.layout, afterThreshold), request.outputs);
    case Task::Panels:
    {
      const PanelOptions panels = completedFor(field_->tangent.surface, options.panels);
      const PanelTable table =
        meshPanels(*robust(), panels, options.layout.joinAngle, afterThreshold);
      appendWarnings(table.warnings, request.warnings);
      return writePanels(table, request.outputs);
    }
    case Task::PrincipalDirections:
    {
      const Threshold& threshold = options.topology.threshold;
      const auto simple = threshold.value != 0 || threshold.choosesPoints() ? robust() : nullptr;
      return writePrincipalDirections(*field_, simple ? simple->view() : view(field_->tangent),
        options.consistentSigns, request.outputs);
    }
    case Task::Simplify:
      return writeSimplified(request);
    case Task::LineField:
      return writeDiscreteLineField(request);
  }
}
catch (const std::bad_alloc&)
{
  // The checks beforehand are lower bounds, so a run that nearly fits gets this far.
  const bool hasThreshold = task != Task::PrincipalDirections &&
    field_->type() != FieldType::Scalar && field_->type() != FieldType::Matching;
  const bool hasSpacing = task == Task::Layout || task == Task::Eigenlines ||
    task == Task::LoadPaths || task == Task::Panels;
  throw LimitError(std::string("Out of memory. ") +
    (hasSpacing        ? "Raise Spacing or RobustnessThreshold, or use"
        : hasThreshold ? "Raise RobustnessThreshold, or use"
                       : "Use") +
    " a coarser mesh or a part of it.");
}

void Pipeline::writeTopology(const Request& request)
{
  TopologyOptions options = withRoomFor(request.outputs, request.options.topology);
  options.lanes.eigenline = request.options.ofOneFamily().eigenline;
  Topology topology = analysis().topology(options, request.progress.part(0, 0.85));
  appendWarnings(topology.warnings, request.warnings);
  writeCriticalCells(topology.cells, request.outputs);
  writeSeparatrices(topology.separatrices, std::move(topology.lines), options, request.outputs);
  options.computeRegions ? writeRegions(topology, request.outputs)
                         : writeNoRegions(request.outputs);
}

void Pipeline::writeScalarTopology(const Request& request)
{
  const TopologyOptions& options = request.options.topology;
  warnOfIdleLineOptions(request);
  if (options.computeRegions)
  {
    requireRoomForRegions(
      field_->surface().vertexCount(), field_->surface().triangleCount(), request.outputs);
  }
  if (stages_.gradient == nullptr)
  {
    stages_.gradient = std::make_shared<GradientField>(
      std::shared_ptr<const ScalarSurface>(field_, &field_->scalar));
  }
  request.progress.report(0.2);
  GradientTopology topology = stages_.gradient->topology(
    options.minimumRegionArea, wantedBy(options), request.progress.part(0.2, 0.75));
  request.progress.report(0.75);

  const PortArrays cells = writeCriticalCells(std::exchange(topology.cells, {}), request.outputs);
  cells.add("CellDimension", topology.cellNodes,
    [&](Id node) { return stages_.gradient->dimensionOf(node); });
  writeExplicitLines(topology, request);
  options.computeRegions ? writeRegions(*stages_.gradient, topology, request.outputs)
                         : writeNoRegions(request.outputs);
}

void Pipeline::writeMatchingTopology(const Request& request)
{
  const TopologyOptions& options = request.options.topology;
  warnOfIdleLineOptions(request);
  if (stages_.matching == nullptr)
  {
    LineFieldData data = readLineField(*source_);
    stages_.matching = std::make_shared<MatchingField>(std::move(data.field),
      CellNumbers{[&](Id polygon) { return data.polygonCells[polygon]; },
        [&](Id pair) { return data.pairCells[pair]; }});
    stages_.polygonCells = std::move(data.polygonCells);
  }
  request.progress.report(0.2);
  ExplicitTopology topology =
    stages_.matching->topology(options.minimumRegionArea, wantedBy(options));
  request.progress.report(0.75);

  writeCriticalCells(std::exchange(topology.cells, {}), request.outputs);
  writeExplicitLines(topology, request);
  if (!options.computeRegions)
  {
    return writeNoRegions(request.outputs);
  }
  Buffer<Id>& polygons = topology.surface.cells;
  forEach(count(polygons), [&](Id i) { polygons[i] = stages_.polygonCells[polygons[i]]; });
  writeRegions(std::move(topology.surface), topology.regions, request.outputs);
}

void Pipeline::writeSimplified(const Request& request)
{
  const Threshold& threshold = request.options.topology.threshold;
  const auto robust = robustField(threshold, request.progress.part(0, 0.4), request.warnings);
  if (!stages_.samples)
  {
    stages_.samples = samplesOf(*field_, *source_);
  }
  const StoredChanges changes =
    changesOf(*field_, *stages_.samples, *robust, request.progress.part(0.4, 0.55));
  const std::unique_ptr<MeshSource> copy = request.storeChanges(changes);
  if (changes.isNew && field_->surface().triangleCount() > 0)
  {
    checkStored(*copy, options_, *robust, request.progress.part(0.55, 1), request.warnings);
  }
  writeRemainingPoints(*robust, analysis().meanAnisotropy(), threshold.isAbsolute, request.outputs);
}

void Pipeline::writeDiscreteLineField(const Request& request)
{
  const Options& options = request.options;
  const auto [slots, limit] = options.lineField;
  PolygonField polygons;
  if (field_->type() == FieldType::Scalar)
  {
    warnOfIdleThreshold(request);
    requireRoomForLineField(
      explicitPointCount(field_->scalar), bytesPerRadialPoint, limit, "Decimate the mesh");
    polygons = writeOut(field_->scalar);
  }
  else
  {
    const auto robust =
      robustField(options.topology.threshold, request.progress.part(0, 0.1), request.warnings);
    const Lanes lanes = buildLanes(robust->view(),
      {options.ofOneFamily().eigenline, options.topology.lanes.boundaryTolerance, slots},
      request.progress.part(0.1, 0.25));
    requireRoomForLineField(explicitPointCount(lanes), bytesPerSlot, limit,
      slots > 4 ? "Lower SlotsPerEdge" : "Decimate the mesh");
    polygons = writeOut(lanes, field_->tangent);
  }
  request.progress.report(0.75);
  writeLineField(std::move(polygons), request.outputs);
}

void writeReading(const InputField& field, const PortArrays& arrays)
{
  const ReadingRecord record = recordOf(field);
  for (const auto& [name, texts] : record.texts)
  {
    arrays.addTexts(name, texts);
  }
  for (const auto& [name, isOn] : record.switches)
  {
    arrays.adopt(name, Buffer<Id>(1, isOn ? 1 : 0));
  }
  for (const auto& [name, number] : record.numbers)
  {
    arrays.adopt(name, Buffer<double>(1, number));
  }
}

} // namespace dlf
