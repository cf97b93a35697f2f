#include "Core/Pipeline/SurfaceField.h"

#include "Core/Analysis/StepChecks.h"
#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Curvature/FaceCurvature.h"
#include "Core/Field/Creases.h"
#include "Core/Field/LostSamples.h"
#include "Core/Field/PeriodicSurface.h"
#include "Core/Filling/Filling.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/CenterQuads.h"
#include "Core/Tracking/StepPair.h"

namespace dlf
{
namespace
{

Mask readMask(const MeshSource& source, const Soup& soup, const Options& options)
{
  const std::string& name = options.mask.name;
  if (name.empty())
  {
    return {};
  }
  const Catalog catalog = source.catalog();
  const Location where = findArray(catalog, options.mask, "MaskArray").location;
  const int width = source.widthOf(name, where);
  if (width == 0)
  {
    throw InputError("MaskArray '" + name + "' has no values where the field is. Choose another " +
      "MaskArray, or none.");
  }
  if (width != 1)
  {
    throw InputError("MaskArray '" + name + "' has " + std::to_string(width) +
      " components, and a mask has one. Apply Extract Component first, or choose another " +
      "MaskArray.");
  }
  return {soup, source.array(name, where, "MaskArray").columns[0], where, options.maskBelow, name};
}

/// The centres are made first, so that they keep their numbers while a mask changes with time.
Surface buildShownSurface(
  Soup soup, const Mask& mask, const SurfaceOptions& options, Repairs& repairs)
{
  if (!mask.hidesAny())
  {
    return buildSurface(std::move(soup), options, &repairs);
  }
  QuadCenters centers = centerQuads(soup);
  Surface surface = buildSurface(mask.shownPart(soup, centers), options, &repairs);
  surface.centers = std::move(centers);
  return surface;
}

/// False if lost points have no position, so that only the masked surface can be built.
bool hasFinitePoints(const Soup& soup)
{
  const auto isFinite = [&](Id point) { return soup.points[point].allFinite(); };
  return std::all_of(soup.corners.begin(), soup.corners.end(), isFinite);
}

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
    warnings.insert(warnings.end(), findings_.begin(), findings_.end());
    if (result.type() == FieldType::Scalar)
    {
      warnOfRepairs(result.scalar, warnings);
      return;
    }
    // A Texture has no points until it has been smoothed.
    if (result.crossesCreases && result.type() != FieldType::Texture)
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
    key.cutsBodies = options_.cutSolids && key.options.creaseAngle == 180;
  }

  /// Uses the soup up. Builds the surface, unless it was kept.
  SurfaceField project(
    KeptMesh built, const ComponentLayout& layout, const Progress& progress, Warnings& warnings)
  {
    Soup soup = std::exchange(mesh_.soup, {});
    SurfaceField result;
    std::vector<Column> axes;
    StoredField stored = storedFieldOf(source_, soup, layout, options_.field, axes);
    const Mask mask = readMask(source_, soup, options_);
    const Soup shown = mask.hidesAny() ? mask.shownPart(soup) : Soup();
    result.field = interpretField(std::move(stored),
      {mask.hidesAny() ? shown : soup, mesh_.hasSolids}, axes, options_.field, warnings);
    progress.report(0.1);
    if (reuse_ == Reuse::AsTimeStep)
    {
      result.fingerprint = {fingerprintOf(soup),
        static_cast<std::uint64_t>(source_.size(Location::Points)),
        static_cast<std::uint64_t>(source_.size(Location::Cells))};
    }
    const Points points = soup.points;
    grid_ = layout.type == FieldType::Texture ? gridOfPicture(soup) : std::nullopt;
    findings_.clear();
    // A kept mesh brings neither its holes nor its warnings along.
    bool canBeKept = false;
    if (isPeriodic(options_.periodic))
    {
      built.surface = buildPeriodicSurface(
        std::move(soup), result.field.samples, options_.periodic, mask, warnings);
    }
    else
    {
      if (built.surface.twins.empty() || mask.hidesAny())
      {
        build(std::move(soup), mask, built);
      }
      else if (built.surface.points.size() == 0)
      {
        built.surface.points = points;
      }
      canBeKept = !cutBetweenSides(built) && !mask.hidesAny() && findings_.empty();
    }
    soup = {};
    progress.report(0.55);
    const MeshKey key = built.key;
    projectOntoBuilt(std::move(built), result, progress.part(0.55, 1));
    const Id holes = result.scalar.nonFiniteTriangles + result.tangent.nonFiniteTriangles +
      result.tangent.isotropicTriangles;
    result.meshKey = canBeKept && holes == 0 ? std::optional(key) : std::nullopt;
    result.hasPointsOfSoup = result.surface().points.isSameView(points);
    result.crossesCreases = mesh_.hasSolids && surfaceOptions().creaseAngle == 180;
    // Converted samples would be as large as all else that is kept, and few filters need them.
    result.field.samples.columns = {};
    result.field.samples.owner = nullptr;
    return result;
  }

