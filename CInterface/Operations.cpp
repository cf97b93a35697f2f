// The functions of the interface that compute something.

#include "CInterface/ArraySource.h"
#include "CInterface/ChangedArrays.h"
#include "CInterface/Context.h"
#include "CInterface/Result.h"
#include "Core/Base/MemoryHold.h"
#include "Core/Cells/LineCells.h"
#include "Core/Pipeline/Dxf.h"
#include "Core/Pipeline/Movie.h"
#include "Core/Pipeline/PointPorts.h"
#include "Core/Pipeline/RegionPorts.h"
#include "Core/Pipeline/SurfacePorts.h"

#include <sstream>

using namespace dlf;
using namespace dlf::c;

struct lf_field
{
  std::shared_ptr<ArraySource> source;
  Pipeline pipeline = {};
};

struct lf_tracker
{
  Pipeline pipeline;
  Movie movie;
  /// Each step writes into the pages of the one before.
  MemoryHold hold;
};

namespace
{

/// A long call whose result is what write(tables, progress) gives.
template <class Write>
lf_status tabulateResult(lf_context* context, lf_result** result, const Write& write)
{
  return produce(context, result,
    [&](const Progress& progress)
    {
      Tables tables;
      write(tables, progress);
      return std::move(tables.result);
    });
}

/// What each result of a field has.
void addReading(const SurfaceField& read, std::optional<double> thresholdUnit, Tables& tables)
{
  const PortArrays reading = tables.structure("Reading");
  writeReading(read.field, reading);
  if (thresholdUnit)
  {
    reading.adopt(meanAnisotropyArray, Buffer<double>(1, *thresholdUnit));
  }
  if (const auto& quads = read.surface().centers.corners; !quads.empty())
  {
    tables.structure("Centers").adopt("Corners", quads);
  }
}

std::vector<Vec3> seedsOf(const lf_array* array)
{
  const ArrayView given(array, "the seeds");
  given.requireColumns(2, 3);
  if (given.rows() == 0 || given.rows() > maxTriangles)
  {
    throw InputError("There are " + std::to_string(given.rows()) +
      " seeds. Give a few, or leave them out to get evenly spaced lines.");
  }
  const Points points = given.points();
  std::vector<Vec3> seeds(points.size());
  forEach(points.size(), [&](Id i) { seeds[i] = points[i]; });
  return seeds;
}

Buffer<Id> idsOfPoints(const lf_array* array, const MeshSource& source, const char* what)
{
  const ArrayView given(array, what);
  given.requireColumns(1, 1);
  given.requireRows(source.size(Location::Points), "points");
  return given.indices(std::numeric_limits<Id>::max(), "Give ids from 0 on.");
}

Buffer<std::int64_t> pointIdsOf(const lf_array* array, const MeshSource& source)
{
  const Buffer<Id> ids =
    array != nullptr ? idsOfPoints(array, source, "the ids of the points") : Buffer<Id>();
  return {ids.begin(), ids.end()};
}

lf_status runTask(Task task, lf_context* context, lf_field* field, lf_result** result,
  const lf_array* seeds = nullptr)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& progress)
    {
      Pipeline& pipeline = required(field, "field").pipeline;
      const auto read = pipeline.field();
      DescribedOutputs ports(tables, read->field, read->surface().centers);
      pipeline.run(task,
        {context->options, ports, progress, context->warnings,
          seeds != nullptr ? std::optional(seedsOf(seeds)) : std::nullopt,
          [&](const StoredChanges& changes)
          { return storeChanges(field->source->input(), changes, tables); }});
      addReading(*read, pipeline.thresholdUnit(context->options.topology.threshold), tables);
    });
}

/// Runs write(movie, tables).
template <class Write>
lf_status readMovie(
  lf_context* context, const lf_tracker* tracker, lf_result** result, const Write& write)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& /*progress*/)
    {
      const Movie& movie = required(tracker, "tracker").movie;
      write(movie, tables);
      addReading(movie.lastField(), movie.thresholdUnit(), tables);
    });
}

