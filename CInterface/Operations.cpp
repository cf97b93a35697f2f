// The functions of the interface that compute something.

#include "CInterface/Context.h"
#include "CInterface/Faces.h"
#include "CInterface/Field.h"
#include "CInterface/Tables.h"
#include "Core/Analysis/StepChecks.h"
#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Base/MemoryHold.h"

using namespace dlf;
using namespace dlf::c;

struct lf_tracker
{
  Tracker tracker;
  StepChecks checks;
  std::optional<lf_field> last;
  /// Each step writes into the pages of the one before.
  MemoryHold hold;
};

namespace
{

/// Runs compute(analysis, progress), and adds what each result of a field has.
template <class Compute>
lf_status analyse(lf_context* context, lf_field* field, lf_result** result, const Compute& compute)
{
  return produce(context, result,
    [&](const Progress& progress)
    {
      lf_result tables = compute(required(field, "field").analysis, progress.part(0, 0.9));
      addReading(field->reading, tables);
      addCenters(field->analysis.field().surface, tables);
      return tables;
    });
}

void requireNoSeams(const Analysis& analysis)
{
  if (analysis.field().surface.box.repeats())
  {
    throw InputError("Lines cannot be traced in a periodic box. Turn Periodic off, or ask for the "
                     "degenerate points alone.");
  }
}

std::shared_ptr<const RobustField> fieldForLines(
  Analysis& analysis, lf_context& context, const Progress& progress)
{
  requireNoSeams(analysis);
  auto field = analysis.robustField(context.options.topology.threshold, progress);
  context.warnings = analysis.takeWarnings();
  return field;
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

/// Also gives the soup that it was built from.
Surface bareSurfaceOf(const Mesh& mesh, bool mergePoints, Soup& soup)
{
  Triangles read = trianglesOf(mesh, {mergePoints});
  soup = std::move(read.soup);
  Repairs repairs;
  Surface surface = buildSurface(soup, {mergePoints}, &repairs);
  if (read.hasSolids || !mayNeedSlowRepairs(surface, repairs, soup, mergePoints))
  {
    return surface;
  }
  surface = {};
  soup = trianglesOf(mesh, {mergePoints, true, true}).soup;
  return buildSurface(soup, {mergePoints});
}

void addStep(lf_tracker& tracks, double time, const lf_input& input, const Options& options,
  const Progress& progress, Warnings& warnings)
{
  const lf_field* const before = tracks.last ? &*tracks.last : nullptr;
  lf_field field = readStep(input, options, before, progress.part(0, 0.6), warnings);
  if (before == nullptr)
  {
    tracks.tracker = Tracker(options.ofOneFamily());
    tracks.checks = {};
  }
  else if (field.step.cells != before->step.cells)
  {
    throw InputError("The mesh has other cells than at the step before, so points cannot be "
                     "followed. Put all steps on one mesh.");
  }
  if (field.analysis.field().surface.triangleCount() > 0)
  {
    tracks.checks.checkReading(field.reading);
  }
  const PointTable& table = tracks.tracker.add(time, field.analysis, progress.part(0.6, 1));
  tracks.last = std::move(field);
  warnings.insert(warnings.end(), table.warnings.begin(), table.warnings.end());
  const auto isOld = [&](const std::string& warning) { return !tracks.checks.isNews(warning); };
  warnings.erase(std::remove_if(warnings.begin(), warnings.end(), isOld), warnings.end());
}

} // namespace

lf_status lf_choose_arrays(lf_context* context, const lf_input* input, lf_result** result)
{
  return produce(context, result,
    [&](const Progress& /*progress*/)
    {
      const Catalog catalog = required(input, "input").catalog();
      const FieldOptions& options = context->options.field;
      const ComponentLayout layout = chooseLayout(catalog, options, context->warnings);
      lf_result tables;
      const Columns reading(tables, "Reading", LF_STRUCTURE);
      reading.fill("Field", 1, [&](Id /*row*/) { return layout.name.c_str(); });
      reading.add("FieldArray", arraysOf(layout), [](const auto& name) { return name.c_str(); });
      reading.fill("FieldAssociation", 1,
        [&](Id /*row*/) -> const char*
        { return layout.location == Location::Points ? "POINTS" : "CELLS"; });
      return tables;
    });
}

lf_status lf_field_read(lf_context* context, const lf_input* input, lf_field** field)
{
  return produce(context, field,
    [&](const Progress& progress)
    { return readField(required(input, "input"), context->options, progress, context->warnings); });
}

void lf_field_free(lf_field* field)
{
  delete field;
}

lf_status lf_topology(lf_context* context, lf_field* field, lf_result** result)
{
  return analyse(context, field, result,
    [&](Analysis& analysis, const Progress& progress)
    {
      requireNoSeams(analysis);
      TopologyOptions options = context->options.topology;
      options.lanes.eigenline = context->options.ofOneFamily().eigenline;
      options.bytesPerCutPoint = bytesPerCutPoint;
      options.bytesPerCutTriangle = bytesPerCutTriangle;
      Topology topology = analysis.topology(options, progress);
      context->warnings = topology.warnings;
      return resultOf(std::move(topology));
    });
}

lf_status lf_degenerate_points(lf_context* context, lf_field* field, lf_result** result)
{
  return analyse(context, field, result,
    [&](Analysis& analysis, const Progress& progress)
    {
      const PointTable table = findPoints(analysis, context->options.ofOneFamily(), progress);
      context->warnings = table.warnings;
      return resultOf(table, context->options.rayLength);
    });
}

lf_status lf_eigenlines(
  lf_context* context, lf_field* field, const lf_array* seeds, lf_result** result)
{
  return analyse(context, field, result,
    [&](Analysis& analysis, const Progress& progress)
    {
      EigenlineOptions options = context->options.eigenlines;
      if (seeds != nullptr)
      {
        options.seeds = seedsOf(seeds);
      }
      const auto robust = fieldForLines(analysis, *context, progress.part(0, 0.15));
      return resultOf(drawEigenlines(*robust, options, progress.part(0.15, 1)));
    });
}

lf_status lf_layout(lf_context* context, lf_field* field, lf_result** result)
{
  return analyse(context, field, result,
    [&](Analysis& analysis, const Progress& progress)
    {
      const auto robust = fieldForLines(analysis, *context, progress.part(0, 0.15));
      return resultOf(layOut(robust, context->options.layout, progress.part(0.15, 1)));
    });
}

lf_status lf_curvature(lf_context* context, const lf_input* input, lf_result** result)
{
  return produce(context, result,
    [&](const Progress& progress)
    {
      const Options& options = context->options;
      Soup soup;
      const Surface surface =
        bareSurfaceOf(required(input, "input").mesh(), options.surface.mergePoints, soup);
      const CurvatureField field = estimateCurvature(
        surface, {options.field.smoothingRadius, options.flipNormals}, progress.part(0.1, 0.9));
      warnOfShortfalls(field, context->warnings);
      return resultOf(field, surface, std::move(soup));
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
  return guarded(context,
    [&]
    {
      runWatched(*context,
        [&](const Progress& progress)
        {
          addStep(required(tracker, "tracker"), time, required(input, "input"), context->options,
            progress, context->warnings);
        });
    });
}

lf_status lf_tracks(lf_context* context, const lf_tracker* tracker, lf_result** result)
{
  return produce(context, result,
    [&](const Progress& /*progress*/)
    {
      const Id steps = required(tracker, "tracker").tracker.stepCount();
      if (steps == 0)
      {
        throw InputError("There is no time step to track. Give two or more.");
      }
      if (steps == 1)
      {
        context->warnings.emplace_back(
          "There is only one time step, so there is nothing to follow. Give two or more.");
      }
      const Options& options = context->options;
      lf_result tables =
        resultOf(tracker->tracker.tracks(options.minimumLifetime), options.rayLength);
      addReading(tracker->last->reading, tables);
      addCenters(tracker->last->analysis.field().surface, tables);
      return tables;
    });
}
