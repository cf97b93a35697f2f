#include "Filters/Input/FieldInput.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/Creases.h"
#include "Core/Field/Periodic.h"
#include "Core/Mesh/Weld.h"
#include "Core/Tracking/StepPair.h"
#include "Filters/Explicit/LineFieldData.h"
#include "Filters/Input/CellKeys.h"
#include "Filters/Input/CellList.h"
#include "Filters/Input/MidsideNodes.h"

namespace dlf::filters
{
namespace
{

/// A source may write its next step into the same array.
Points copyOf(const Points& points)
{
  Buffer<Vec3> positions(points.size());
  forEach(points.size(), [&](Id p) { positions[p] = points[p]; });
  return Points(std::move(positions));
}

FieldInput readOnce(const DataSets& dataSets, const Layout& layout, const ReadOptions& options,
  const SurfaceReading& reading, const Progress& progress, Warnings& warnings)
{
  FieldInput read;
  read.surface = readSurface(dataSets, reading);
  requireTriangles(read.surface);
  read.field = readSamples(read.surface, layout, options.field, warnings);
  progress.report(0.1);
  if (read.type() != FieldType::Scalar)
  {
    Soup& soup = read.surface.soup;
    read.fingerprint = options.isTimeStep ? fingerprintOf(soup) : 0;
    Soup mesh{soup.points, std::move(soup.corners), std::move(soup.cells)};
    read.tangent = isPeriodic(options.periodic)
      ? projectPeriodicField(
          std::move(mesh), read.field.samples, options.periodic, warnings, progress.part(0.1, 1))
      : projectField(std::move(mesh), read.field.samples, options.surfaceFor(read.surface),
          progress.part(0.1, 1));
  }
  return read;
}

bool needsSlowRepairs(const TangentField& field, const SurfaceOptions& options)
{
  // Where some triangles collapse exactly, as at a pole, others do but for rounding.
  return field.repairs.branchingEdges > 0 ||
    (options.mergePoints &&
      (field.repairs.collapsedTriangles > 0 ||
        hasOpenSeam(field.surface, field.frames.oddVertices)));
}

void warnOfUnjoinedLevels(const InputSurface& surface, bool mergePoints, Warnings& warnings)
{
  if (surface.overlappedCells > 0)
  {
    warnings.push_back(std::to_string(surface.overlappedCells) +
      " coarse cells lie partly under a finer block, so the levels overlap there and are not " +
      "joined. Apply Resample To Image first, or take one level with Extract Block.");
  }
  if (surface.misfitFaces > 0 && mergePoints)
  {
    warnings.push_back("At " + std::to_string(surface.misfitFaces) +
      " faces, finer solids touch a coarse one without sharing its corners. That was taken as a " +
      "crack, whose sides are outside. If it is none, analyse the mesh as the solver wrote it: not "
      "clipped, and not subdivided.");
  }
}

} // namespace

DataSets dataSetsWith(const DataSets& dataSets, const Layout& layout, Warnings& warnings)
{
  const Catalog catalog = catalogOf(dataSets);
  const std::vector<std::string> names = arraysOf(layout);
  DataSets kept;
  DataSets others;
  for (vtkDataSet* data : dataSets)
  {
    const auto matches = std::count_if(catalog.begin(), catalog.end(),
      [&](const ArrayInfo& model)
      {
        return model.location == layout.location &&
          std::find(names.begin(), names.end(), model.name) != names.end() && hasArray(data, model);
      });
    if (mayHaveSurface(data) && matches == count(names))
    {
      kept.emplace_back(data);
    }
    else if (mayHaveSurface(data))
    {
      others.emplace_back(data);
    }
  }
  // Some files repeat the mesh for each array, or its faces for each side set. Nothing is lost.
  if (const Id lacking = countWithCellsBeyond(others, kept); lacking > 0)
  {
    warnings.push_back(std::to_string(lacking) + " of " + std::to_string(dataSets.size()) +
      " blocks lack '" + layout.name + "', or have other components of it, and were left out. " +
      "To analyse those, take them apart with Extract Block.");
  }
  return kept;
}

void warnOfCreases(std::int64_t points, Warnings& warnings)
{
  if (points > 0)
  {
    warnings.push_back(std::to_string(points) +
      " degenerate points lie at or beside sharp edges of the solid. An edge can make such points, "
      "so they may not be real. Set CreaseAngle to 30 to analyse each face by itself, which leaves "
      "the real ones, or to 179 to keep all.");
  }
}

FieldInput readField(
  vtkDataObject* input, const ReadOptions& options, const Progress& progress, Warnings& warnings)
{
  DataSets dataSets = dataSetsOf(input);
  const bool bearsTheMark =
    options.field.type == FieldType::Auto && dataSets.size() == 1 && isLineFieldData(dataSets[0]);
  if (bearsTheMark || (options.field.type == FieldType::Matching && !dataSets.empty()))
  {
    FieldInput read;
    read.field.stored.layout.type = FieldType::Matching;
    for (vtkDataSet* data : dataSets)
    {
      read.surface.blocks.push_back({data, {}, {}});
    }
    return read;
  }
  if (std::none_of(dataSets.begin(), dataSets.end(), mayHaveSurface))
  {
    requireTriangles(readSurface(dataSets));
  }
  const Layout layout = chooseLayout(catalogOf(dataSets), options.field, warnings);
  dataSets = dataSetsWith(dataSets, layout, warnings);
  if (dataSets.empty())
  {
    throw InputError("No block has all the components that go with '" + layout.name +
      "'. Set Field to another array.");
  }

  // The slower repairs wait for a sign that they are needed. A scalar is not projected here, so it
  // would give none.
  using Welding = SurfaceReading::Welding;
  const bool scalar = layout.type == FieldType::Scalar;
  SurfaceReading reading{
    options.surface.mergePoints, scalar, scalar ? Welding::Always : Welding::OfSolids};
  reading.cornersOnly = readsCornersOnly(surveyNodes(dataSets, layout), layout, warnings);
  FieldInput read = readOnce(dataSets, layout, options, reading, progress, warnings);
  warnOfUnjoinedLevels(read.surface, reading.mergePoints, warnings);
  if (!scalar && !read.surface.hasSolids && !isPeriodic(options.periodic) &&
    needsSlowRepairs(read.tangent, options.surface))
  {
    const Layout settled = read.field.stored.layout;
    reading.dropRepeatedPolygons = read.tangent.repairs.branchingEdges > 0;
    reading.welding = Welding::Always;
    read = {};
    Warnings toldAlready;
    read = readOnce(dataSets, settled, options, reading, progress.part(1, 1), toldAlready);
  }
  if (!scalar && read.surface.hasSolids && options.surfaceFor(read.surface).creaseAngle == 180)
  {
    warnOfCreases(countPointsAtCreases(view(read.tangent)), warnings);
  }
  if (options.isTimeStep && read.surface.blocks.front().data->IsA("vtkPointSet") != 0)
  {
    read.tangent.surface.points = copyOf(read.tangent.surface.points);
  }
  warnOfRepairs(read.tangent, warnings);
  if (!scalar && read.tangent.surface.triangleCount() == 0)
  {
    warnings.back() += " Nothing is left to show: choose another time step, or another Field.";
  }
  return read;
}

} // namespace dlf::filters