std::vector<DxfPolyline> linesOf(
  const lf_input& input, const std::string& layerArray, const char* const* layers)
{
  const WholeMesh mesh = ArraySource(input).wholeMesh();
  const CellList& cells = mesh.cells.front();
  const ArrayView* const values = input.find(layerArray, Location::Cells);
  const ArrayView* const ribs = input.find(dxfRibArray, Location::Cells);
  const ArrayView* const members = input.find(dxfMemberArray, Location::Cells);
  const ArrayView* const panels = input.find(dxfPanelArray, Location::Cells);
  const ArrayView* const weights = input.find(rationalWeightsArray, Location::Points);
  std::vector<DxfPolyline> lines;
  for (Id cell = 0; cell < cells.size; ++cell)
  {
    const auto has = [&](const ArrayView* array)
    { return array != nullptr && !std::isnan(array->at(cell, 0)); };
    const auto entity =
      dxfEntityOf(cells.typeOf(cell), cells.sizeOf(cell), has(members), has(panels));
    if (!entity)
    {
      continue;
    }
    DxfPolyline& line = lines.emplace_back();
    line.entity = *entity;
    line.layer = layers != nullptr && layers[cell] != nullptr ? layers[cell]
      : values != nullptr ? dxfLayerOf(layerArray, values->at(cell, 0))
                          : "";
    line.rib = has(ribs) ? dxfRibOf(ribs->at(cell, 0)) : "";
    std::vector<LineNode> nodes;
    for (Id k = 0; k < cells.sizeOf(cell); ++k)
    {
      const auto point = static_cast<Id>(cells.point(cell, k));
      nodes.push_back({mesh.points[point], weights != nullptr ? weights->at(point, 0) : 1});
    }
    line.xyz = pointsAlong(cells.typeOf(cell), std::move(nodes));
  }
  return lines;
}

} // namespace

lf_status lf_choose_arrays(lf_context* context, const lf_input* input, lf_result** result)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& /*progress*/)
    {
      const ComponentLayout layout =
        chooseLayout(required(input, "input").catalog(), context->options.field, context->warnings);
      const PortArrays reading = tables.structure("Reading");
      reading.addTexts("Field", {layout.name});
      reading.addTexts("FieldArray", arraysOf(layout));
      reading.addTexts(
        "FieldAssociation", {layout.location == Location::Points ? "POINTS" : "CELLS"});
    });
}

lf_status lf_field_read(lf_context* context, const lf_input* input, lf_field** field)
{
  return produce(context, field,
    [&](const Progress& progress)
    {
      lf_field read{std::make_shared<ArraySource>(required(input, "input"))};
      read.pipeline.read(
        read.source, context->options, Reuse::Nothing, progress, context->warnings);
      return read;
    });
}

void lf_field_free(lf_field* field)
{
  delete field;
}

int lf_field_is_current(const lf_context* context, const lf_field* field)
{
  return answer([&]
    { return context != nullptr && field != nullptr && field->pipeline.serves(context->options); });
}

lf_status lf_topology(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::Topology, context, field, result);
}

lf_status lf_degenerate_points(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::Points, context, field, result);
}

lf_status lf_eigenlines(
  lf_context* context, lf_field* field, const lf_array* seeds, lf_result** result)
{
  return runTask(Task::Eigenlines, context, field, result, seeds);
}

lf_status lf_load_paths(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::LoadPaths, context, field, result);
}

lf_status lf_layout(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::Layout, context, field, result);
}

lf_status lf_panel_mesh(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::Panels, context, field, result);
}

lf_status lf_principal_directions(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::PrincipalDirections, context, field, result);
}

lf_status lf_simplify(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::Simplify, context, field, result);
}

lf_status lf_line_field(lf_context* context, lf_field* field, lf_result** result)
{
  return runTask(Task::LineField, context, field, result);
}

lf_status lf_curvature(lf_context* context, const lf_input* input, lf_result** result)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& progress)
    {
      ArraySource source(required(input, "input"));
      writeCurvature(source, context->options, tables, progress, context->warnings);
    });
}

