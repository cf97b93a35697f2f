#include "Core/Analysis/PointTable.h"

#include "Core/Mesh/Totals.h"
#include "Core/Points/BoundaryPoints.h"
#include "Core/Points/LinearPart.h"
#include "Core/Robustness/Choices.h"
#include "Core/Robustness/Partners.h"

namespace dlf
{
namespace
{

PointRow rowAt(const Surface& surface, const Place& place, double robustness)
{
  return {inputPosition(surface, place.triangle, place.weights), Vec3::Zero(), Vec3::Zero(), {},
    robustness, stencilOf(surface, place), 0, PointClass::Boundary};
}

PointRow innerRow(const RobustField& field, const LinearParts& parts, Id i, Eigenline eigenline)
{
  const DegeneratePoint& point = field.points()[i];
  PointRow row =
    rowAt(field.tangent().surface, {point.triangle, point.weights}, field.robustness(i));
  row.twiceIndex = point.twiceIndex;
  row.partner = field.partner(i);
  LinearPart part = parts.of(i);
  if (eigenline == Eigenline::Minor)
  {
    part = {part.plane, -part.a, -part.b};
  }
  const double angle = part.axisAngle();
  row.axis = part.plane.lift(std::polar(1.0, angle));
  row.normal = part.plane.normal;
  const RadialLines lines = radialLinesOf(part.a, part.b);
  for (int k = 0; k < 3; ++k)
  {
    row.rayAngles[k] = lines.angles[k] - angle;
  }
  row.pointClass = std::abs(point.twiceIndex) > 1 ? PointClass::HigherOrder
    : point.twiceIndex < 0                        ? PointClass::Star
    : lines.count == 1                            ? PointClass::Lemon
                                                  : PointClass::Monstar;
  return row;
}

PointRow boundaryRow(const TangentField& field, const BoundaryPoint& point, Eigenline eigenline)
{
  const Id from = point.halfEdge;
  Place place{triangleOf(from), Vec3::Zero()};
  place.weights[from % 3] = 1 - point.fraction;
  place.weights[next(from) % 3] = point.fraction;
  PointRow row = rowAt(field.surface, place, field.unit * point.robustness);
  const Vec3 ahead = field.surface.vectorBetween(from, next(from)).normalized();
  row.axis = point.isMajorAhead == (eigenline == Eigenline::Major) ? ahead : Vec3(-ahead);
  row.normal = field.frames.at(field.surface.vertexAt(from)).normal;
  return row;
}

/// A solver's error may put the zero of a free edge just inside, where it is counted already.
bool isBesideInnerPoint(const Surface& surface, const LinearParts& parts, Id halfEdge)
{
  bool found = false;
  for (const Id corner : {halfEdge, next(halfEdge)})
  {
    surface.forEachCorner(surface.vertexAt(corner),
      [&](FanCorner at) { found |= parts.holdsPoint(triangleOf(at.corner)); });
  }
  return found;
}

/// Takes the positions off a list that are nearest to a point on the boundary. Returns whether each
/// of those points was named.
std::vector<bool> takeChosen(std::vector<double>& list, const char* name, const RatedField& field,
  const std::vector<BoundaryPoint>& onBoundary)
{
  const Surface& surface = field.tangent->surface;
  std::vector<bool> isChosen(onBoundary.size());
  if (list.empty() || onBoundary.empty())
  {
    return isChosen;
  }
  const LinearParts parts(view(*field.tangent), field.points);
  for (const Vec3& place : positionsIn(std::exchange(list, {}), name))
  {
    NearestOffer nearest(place, surface.box);
    for (const DegeneratePoint& point : field.points)
    {
      nearest.offer(noId, inputPosition(surface, point.triangle, point.weights));
    }
    for (Id i = 0; i < count(onBoundary); ++i)
    {
      if (!isBesideInnerPoint(surface, parts, onBoundary[i].halfEdge))
      {
        nearest.offer(i, boundaryRow(*field.tangent, onBoundary[i], Eigenline::Major).position);
      }
    }
    if (nearest.best() != noId)
    {
      isChosen[nearest.best()] = true;
    }
    else
    {
      list.insert(list.end(), place.data(), place.data() + 3);
    }
  }
  return isChosen;
}

std::shared_ptr<const TangentField> projected(Soup mesh, const Samples& samples,
  const PointFieldOptions& options, Warnings& warnings, const Progress& progress)
{
  if (!(options.smoothingRadius >= 0))
  {
    throw InputError("SmoothingRadius is not a length. Set it to 0 or more.");
  }
  const double share = options.smoothingRadius > 0 ? 0.2 : 1;
  TangentField field = isPeriodic(options.periodic)
    ? projectPeriodicField(
        std::move(mesh), samples, options.periodic, warnings, progress.part(0, share))
    : projectField(std::move(mesh), samples, options.surface, progress.part(0, share));
  warnOfRepairs(field, warnings);
  smoothAndWarn(field, options.smoothingRadius, warnings, progress.part(share, 1));
  return std::make_shared<const TangentField>(std::move(field));
}

} // namespace

const char* nameOf(PointClass pointClass)
{
  constexpr std::array names{"Lemon", "Monstar", "Star", "Boundary", "Higher order"};
  return names[static_cast<std::size_t>(pointClass)];
}

int PointRow::type() const
{
  return isOnBoundary() ? static_cast<int>(CriticalType::Regular) + 1
                        : static_cast<int>(typeOfFace(2 - twiceIndex, false));
}

const char* PointRow::typeName() const
{
  return isOnBoundary() ? "Boundary point" : nameOf(static_cast<CriticalType>(type()));
}

PointTable findPoints(Analysis& analysis, const PointOptions& options, const Progress& progress)
{
  const TangentField& tangent = analysis.field();
  const RatedField& rated = analysis.ratedField(progress.part(0, 0.35));
  // A point on the boundary has no index. So like a threshold, the lists only show or hide it.
  const std::vector<BoundaryPoint> swaps = findBoundaryPoints(tangent);
  Threshold inside = options.threshold;
  const std::vector<bool> stays = takeChosen(inside.keepNear, "KeepNear", rated, swaps);
  const std::vector<bool> goes = takeChosen(inside.removeNear, "RemoveNear", rated, swaps);
  const auto field = analysis.robustField(inside, progress.part(0.35, 0.7));
  const Surface& surface = tangent.surface;
  const LinearParts parts(field->view(), field->points(), tangent.grain);

  const double level = analysis.levelOf(options.threshold);
  std::vector<PointRow> onBoundary;
  for (Id i = 0; i < count(swaps); ++i)
  {
    const PointRow row = boundaryRow(tangent, swaps[i], options.eigenline);
    if (stays[i] && goes[i])
    {
      throw chosenTwice(row.position);
    }
    if (stays[i] ||
      (!goes[i] && swaps[i].robustness >= level &&
        !isBesideInnerPoint(surface, parts, swaps[i].halfEdge)))
    {
      onBoundary.push_back(row);
    }
  }
  progress.report(0.75);

  const Id inner = count(field->points());
  PointTable table{Buffer<PointRow>(inner + onBoundary.size()), 0, {}};
  forEachSlow(
    inner, [&](Id i) { table.points[i] = innerRow(*field, parts, i, options.eigenline); });
  std::copy(onBoundary.begin(), onBoundary.end(), table.points.begin() + inner);
  const double area = totalArea(surface);
  // A third of the points' mean distance, so that few rays touch.
  table.rayLength = std::sqrt(area) * std::min(0.045, 0.33 / std::sqrt(inner + 1.0));
  progress.report(1);
  table.warnings = analysis.takeWarnings();
  return table;
}

RayTable raysOf(const PointTable& table, double length)
{
  if (!(length >= 0 && std::isfinite(length)))
  {
    throw InputError("RayLength is not a length. Set it to 0 or more.");
  }
  length = length > 0 ? length : table.rayLength;
  Buffer<Id> offsets(table.points.size());
  forEach(count(offsets), [&](Id i) { offsets[i] = table.points[i].rayCount(); });
  countsToOffsets(offsets);
  RayTable rays{Buffer<Vec3>(std::size_t{2} * offsets.back()), Buffer<Id>(offsets.back())};
  forEach(count(table.points),
    [&](Id i)
    {
      const PointRow& row = table.points[i];
      for (Id ray = offsets[i]; ray < offsets[i + 1]; ++ray)
      {
        rays.rows[ray] = i;
        rays.ends[2 * ray] = row.position;
        rays.ends[2 * ray + 1] = row.position + length * row.ray(ray - offsets[i]);
      }
    });
  return rays;
}

PointAnalysis::PointAnalysis(
  Soup mesh, const Samples& field, const PointFieldOptions& options, const Progress& progress)
  : analysis_(projected(std::move(mesh), field, options, warnings_, progress), field.epsilon)
{
}

PointTable PointAnalysis::points(const PointOptions& options, const Progress& progress)
{
  PointTable table = findPoints(analysis_, options, progress);
  table.warnings.insert(table.warnings.begin(), warnings_.begin(), warnings_.end());
  warnings_.clear();
  return table;
}

} // namespace dlf
