#include "CInterface/Field.h"

#include "CInterface/Faces.h"
#include "Core/Analysis/StepChecks.h"
#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Field/Creases.h"
#include "Core/Tracking/StepPair.h"

namespace dlf::c
{
namespace
{

/// What columns point into, where they cannot point into the caller's arrays.
struct Copies
{
  std::vector<Buffer<double>> columns;
  Buffer<Vec3> firstEdges;
};

StoredField storedField(const lf_input& input, const Layout& layout, Copies& copies)
{
  StoredField stored;
  stored.layout = layout;
  stored.size = input.mesh().size(layout.location);
  for (const Source& source : layout.sources)
  {
    const ArrayView& array = input.array(source.array, layout.location, "Field");
    stored.columns.push_back(array.column(source.component, copies.columns));
    stored.epsilon = array.isSinglePrecision() ? 0x1p-23 : stored.epsilon;
  }
  return stored;
}

std::vector<Column> axesOf(const lf_input& input, const Soup& soup, const Layout& layout,
  const FieldOptions& options, Copies& copies)
{
  std::vector<Column> columns;
  const AxesSource source = axesSourceOf(layout, options);
  if (source == AxesSource::Array)
  {
    const ArrayView& array = input.array(options.localAxes.name, layout.location, "LocalAxes");
    checkWidthOfAxes(options.localAxes.name, array.columns());
    for (int k = 0; k < array.columns(); ++k)
    {
      columns.push_back(array.column(k, copies.columns));
    }
  }
  else if (source == AxesSource::FirstEdges)
  {
    copies.firstEdges = firstEdgesOf(input.mesh());
    if (layout.location == Location::Points)
    {
      copies.firstEdges = firstEdgesAtPoints(soup, copies.firstEdges, soup.points.size());
    }
    for (int k = 0; k < 3; ++k)
    {
      columns.push_back({copies.firstEdges.front().data() + k, nullptr, 3});
    }
  }
  return columns;
}

/// One attempt to put the field on its mesh.
struct Projected
{
  TangentField tangent;
  InputField reading;
  SurfaceOptions surface;
  bool hasSolids;
  std::uint64_t fingerprint;
};

Projected project(const lf_input& input, const Layout& layout, const Options& options,
  MeshReading& how, bool isTimeStep, const Progress& progress, Warnings& warnings)
{
  const Mesh& mesh = input.mesh();
  Copies copies;
  StoredField stored = storedField(input, layout, copies);
  how.cornersOnly = layout.location == Location::Points &&
    readsCornersOnly(surveyNodes(mesh, stored.columns), layout, warnings);
  auto [soup, hasSolids, misfits] = trianglesOf(mesh, how);
  warnOfMisfits(how.mergePoints ? misfits : 0, warnings);
  const std::vector<Column> axes = axesOf(input, soup, layout, options.field, copies);
  const InputField field =
    interpretField(std::move(stored), {soup, hasSolids}, axes, options.field, warnings);
  progress.report(0.1);

  Projected result{{}, {},
    options.cutSolids && hasSolids ? cutAtCreases(options.surface) : options.surface, hasSolids,
    isTimeStep ? fingerprintOf(soup) : 0};
  result.tangent = isPeriodic(options.periodic)
    ? projectPeriodicField(
        std::move(soup), field.samples, options.periodic, warnings, progress.part(0.1, 1))
    : projectField(std::move(soup), field.samples, result.surface, progress.part(0.1, 1));
  result.reading.stored.layout = field.stored.layout;
  result.reading.samples.epsilon = field.samples.epsilon;
  result.reading.frame = field.frame;
  return result;
}

} // namespace

lf_field readField(const lf_input& input, const Options& options, bool isTimeStep,
  const Progress& progress, Warnings& warnings)
{
  const Mesh& mesh = input.mesh();
  const double radius = options.field.smoothingRadius;
  const double share = radius > 0 ? 0.2 : 1;
  const Layout layout = chooseLayout(input.catalog(), options.field, warnings);
  MeshReading how{options.surface.mergePoints};
  Projected read =
    project(input, layout, options, how, isTimeStep, progress.part(0, share), warnings);
  if (!mesh.image && !read.hasSolids && !isPeriodic(options.periodic) &&
    needsSlowRepairs(read.tangent, options.surface))
  {
    how.weld = true;
    how.dropRepeatedPolygons = read.tangent.repairs.branchingEdges > 0;
    read.tangent = {};
    Warnings toldAlready;
    read = project(input, read.reading.stored.layout, options, how, isTimeStep,
      progress.part(share, share), toldAlready);
  }
  TangentField& tangent = read.tangent;
  if (read.hasSolids && read.surface.creaseAngle == 180)
  {
    warnOfCreases(countPointsAtCreases(view(tangent)), warnings);
  }
  if (isTimeStep && !mesh.image)
  {
    tangent.surface.points = copyOf(tangent.surface.points);
  }
  warnOfRepairs(tangent, warnings);
  warnIfNothingIsLeft(tangent, warnings);
  if (radius > 0)
  {
    smoothAndWarn(tangent, radius, warnings, progress.part(share, 1));
  }
  const double epsilon = read.reading.samples.epsilon;
  return {Analysis(std::make_shared<const TangentField>(std::move(tangent)), epsilon),
    std::move(read.reading),
    {read.fingerprint, static_cast<std::uint64_t>(mesh.size(Location::Points)),
      static_cast<std::uint64_t>(mesh.size(Location::Cells))}};
}

} // namespace dlf::c
