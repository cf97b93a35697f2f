#include "Core/Topology/Drawing.h"

#include "Core/Field/Chart.h"

namespace dlf
{

DrawnPoint pointAt(
  const Lanes& lanes, const TangentField& field, const Vec3& position, const Place& place)
{
  const Complex q =
    Interpolator(lanes.mesh().field()).between(place.triangle, place.weights, place.weights).from;
  return {position, eigenvalueOf(lanes, field, meanAt(field, place), q), field.unit * magnitude(q)};
}

DrawnPoint pointOfFace(const Decomposition& decomposition, const TangentField& field, Id face)
{
  const Lanes& lanes = decomposition.lanes;
  return pointAt(lanes, field, lanes.mesh().position(decomposition.faces.faces[face].vertex),
    placeOfFace(decomposition, face));
}

Buffer<DrawnPoint> pointsOfCrossings(const Decomposition& decomposition, const TangentField& field)
{
  const Lanes& lanes = decomposition.lanes;
  const LaneMesh& mesh = lanes.mesh();
  const Crossings& crossings = decomposition.crossings;
  Buffer<DrawnPoint> points(crossings.size());
  forEachBlock(count(points),
    [&](Id /*block*/, Id begin, Id end)
    {
      Id crossing = begin;
      Interpolator interpolator(mesh.field());
      crossings.forEachEdge(
        mesh, begin, end,
        [&](Id halfEdge)
        {
          for (const Id vertex : {mesh.vertexAt(halfEdge), mesh.vertexAt(next(halfEdge))})
          {
            mesh.prefetchPosition(vertex);
            mesh.prefetchLine(vertex);
            fetchSoon(&field.mean[std::min(vertex, count(field.mean) - 1)]);
          }
        },
        [&](Id halfEdge, std::uint64_t slots)
        {
          const Place from = mesh.placeAlong(halfEdge, 0);
          const Place to = mesh.placeAlong(halfEdge, 1);
          const EdgeValues q = interpolator.between(from.triangle, from.weights, to.weights);
          const double first = meanAt(field, from);
          const double last = meanAt(field, to);
          const SlotPositions positions = lanes.positionsOn(halfEdge);
          forEachBit(slots,
            [&](int index)
            {
              const double t = crossings.fractions.empty()
                ? (index + 0.5) / positions.slots
                : crossings.fractionOf(lanes, crossing, halfEdge);
              const Complex here = q.from + t * (q.to - q.from);
              points[crossing] = {crossings.positionOf(crossing, positions, index),
                eigenvalueOf(lanes, field, first + t * (last - first), here),
                field.unit * magnitude(here)};
              ++crossing;
            });
        });
    });
  return points;
}

Polylines drawSeparatrices(
  const Decomposition& decomposition, const TangentField& field, const Selection& selection)
{
  if (selection.separatrices.empty())
  {
    return {};
  }
  const Buffer<DrawnPoint> points = pointsOfCrossings(decomposition, field);
  Polylines lines;
  lines.offsets.resize(selection.separatrices.size());
  forEach(count(selection.separatrices),
    [&](Id s)
    {
      lines.offsets[s] = 2;
      for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
      {
        lines.offsets[s] += decomposition.runs.spans[selection.runs[i]].size - 1;
      }
    });
  countsToOffsets(lines.offsets);
  lines.points.resize(lines.offsets.back());
  lines.values.resize(lines.offsets.back());
  lines.anisotropies.resize(lines.offsets.back());
  forEachSlow(lines.size(),
    [&](Id s)
    {
      Id at = lines.offsets[s];
      const auto add = [&](const DrawnPoint& point) { setPoint(lines, at++, point); };
      add(pointOfFace(decomposition, field, selection.separatrixFaces[s]));
      for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
      {
        forEachCrossing(decomposition, selection.runs[i], i == selection.runOffsets[s],
          [&](Id crossing) { add(points[crossing]); });
      }
    });
  return lines;
}

} // namespace dlf
