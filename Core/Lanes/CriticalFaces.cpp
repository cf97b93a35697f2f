#include "Core/Lanes/CriticalFaces.h"

#include "Core/Base/Buckets.h"

namespace dlf
{
namespace
{

/// Tells corners apart by position alone.
Vec3 beside(const LaneMesh& mesh, Id corner)
{
  return mesh.positionAt(next(corner)) + mesh.positionAt(previous(corner));
}

struct Found
{
  FaceOrder order;
  CriticalFace face;
  int unmatchedEdges;
};

void examine(const Lanes& lanes, Id vertex, std::vector<Found>& found)
{
  const LaneMesh& mesh = lanes.mesh();
  int prongs = 0;
  bool live = false;
  Id last = noId;
  const bool inner = forEachCornerInSense(mesh, vertex,
    [&](FanCorner at)
    {
      prongs += hasProng(mesh, at.corner) ? 1 : 0;
      live |= mesh.isLive(triangleOf(at.corner));
      last = at.exit();
    });
  const int unmatchedEdges = prongs + (inner ? 0 : 1);
  if (live && unmatchedEdges != 2)
  {
    found.push_back(
      {faceOrder(lanes, vertex), {vertex, inner ? noId : loopAlong(mesh, last)}, unmatchedEdges});
  }
}

/// A radix sort by the cells of the Morton code; only those in one cell are compared.
Buffer<Id> sorted(const std::vector<Found>& found)
{
  using Keyed = std::array<Id, 2>;
  Buffer<Keyed> items(found.size());
  forEach(count(items), [&](Id i) { items[i] = {static_cast<Id>(found[i].order.cell), i}; });
  for (int shift = 0; shift < 30; shift += 10)
  {
    const Keyed* const from = items.data();
    items = distribute<Keyed>(
      count(items), 1024, [=](Id i) { return from[i][0] >> shift & 1023; },
      [=](Id i) {
        return from[i];
      }).items;
  }
  Buffer<Id> order(items.size());
  for (Id begin = 0, end = 0; begin < count(items); begin = end)
  {
    for (; end < count(items) && items[end][0] == items[begin][0]; ++end)
    {
      order[end] = items[end][1];
    }
    std::sort(order.begin() + begin, order.begin() + end,
      [&](Id a, Id b) { return found[a].order < found[b].order; });
  }
  return order;
}

} // namespace

Id loopAlong(const LaneMesh& mesh, Id halfEdge)
{
  // A new vertex lies between two of the surface, on the same loop.
  const Place place = mesh.placeOf(mesh.vertexAt(halfEdge));
  Id nearest = 0;
  place.weights.maxCoeff(&nearest);
  return mesh.lines().loopOf(mesh.surface().vertexAt(3 * place.triangle + nearest));
}

bool FaceOrder::operator<(const FaceOrder& other) const
{
  return cell != other.cell      ? cell < other.cell
    : position != other.position ? precedes(position, other.position)
                                 : precedes(beside, other.beside);
}

FaceOrder faceOrder(const Lanes& lanes, Id vertex)
{
  const LaneMesh& mesh = lanes.mesh();
  FaceOrder order{0, mesh.position(vertex), beside(mesh, mesh.cornerOf(vertex))};
  forEachCornerInSense(mesh, vertex,
    [&](FanCorner at)
    {
      const Vec3 here = beside(mesh, at.corner);
      order.beside = precedes(here, order.beside) ? here : order.beside;
    });
  // A Morton code. The odd scale keeps points of symmetry off the borders of its cells.
  const Vec3 cell =
    (order.position - lanes.bounds().min()) * (1021.37 / lanes.bounds().sizes().maxCoeff());
  for (int bit = 29; bit >= 0; --bit)
  {
    order.cell = order.cell << 1 | (static_cast<unsigned>(cell[bit % 3] + 0.3183) >> (bit / 3) & 1);
  }
  return order;
}

CriticalFaces findCriticalFaces(const Lanes& lanes)
{
  // An inner vertex of the surface always has two prongs.
  const LaneMesh& mesh = lanes.mesh();
  const Buffer<Id> boundary = mesh.lines().boundaryVertices().members();
  const Id offset = mesh.surface().vertexCount() - count(boundary);
  const std::vector<Found> found = collectTasks<Found>(mesh.vertexCount() - offset,
    [&](Id i, std::vector<Found>& list)
    { examine(lanes, i < count(boundary) ? boundary[i] : i + offset, list); });

  const Buffer<Id> order = sorted(found);

  CriticalFaces result;
  result.faces.resize(found.size());
  result.offsets.resize(found.size());
  forEach(count(found),
    [&](Id f)
    {
      result.faces[f] = found[order[f]].face;
      result.offsets[f] = found[order[f]].unmatchedEdges;
    });
  countsToOffsets(result.offsets);
  result.prongs.resize(result.offsets.back());
  forEach(count(found),
    [&](Id f)
    {
      const auto first = result.prongs.begin() + result.offsets[f];
      auto last = first;
      if (result.faces[f].loop != noId)
      {
        *last++ = noId;
      }
      const bool inner = forEachCornerInSense(mesh, result.faces[f].vertex,
        [&](FanCorner at)
        {
          if (hasProng(mesh, at.corner))
          {
            *last++ = at.corner;
          }
        });
      if (inner)
      {
        const auto lower = [&](Id a, Id b) { return precedes(beside(mesh, a), beside(mesh, b)); };
        std::rotate(first, std::min_element(first, last, lower), last);
      }
    });
  return result;
}

} // namespace dlf
