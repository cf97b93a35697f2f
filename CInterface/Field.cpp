#include "CInterface/Field.h"

#include "CInterface/Faces.h"
#include "Core/Analysis/StepChecks.h"
#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Field/Creases.h"
#include "Core/Mesh/Numbering.h"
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

StoredField storedField(const lf_input& input, const ComponentLayout& layout, Copies& copies)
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

std::vector<Column> axesOf(const lf_input& input, const Soup& soup, const ComponentLayout& layout,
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
  StepMesh step = {};
  bool hasOldSurface = false;
};

class FieldReader
{
public:
  FieldReader(const lf_input& input, const Options& options, bool isStep, const lf_field* before)
    : input_(input)
    , mesh_(input.mesh())
    , options_(options)
    , isStep_(isStep)
    , before_(before)
  {
  }

  lf_field read(const Progress& progress, Warnings& warnings) const
  {
    const double radius = options_.field.smoothingRadius;
    const double share = radius > 0 ? 0.2 : 1;
    Projected read = projectRepaired(progress.part(0, share), warnings);
    TangentField& tangent = read.tangent;
    if (read.hasSolids && read.surface.creaseAngle == 180)
    {
      warnOfCreases(countPointsAtCreases(view(tangent)), warnings);
    }
    if (isStep_ && !mesh_.image && !read.hasOldSurface)
    {
      tangent.surface.points = copyOf(tangent.surface.points);
    }
    if (tangent.nonFiniteTriangles + tangent.isotropicTriangles > 0)
    {
      read.step.surface.reset();
    }
    warnOfRepairs(tangent, warnings);
    warnIfNothingIsLeft(tangent, warnings);
    if (radius > 0)
    {
      smoothAndWarn(tangent, radius, warnings, progress.part(share, 1));
    }
    const double epsilon = read.reading.samples.epsilon;
    return {Analysis(std::make_shared<const TangentField>(std::move(tangent)), epsilon),
      std::move(read.reading), read.step};
  }

private:
  Projected projectRepaired(const Progress& progress, Warnings& warnings) const
  {
    const ComponentLayout layout = chooseLayout(input_.catalog(), options_.field, warnings);
    MeshReading how{options_.surface.mergePoints};
    how.markQuads = options_.centerQuads;
    Projected read = project(layout, how, progress, warnings);
    if (mesh_.image || read.hasSolids || isPeriodic(options_.periodic) ||
      !needsSlowRepairs(read.tangent, options_.surface))
    {
      return read;
    }
    how.weld = true;
    how.dropRepeatedPolygons = read.tangent.repairs.branchingEdges > 0;
    read.tangent = {};
    Warnings toldAlready;
    return project(read.reading.stored.layout, how, progress.part(1, 1), toldAlready);
  }

  Projected project(const ComponentLayout& layout, MeshReading how, const Progress& progress,
    Warnings& warnings) const
  {
    Copies copies;
    StoredField stored = storedField(input_, layout, copies);
    how.cornersOnly = layout.location == Location::Points &&
      readsCornersOnly(surveyNodes(mesh_, stored.columns), layout, warnings);
    auto [soup, hasSolids, misfits] = trianglesOf(mesh_, how);
    warnOfMisfits(how.mergePoints ? misfits : 0, warnings);
    const std::vector<Column> axes = axesOf(input_, soup, layout, options_.field, copies);
    const InputField field =
      interpretField(std::move(stored), {soup, hasSolids}, axes, options_.field, warnings);
    progress.report(0.1);

    Projected read{{}, {},
      options_.cutSolids && hasSolids ? cutAtCreases(options_.surface) : options_.surface,
      hasSolids};
    read.reading.stored.layout = field.stored.layout;
    read.reading.samples.epsilon = field.samples.epsilon;
    read.reading.frame = field.frame;
    if (isStep_)
    {
      read.step = stepOf(soup, read.surface);
      read.hasOldSurface =
        before_ != nullptr && read.step.surface && read.step.surface == before_->step.surface;
    }
    const Progress rest = progress.part(0.1, 1);
    if (read.hasOldSurface)
    {
      soup = {};
      const TangentField& old = before_->analysis.field();
      read.tangent = projectOnto(old.surface, old.frames, field.samples, rest);
      read.tangent.repairs = old.repairs;
    }
    else
    {
      read.tangent = isPeriodic(options_.periodic)
        ? projectPeriodicField(std::move(soup), field.samples, options_.periodic, warnings, rest)
        : projectField(std::move(soup), field.samples, read.surface, rest);
    }
    return read;
  }

  StepMesh stepOf(const Soup& soup, const SurfaceOptions& surface) const
  {
    StepMesh step{{fingerprintOf(soup), static_cast<std::uint64_t>(mesh_.size(Location::Points)),
                    static_cast<std::uint64_t>(mesh_.size(Location::Cells))},
      {}};
    // A periodic surface depends on the values too.
    if (!isPeriodic(options_.periodic))
    {
      step.surface = SurfaceKey(hashOf(soup), surface.mergePoints, surface.creaseAngle);
    }
    return step;
  }

  const lf_input& input_;
  const Mesh& mesh_;
  const Options& options_;
  bool isStep_;
  const lf_field* before_;
};

} // namespace

lf_field readField(
  const lf_input& input, const Options& options, const Progress& progress, Warnings& warnings)
{
  return FieldReader(input, options, false, nullptr).read(progress, warnings);
}

lf_field readStep(const lf_input& input, const Options& options, const lf_field* before,
  const Progress& progress, Warnings& warnings)
{
  return FieldReader(input, options, true, before).read(progress, warnings);
}

} // namespace dlf::c
