#include "Filters/Input/FieldInput.h"

#include "Core/Analysis/StepChecks.h"
#include "Core/Base/Error.h"
#include "Core/Field/Creases.h"
#include "Core/Field/Periodic.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Tracking/StepPair.h"
#include "Filters/Explicit/LineFieldData.h"
#include "Filters/Input/CellKeys.h"
#include "Filters/Input/CellList.h"
#include "Filters/Input/CenterArrays.h"
#include "Filters/Input/MidsideNodes.h"

namespace dlf::filters
{
namespace
{

/// Gives a kept surface what it had in common with its soup.
void complete(Surface& surface, Soup soup)
{
  if (surface.points.size() == 0)
  {
    surface.points = soup.points;
  }
  if (surface.corners.empty())
  {
    surface.corners = std::move(soup.corners);
  }
}

/// The field, on a surface that is built or kept.
void readOnto(KeptMesh mesh, FieldInput& read, const Progress& progress)
{
  const StoredField& stored = read.field.stored;
  if (read.type() == FieldType::Scalar)
  {
    read.scalar = sampleScalar(std::move(mesh.surface), stored.columns[0], stored.layout.location);
    read.scalar.repairs = mesh.repairs;
  }
  else
  {
    read.tangent =
      projectOnto(std::move(mesh.surface), std::move(mesh.frames), read.field.samples, progress);
    read.tangent.repairs = mesh.repairs;
  }
  const Id masked = read.scalar.nonFiniteTriangles + read.tangent.nonFiniteTriangles +
    read.tangent.isotropicTriangles;
  read.meshKey = masked == 0 ? std::optional(mesh.key) : std::nullopt;
}

/// Reads the input, with the slow repairs or without.
class Reader
{
public:
  Reader(const DataSets& dataSets, const ReadOptions& options, bool cornersOnly)
    : dataSets_(dataSets)
    , options_(options)
    , cornersOnly_(cornersOnly)
  {
  }

  /// The soup, after the repairs that `key` names. Fills in the rest of the key.
  InputSurface surface(MeshKey& key) const
  {
    using Welding = SurfaceReading::Welding;
    SurfaceReading reading{options_.surface.mergePoints, key.lacksRepeatedPolygons,
      key.isWelded ? Welding::Always : Welding::OfSolids};
    reading.cornersOnly = cornersOnly_;
    reading.markQuads = options_.centerQuads;
    InputSurface read = readSurface(dataSets_, reading);
    requireTriangles(read);
    key.hash = hashOf(read.soup);
    key.options = options_.surfaceFor(read);
    return read;
  }

