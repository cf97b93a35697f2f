#include "Core/Pipeline/SurfaceField.h"

#include "Core/Analysis/StepChecks.h"
#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Field/Creases.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Tracking/StepPair.h"

namespace dlf
{
namespace
{

class FieldReader
{
public:
  FieldReader(MeshSource& source, const Options& options, Reuse reuse, bool cornersOnly)
    : source_(source)
    , options_(options)
    , reuse_(reuse)
    , cornersOnly_(cornersOnly)
  {
  }

  /// The slow repairs wait for a sign that they are needed, or are those of the kept mesh.
  SurfaceField read(const ComponentLayout& layout, std::optional<KeptMesh> kept,
    const Progress& progress, Warnings& warnings)
  {
    MeshKey unrepaired;
    unrepaired.isForScalar = layout.type == FieldType::Scalar;
    if (kept && (kept->key.isForScalar != unrepaired.isForScalar || isPeriodic(options_.periodic)))
    {
      kept.reset();
    }
    MeshKey key = kept ? kept->key : unrepaired;
    listTriangles(key);
    if (kept && key == kept->key)
    {
      return project(std::move(*kept), layout, progress, warnings);
    }
    kept.reset();
    if (key.isWelded)
    {
      listTriangles(key = unrepaired);
    }
    SurfaceField result = project({key, {}, {}, {}}, layout, progress, warnings);
    if (mesh_.hasSolids || isPeriodic(options_.periodic) ||
      !(key.isForScalar ? needsSlowRepairs(result.scalar, options_.surface)
                        : needsSlowRepairs(result.tangent, options_.surface)))
    {
      return result;
    }
    const ComponentLayout inferred = result.field.stored.layout;
    key.isWelded = true;
    key.lacksRepeatedPolygons = result.repairs().branchingEdges > 0;
    result = {};
    listTriangles(key);
    Warnings toldAlready;
    return project({key, {}, {}, {}}, inferred, progress.part(1, 1), toldAlready);
  }

  /// Of the last reading.
  void warnOfMesh(const SurfaceField& result, Warnings& warnings) const
  {
    if (mesh_.overlappedCells > 0)
    {
      warnings.push_back(std::to_string(mesh_.overlappedCells) +
        " coarse cells lie partly under a finer block, so the levels overlap there and are not " +
        "joined. Apply Resample To Image first, or take one level with Extract Block.");
    }
    warnOfMisfits(options_.surface.mergePoints ? mesh_.misfitFaces : 0, warnings);
    if (result.type() == FieldType::Scalar)
    {
      warnOfRepairs(result.scalar, warnings);
      return;
    }
    if (mesh_.hasSolids && surfaceOptions().creaseAngle == 180)
    {
      warnOfCreases(countPointsAtCreases(view(result.tangent)), warnings);
    }
    warnOfRepairs(result.tangent, warnings);
    warnIfNothingIsLeft(result.tangent, warnings);
  }

private:
  SurfaceOptions surfaceOptions() const
  {
    return options_.cutSolids && mesh_.hasSolids ? cutAtCreases(options_.surface)
                                                 : options_.surface;
  }

  /// With the repairs that `key` names. Fills in the rest of the key.
  void listTriangles(MeshKey& key)
  {
    using Welding = MeshReading::Welding;
    mesh_ = {};
    mesh_ = source_.triangles({options_.surface.mergePoints, key.lacksRepeatedPolygons,
      key.isWelded ? Welding::Always : Welding::OfSolids, cornersOnly_, options_.centerQuads});
    key.hash = reuse_ != Reuse::Nothing ? hashOf(mesh_.soup) : 0;
    key.options = surfaceOptions();
  }

