#include "Core/Layout/Patches.h"

namespace dlf
{
namespace
{

/// What a run of tiles or triangles adds to one patch.
struct Contribution
{
  Id patch;
  PatchMeasure measure;
};

void add(const PatchMeasure& part, PatchMeasure& sum)
{
  sum.area += part.area;
  sum.twiceEuler += part.twiceEuler;
  if (part.spotArea > sum.spotArea)
  {
    sum.spot = part.spot;
    sum.spotArea = part.spotArea;
  }
}

void add(Id patch, const PatchMeasure& part, std::vector<Contribution>& list)
{
  if (list.empty() || list.back().patch != patch)
  {
    list.push_back({patch, {}});
  }
  add(part, list.back().measure);
}

/// Twice the Euler characteristic is a sum: 2 for a face, -1 for each side of it that is open, and
/// 2 for each point that no line and no boundary touches. This is the sum for one face.
template <class Position>
PatchMeasure measureFace(Id triangle, Id points, const Position& position, int openSides)
{
  const Vec3 origin = position(0);
  Vec3 last = position(1) - origin;
  Vec3 sum = last;
  Vec3 normal = Vec3::Zero();
  for (Id k = 2; k < points; ++k)
  {
    const Vec3 here = position(k) - origin;
    normal += last.cross(here);
    sum += last = here;
  }
  const double area = normal.norm() / 2;
  return {area, 2 - openSides, {triangle, origin + sum / points}, area};
}

} // namespace

Patches::Patches(const WebCut& cut)
  : cut_(cut)
  , triangles_(cut.web().lanes().mesh().triangleCount())
{
  const LaneMesh& mesh = cut.web().lanes().mesh();
  SignedSets sets(triangles_ + count(cut.tiles()));
  const auto unite = [&](Id a, Id b) { sets.unite(withSense(a, false), withSense(b, false)); };
  forEach(triangles_,
    [&](Id t)
    {
      // A triangle that others stand for must not count as a patch of its own.
      if (!mesh.isLive(t))
      {
        unite(t, mesh.partsIn(t).first);
        return;
      }
      if (cut.isCut(t))
      {
        unite(t, triangles_ + cut.tilesIn(t).first);
      }
      for (Id h = 3 * t; h < 3 * t + 3; ++h)
      {
        uniteAcross(h, sets);
      }
    });
  forEach(cut.web().chordCount(),
    [&](Id chord)
    {
      for (const ChordStep& step : cut.stepsOf(chord))
      {
        if (!step.isDrawn && step.tiles[0] != noId)
        {
          unite(triangles_ + step.tiles[0], triangles_ + step.tiles[1]);
        }
      }
    });
  labels_ = sets.number();
  measure();
}

Id Patches::itemAlong(Id halfEdge, Id i) const
{
  const Id triangle = triangleOf(halfEdge);
  return cut_.isCut(triangle) ? triangles_ + cut_.tilesAlong(halfEdge)[i] : triangle;
}

void Patches::uniteAcross(Id halfEdge, SignedSets& sets) const
{
  const LaneMesh& mesh = cut_.web().lanes().mesh();
  const Id twin = mesh.twin(halfEdge);
  if (twin == noId || twin > halfEdge)
  {
    return;
  }
  const Id size = cut_.isCut(triangleOf(halfEdge)) ? count(cut_.tilesAlong(halfEdge)) : 1;
  const bool reversed = size > 1 && mesh.woundAlike(halfEdge, twin);
  for (Id i = 0; i < size; ++i)
  {
    sets.unite(withSense(itemAlong(halfEdge, i), false),
      withSense(itemAlong(twin, reversed ? size - 1 - i : i), false));
  }
}

void Patches::measure()
{
  const Web& web = cut_.web();
  const LaneMesh& mesh = web.lanes().mesh();
  const auto ofTriangles = collect<Contribution>(triangles_,
    [&](Id t, std::vector<Contribution>& list)
    {
      if (mesh.isLive(t) && !cut_.isCut(t))
      {
        const auto isOpen = [&](Id k) { return mesh.twin(3 * t + k) != noId ? 1 : 0; };
        const auto position = [&](Id k) { return mesh.positionAt(3 * t + k); };
        add(ofTriangle(t), measureFace(t, 3, position, isOpen(0) + isOpen(1) + isOpen(2)), list);
      }
    });
  const auto ofTiles = collect<Contribution>(count(cut_.tiles()),
    [&](Id i, std::vector<Contribution>& list)
    {
      const Tile& tile = cut_.tiles()[i];
      const auto position = [&](Id k) { return cut_.positionOf(tile.points[k]); };
      add(
        ofTile(i), measureFace(tile.triangle, count(tile.points), position, tile.openSteps), list);
    });
  const auto ofVertices = collect<Contribution>(mesh.vertexCount(),
    [&](Id vertex, std::vector<Contribution>& list)
    {
      if (web.lanes().isOrdinary(vertex))
      {
        add(along(mesh.cornerOf(vertex), 0), {0, 2}, list);
      }
    });
  measures_.resize(size());
  for (const auto* list : {&ofTriangles, &ofTiles, &ofVertices})
  {
    for (const Contribution& each : *list)
    {
      add(each.measure, measures_[each.patch]);
    }
  }
  // The crossing beyond a stop belongs to no line.
  for (Id chord = 0; chord < web.chordCount(); ++chord)
  {
    for (const int side : {0, 1})
    {
      const ChordEnd& end = web[chord].ends[side];
      if (web[chord].stops[side] != noId && mesh.twin(end.halfEdge) != noId)
      {
        const std::vector<Id> crossings = web.crossingsOn(end.halfEdge);
        const auto i =
          std::find(crossings.begin(), crossings.end(), end.crossing) - crossings.begin();
        measures_[along(end.halfEdge, static_cast<Id>(i))].twiceEuler += 2;
      }
    }
  }
}

} // namespace dlf