lf_status lf_region_table(lf_context* context, const lf_input* input, const char* region_field,
  const lf_array* pieces, lf_result** result)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& progress)
    {
      ArraySource source(required(input, "input"));
      const auto field =
        region_field != nullptr ? std::optional<std::string>(region_field) : std::nullopt;
      const auto piecesOf = [&]() -> PieceOfPoint
      {
        if (pieces == nullptr)
        {
          return nullptr;
        }
        return [ids = idsOfPoints(pieces, source, "the pieces")](Id point) { return ids[point]; };
      };
      const RegionSummary summary =
        summarizeRegions(source, field, piecesOf, progress, context->warnings);
      writeSummary(summary, tables);
      tables.structure("Reading").addTexts("IdArray", {summary.idArray});
    });
}

lf_status lf_example(lf_context* context, lf_result** result)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& progress)
    { writeExample(context->options.example, {}, tables, progress); });
}

lf_status lf_dxf(
  lf_context* context, const lf_input* input, const char* const* layers, lf_result** result)
{
  return tabulateResult(context, result,
    [&](Tables& tables, const Progress& /*progress*/)
    {
      const auto lines = linesOf(required(input, "input"), context->options.layerArray, layers);
      checkForDxf(lines);
      std::ostringstream stream;
      stream.exceptions(std::ios::badbit);
      writeDxf(lines, stream);
      const std::string text = stream.str();
      if (text.size() > std::numeric_limits<Id>::max())
      {
        throw LimitError("The DXF file would be larger than 2 GiB. Store fewer lines.");
      }
      tables.structure("DXF").adopt("Bytes", Buffer<std::uint8_t>(text.begin(), text.end()));
    });
}

lf_tracker* lf_tracker_new()
{
  return newHandle<lf_tracker>();
}

void lf_tracker_free(lf_tracker* tracker)
{
  delete tracker;
}

lf_status lf_tracker_add(
  lf_context* context, lf_tracker* tracker, double time, const lf_input* input)
{
  return lf_tracker_add_part(context, tracker, time, input, 0, 0, nullptr);
}

lf_status lf_tracker_add_part(lf_context* context, lf_tracker* tracker, double time,
  const lf_input* input, uint64_t fingerprint, int has_blanks, const lf_array* point_ids)
{
  const auto add = [&](const Progress& progress)
  {
    Pipeline& step = required(tracker, "tracker").pipeline;
    Warnings& warnings = context->warnings;
    requireFieldFor(Task::Points, context->options.field.type);
    const auto source = std::make_shared<ArraySource>(required(input, "input"));
    MeshOfStep mesh{fingerprint, has_blanks != 0, pointIdsOf(point_ids, *source)};
    Options reading = context->options;
    reading.field.smoothingRadius = tracker->movie.radiusOfNextStep(reading);
    step.read(source, reading, Reuse::AsTimeStep, progress.part(0, 0.6), warnings);
    tracker->movie.add(
      time, step, std::move(mesh), context->options, progress.part(0.6, 1), warnings);
    warnings = tracker->movie.news(warnings);
  };
  return guarded(context, [&] { runWatched(*context, add); });
}

int lf_tracker_is_current(const lf_context* context, const lf_tracker* tracker)
{
  return answer(
    [&] {
      return context != nullptr && tracker != nullptr && tracker->movie.serves(context->options);
    });
}

lf_status lf_tracks(lf_context* context, const lf_tracker* tracker, lf_result** result)
{
  return readMovie(context, tracker, result,
    [&](const Movie& movie, Tables& tables)
    {
      const TrackTable& table = movie.tracks(context->options, context->warnings);
      writePointsOfAllSteps(table, context->options.rayLength, tables);
      writeTracks(table, tables);
    });
}

lf_status lf_tracker_points(lf_context* context, const lf_tracker* tracker, lf_result** result)
{
  return readMovie(context, tracker, result,
    [&](const Movie& movie, Tables& tables)
    { writePoints(movie.lastPoints(), context->options.rayLength, tables); });
}

lf_status lf_tracks_at(
  lf_context* context, const lf_tracker* tracker, int64_t step, lf_result** result)
{
  return readMovie(context, tracker, result,
    [&](const Movie& movie, Tables& tables)
    {
      const TrackTable& table = movie.tracks(context->options, context->warnings);
      if (step < 0 || step >= movie.stepCount())
      {
        throw InputError("There is no step " + std::to_string(step) + ". Give one from 0 to " +
          std::to_string(movie.stepCount() - 1) + ".");
      }
      writePointsOfStep(table.steps[step], context->options.rayLength, tables);
    });
}