  /// Uses the soup up. Builds the surface, unless it was kept.
  SurfaceField project(
    KeptMesh built, const ComponentLayout& layout, const Progress& progress, Warnings& warnings)
  {
    Soup soup = std::exchange(mesh_.soup, {});
    SurfaceField result;
    std::vector<Column> axes;
    StoredField stored = storedFieldOf(source_, soup, layout, options_.field, axes);
    result.field =
      interpretField(std::move(stored), {soup, mesh_.hasSolids}, axes, options_.field, warnings);
    progress.report(0.1);
    if (reuse_ == Reuse::AsTimeStep)
    {
      result.fingerprint = {fingerprintOf(soup),
        static_cast<std::uint64_t>(source_.size(Location::Points)),
        static_cast<std::uint64_t>(source_.size(Location::Cells))};
    }
    const Points points = soup.points;
    if (isPeriodic(options_.periodic))
    {
      result.tangent = projectPeriodicField(
        std::move(soup), result.field.samples, options_.periodic, warnings, progress.part(0.1, 1));
    }
    else
    {
      if (built.surface.twins.empty())
      {
        built.surface = buildSurface(std::move(soup), built.key.options, &built.repairs);
      }
      else if (built.surface.points.size() == 0)
      {
        built.surface.points = points;
      }
      soup = {};
      progress.report(0.55);
      projectOntoBuilt(std::move(built), result, progress.part(0.55, 1));
    }
    result.hasPointsOfSoup = result.surface().points.isSameView(points);
    // Converted samples would be as large as all else that is kept, and few filters need them.
    result.field.samples.columns = {};
    result.field.samples.owner = nullptr;
    return result;
  }

  static void projectOntoBuilt(KeptMesh built, SurfaceField& result, const Progress& progress)
  {
    const StoredField& stored = result.field.stored;
    if (result.type() == FieldType::Scalar)
    {
      result.scalar =
        sampleScalar(std::move(built.surface), stored.columns[0], stored.layout.location);
      result.scalar.repairs = built.repairs;
    }
    else
    {
      result.tangent = projectOnto(
        std::move(built.surface), std::move(built.frames), result.field.samples, progress);
      result.tangent.repairs = built.repairs;
    }
    const Id masked = result.scalar.nonFiniteTriangles + result.tangent.nonFiniteTriangles +
      result.tangent.isotropicTriangles;
    result.meshKey = masked == 0 ? std::optional(built.key) : std::nullopt;
  }

  MeshSource& source_;
  const Options& options_;
  Reuse reuse_;
  bool cornersOnly_;
  MeshTriangles mesh_;
};

} // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): it frees the rest of the last step.
std::optional<KeptMesh> keptMeshOf(std::shared_ptr<SurfaceField> read)
{
  if (read == nullptr || !read->meshKey)
  {
    return std::nullopt;
  }
  const auto take = [isLast = read.use_count() == 1](auto& part)
  { return isLast ? std::move(part) : part; };
  KeptMesh mesh{*read->meshKey,
    take(read->type() == FieldType::Scalar ? read->scalar.surface : read->tangent.surface),
    take(read->tangent.frames), read->repairs()};
  if (read->hasPointsOfSoup)
  {
    mesh.surface.points = {};
  }
  return mesh;
}

SurfaceField readField(MeshSource& source, const Options& options, const Progress& progress,
  Warnings& warnings, Reuse reuse, std::optional<KeptMesh> kept)
{
  if (options.field.type == FieldType::Matching ||
    (options.field.type == FieldType::Auto && source.lineFieldVersion()))
  {
    SurfaceField result;
    result.field.stored.layout.type = FieldType::Matching;
    checkOptions(result.field.stored.layout, options.field, warnings);
    return result;
  }
  const ComponentLayout layout = chooseLayout(source.catalog(), options.field, warnings);
  source.keepBlocksWith(layout, warnings);
  FieldReader reader(
    source, options, reuse, readsCornersOnly(source.surveyNodes(layout), layout, warnings));
  SurfaceField result = reader.read(layout, std::move(kept), progress, warnings);
  reader.warnOfMesh(result, warnings);
  source.addCenters(result.surface().centers);
  if (reuse == Reuse::AsTimeStep && result.hasPointsOfSoup && source.lendsPoints())
  {
    result.tangent.surface.points = copyOf(result.tangent.surface.points);
    result.hasPointsOfSoup = false;
  }
  return result;
}

} // namespace dlf