  /// Builds the mesh, unless it was kept.
  FieldInput field(InputSurface surface, KeptMesh mesh, const ComponentLayout& layout,
    const Progress& progress, Warnings& warnings) const
  {
    FieldInput read;
    read.surface = std::move(surface);
    read.field = readSamples(read.surface, layout, options_.field, warnings);
    progress.report(0.1);
    Soup& stored = read.surface.soup;
    read.fingerprint = options_.isTimeStep ? fingerprintOf(stored) : 0;
    Soup soup{
      stored.points, std::move(stored.corners), std::move(stored.cells), std::move(stored.quads)};
    if (isPeriodic(options_.periodic))
    {
      read.tangent = projectPeriodicField(
        std::move(soup), read.field.samples, options_.periodic, warnings, progress.part(0.1, 1));
      return read;
    }
    if (mesh.surface.twins.empty())
    {
      mesh.surface = buildSurface(std::move(soup), mesh.key.options, &mesh.repairs);
    }
    else
    {
      complete(mesh.surface, std::move(soup));
    }
    progress.report(0.55);
    readOnto(std::move(mesh), read, progress.part(0.55, 1));
    return read;
  }

private:
  const DataSets& dataSets_;
  const ReadOptions& options_;
  bool cornersOnly_;
};

bool needsSlowRepairs(const FieldInput& read, const ReadOptions& options)
{
  if (read.surface.hasSolids || isPeriodic(options.periodic))
  {
    return false;
  }
  return read.type() == FieldType::Scalar ? dlf::needsSlowRepairs(read.scalar, options.surface)
                                          : dlf::needsSlowRepairs(read.tangent, options.surface);
}

FieldInput readRepaired(const Reader& reader, const ComponentLayout& layout,
  const ReadOptions& options, std::optional<KeptMesh> kept, const Progress& progress,
  Warnings& warnings)
{
  MeshKey unrepaired;
  unrepaired.isForScalar = layout.type == FieldType::Scalar;
  if (kept && (kept->key.isForScalar != unrepaired.isForScalar || isPeriodic(options.periodic)))
  {
    kept.reset();
  }
  MeshKey key = kept ? kept->key : unrepaired;
  InputSurface surface = reader.surface(key);
  if (kept && key == kept->key)
  {
    return reader.field(std::move(surface), std::move(*kept), layout, progress, warnings);
  }
  kept.reset();
  if (key.isWelded)
  {
    surface = reader.surface(key = unrepaired);
  }
  FieldInput read = reader.field(std::move(surface), {key, {}, {}, {}}, layout, progress, warnings);
  if (!needsSlowRepairs(read, options))
  {
    return read;
  }
  const ComponentLayout settled = read.field.stored.layout;
  key.isWelded = true;
  key.lacksRepeatedPolygons =
    read.tangent.repairs.branchingEdges + read.scalar.repairs.branchingEdges > 0;
  read = {};
  surface = reader.surface(key);
  Warnings toldAlready;
  return reader.field(
    std::move(surface), {key, {}, {}, {}}, settled, progress.part(1, 1), toldAlready);
}

void warnOfUnjoinedLevels(const InputSurface& surface, bool mergePoints, Warnings& warnings)
{
  if (surface.overlappedCells > 0)
  {
    warnings.push_back(std::to_string(surface.overlappedCells) +
      " coarse cells lie partly under a finer block, so the levels overlap there and are not " +
      "joined. Apply Resample To Image first, or take one level with Extract Block.");
  }
  warnOfMisfits(mergePoints ? surface.misfitFaces : 0, warnings);
}

} // namespace

DataSets dataSetsWith(const DataSets& dataSets, const ComponentLayout& layout, Warnings& warnings)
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

// NOLINTNEXTLINE(performance-unnecessary-value-param): it frees the rest of the last step.
std::optional<KeptMesh> meshOf(std::shared_ptr<FieldInput> read)
{
  if (read == nullptr || !read->meshKey)
  {
    return std::nullopt;
  }
  const auto take = [isLast = read.use_count() == 1](auto& part)
  { return isLast ? std::move(part) : part; };
  const bool isScalar = read->type() == FieldType::Scalar;
  KeptMesh mesh{*read->meshKey, take(isScalar ? read->scalar.surface : read->tangent.surface),
    take(read->tangent.frames), isScalar ? read->scalar.repairs : read->tangent.repairs};
  if (mesh.surface.points.isSameView(read->surface.soup.points))
  {
    mesh.surface.points = {};
  }
  return mesh;
}

FieldInput readField(vtkDataObject* input, const ReadOptions& options, const Progress& progress,
  Warnings& warnings, std::optional<KeptMesh> kept)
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
  const ComponentLayout layout = chooseLayout(catalogOf(dataSets), options.field, warnings);
  dataSets = dataSetsWith(dataSets, layout, warnings);
  if (dataSets.empty())
  {
    throw InputError("No block has all the components that go with '" + layout.name +
      "'. Set Field to another array.");
  }

  const Reader reader(
    dataSets, options, readsCornersOnly(surveyNodes(dataSets, layout), layout, warnings));
  FieldInput read = readRepaired(reader, layout, options, std::move(kept), progress, warnings);
  warnOfUnjoinedLevels(read.surface, options.surface.mergePoints, warnings);
  const bool scalar = layout.type == FieldType::Scalar;
  read.surface.pointData = withCenters(
    (scalar ? read.scalar.surface : read.tangent.surface).centers, read.surface.pointData);
  if (!scalar && read.surface.hasSolids && options.surfaceFor(read.surface).creaseAngle == 180)
  {
    warnOfCreases(countPointsAtCreases(view(read.tangent)), warnings);
  }
  if (options.isTimeStep && read.surface.blocks.front().data->IsA("vtkPointSet") != 0 &&
    read.tangent.surface.points.isSameView(read.surface.soup.points))
  {
    read.tangent.surface.points = copyOf(read.tangent.surface.points);
  }
  scalar ? warnOfRepairs(read.scalar, warnings) : warnOfRepairs(read.tangent, warnings);
  if (!scalar)
  {
    warnIfNothingIsLeft(read.tangent, warnings);
  }
  return read;
}

} // namespace dlf::filters
