#include "Core/Curvature/FaceCurvature.h"

#include "Core/Base/Parallel.h"
#include "Core/Curvature/Fitting.h"
#include "Core/Curvature/FlatFaces.h"
#include "Core/Repair/Repair.h"
#include "Core/Repair/SharpEdges.h"

namespace dlf
{
namespace
{

/// The side that each corner is on. `places` are the corners' vertices before the surface was cut.
Buffer<Id> sidesOfCorners(const Surface& surface, const Buffer<Id>& places)
{
  Buffer<Id> sidesAtPlace = filled(surface.vertexCount(), 0);
  Buffer<Id> sides(places.size());
  for (Id v = 0; v < surface.vertexCount(); ++v)
  {
    const Id side = sidesAtPlace[places[surface.firstCorners[v]]]++;
    surface.forEachCorner(v, [&](FanCorner at) { sides[at.corner] = side; });
  }
  return sides;
}

} // namespace

FaceCurvature estimateOnFaces(
  Surface& surface, double creaseAngle, const CurvatureOptions& options, const Progress& progress)
{
  // Only the whole surface can tell which side is out.
  const Windings windings = chooseWindings(surface, ClosedParts::FaceOutward);
  const Buffer<Id> places = surface.corners;
  cutEdges(surface, findCreases(surface, creaseAngle));
  FlatFaces faces = findFlatFaces(surface);
  // Later filters average across what is no side. That continues a fillet's lines on a flat face,
  // but would spoil those of a shaft along all of its length.
  cutEdges(surface, faces.shoulders);
  const Buffer<Id> sides = sidesOfCorners(surface, places);
  cutEdges(surface, faces.outlines);
  progress.report(0.3);
  FaceCurvature result{fitCurvature(surface, windings, {creaseAngle, std::move(faces.flat)},
                         options, progress.part(0.3, 1)),
    Buffer<Id>(surface.vertexCount())};
  forEach(
    surface.vertexCount(), [&](Id v) { result.creaseSides[v] = sides[surface.firstCorners[v]]; });
  return result;
}

std::vector<Id> edgesBetweenSides(const Surface& surface, const Column& sides)
{
  const auto differ = [&](Id a, Id b)
  {
    const Id first = surface.pointAt(a);
    const Id second = surface.pointAt(b);
    return !surface.centers.has(std::max(first, second)) &&
      std::abs(sides[first] - sides[second]) > 0.5;
  };
  return select(count(surface.corners),
    [&](Id h)
    {
      const Id twin = surface.twin(h);
      return twin > h &&
        (surface.woundAlike(h) ? differ(h, next(twin)) || differ(next(h), twin)
                               : differ(h, twin) || differ(next(h), next(twin)));
    });
}

} // namespace dlf