  void build(Soup soup, const Mask& mask, KeptMesh& built)
  {
    // Being flat, it has no creases either.
    if (!mask.hidesAny() && isSoundImage(soup, mesh_.grid))
    {
      built = {built.key, surfaceOfImage(std::move(soup), mesh_.grid), {}, {}};
      return;
    }
    // A body stays one although a mask opens it.
    const bool asksWhole = built.key.cutsBodies && mask.hidesAny() && hasFinitePoints(soup);
    SharpEdges edges =
      asksWhole ? findSharpEdges(buildSurface(soup, built.key.options)) : SharpEdges::Nowhere;
    built.frames = {};
    built.surface = buildShownSurface(std::move(soup), mask, built.key.options, built.repairs);
    if (built.key.cutsBodies && !asksWhole)
    {
      edges = findSharpEdges(built.surface);
    }
    if (edges == SharpEdges::OnClosedBody)
    {
      cutEdges(built.surface, findCreases(built.surface, usualCreaseAngle));
    }
    warnOfLeaks(edges, findings_);
  }

  bool hasCreaseSides() const { return source_.widthOf(creaseSideArray, Location::Points) == 1; }

  /// Opens the creases of CurvatureTensor again, whose points have been merged. False if it has
  /// none.
  bool cutBetweenSides(KeptMesh& built) const
  {
    if (!hasCreaseSides())
    {
      return false;
    }
    const SourceArray sides = source_.array(creaseSideArray, Location::Points, "Field");
    cutEdges(built.surface, edgesBetweenSides(built.surface, sides.columns[0]));
    built.frames = {};
    return true;
  }

  void projectOntoBuilt(KeptMesh built, SurfaceField& result, const Progress& progress)
  {
    const StoredField& stored = result.field.stored;
    if (result.type() == FieldType::Scalar)
    {
      result.scalar =
        sampleScalar(std::move(built.surface), stored.columns[0], stored.layout.location);
      result.scalar.repairs = built.repairs;
      return;
    }
    const Samples& samples = result.field.samples;
    TangentField& field = result.tangent;
    if (result.type() == FieldType::Texture)
    {
      field.surface = std::move(built.surface);
      field.frames = std::move(built.frames);
      field.repairs = built.repairs;
      result.picture = projectPicture(field, {samples, count(stored.columns), std::move(grid_)},
        options_.field.smoothingRadius == 0, progress);
      return;
    }
    if (options_.fillGaps)
    {
      field.surface = std::move(built.surface);
      field.frames = std::move(built.frames);
      FilledGaps gaps = projectAndFill(field, samples, progress);
      warnOfFilling(gaps, findings_);
      field.filledVertices = std::move(gaps.vertices);
    }
    else
    {
      field = projectOnto(std::move(built.surface), std::move(built.frames), samples, progress);
    }
    field.repairs = built.repairs;
    // The zeros of a flat face are meant.
    if (!hasCreaseSides())
    {
      LostSamples lost = findLostSamples(field, samples);
      lost.inPlace = options_.fillGaps ? 0 : lost.inPlace;
      warnOfLostSamples(lost, findings_);
    }
  }

  MeshSource& source_;
  const Options& options_;
  Reuse reuse_;
  bool cornersOnly_;
  MeshTriangles mesh_;
  /// That of a Texture, from when its soup is used up until it is projected.
  std::optional<PixelGrid> grid_;
  /// Of the last reading, for warnOfMesh.
  Warnings findings_;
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
    if (!options.mask.name.empty())
    {
      warnings.emplace_back(
        "MaskArray has no effect on a Matching, whose pairs depend on all of its cells. Clear it, "
        "and mask the field that the Matching is made from.");
    }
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
