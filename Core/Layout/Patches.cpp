#include "Core/Layout/Patches.h"

#include "Core/Base/Random.h"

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

void addUp(const std::vector<Contribution>& list, std::vector<PatchMeasure>& measures)
{
  for (const Contribution& each : list)
  {
    add(each.measure, measures[each.patch]);
  }
}

} // namespace

Patches::Patches(const WebCut& cut)
  : cut_(cut)
  , mesh_(cut.web().lanes().mesh())
  , vertices_(mesh_.vertexCount())
{
  SignedSets sets(vertices_ + cut.tileCount());
  const auto unite = [&](Id a, Id b) { sets.unite(withSense(a, false), withSense(b, false)); };
  forEach(mesh_.triangleCount(),
    [&](Id t)
    {
      const Id* const v = mesh_.verticesOf(t);
      if (cut.isCut(t))
      {
        for (Id h = 3 * t; h < 3 * t + 3; ++h)
        {
          uniteAlong(h, sets);
        }
      }
      else if (mesh_.isLive(t) && !sets.areSiblings(v[0], v[1], v[2]))
      {
        unite(v[0], v[1]);
        unite(v[0], v[2]);
      }
    });
  forEach(cut.web().chordCount(),
    [&](Id chord)
    {
      for (const ChordStep& step : cut.stepsOf(chord))
      {
        if (!step.isDrawn && step.tiles[0] != noId)
        {
          unite(vertices_ + step.tiles[0], vertices_ + step.tiles[1]);
        }
      }
    });
  labels_ = sets.number();
  measures_.resize(size());
  measureFaces();
  countPoints();
}

void Patches::uniteAlong(Id halfEdge, SignedSets& sets) const
{
  const auto unite = [&](Id a, Id b) { sets.unite(withSense(a, false), withSense(b, false)); };
  const Slice<Id> tiles = cut_.tilesAlong(halfEdge);
  // A degenerate point lies in several patches, and counts to one of them.
  if (const Id vertex = mesh_.vertexAt(halfEdge);
      !cut_.web().lanes().isDegenerate(vertex) || mesh_.cornerOf(vertex) == halfEdge)
  {
    unite(vertex, vertices_ + tiles[0]);
  }
  const Id twin = mesh_.twin(halfEdge);
  if (twin == noId || twin > halfEdge || !cut_.isCut(triangleOf(twin)))
  {
    return;
  }
  const Slice<Id> others = cut_.tilesAlong(twin);
  const bool reversed = mesh_.woundAlike(halfEdge, twin);
  for (Id i = 0; i < tiles.size(); ++i)
  {
    unite(vertices_ + tiles[i], vertices_ + others[reversed ? tiles.size() - 1 - i : i]);
  }
}

// Twice the Euler characteristic is a sum: 2 for a face, -1 for each step of its rim that is open,
// and 2 for each point that no line and no boundary touches.

PatchMeasure Patches::measureTriangle(Id triangle) const
{
  const Id* const v = mesh_.verticesOf(triangle);
  const Vec3 origin = mesh_.position(v[0]);
  const Vec3 a = mesh_.position(v[1]) - origin;
  const Vec3 b = mesh_.position(v[2]) - origin;
  const double area = a.cross(b).norm() / 2;
  return {area, 2 - 3, {triangle, origin + (a + b) * (1.0 / 3)}, area};
}

PatchMeasure Patches::measureTile(Id tile) const
{
  const Slice<TilePoint> rim = cut_.rimOf(tile);
  const Vec3 origin = cut_.positionOf(rim[0].point);
  Vec3 last = Vec3::Zero();
  Vec3 sum = Vec3::Zero();
  Vec3 normal = Vec3::Zero();
  for (Id k = 1; k < rim.size(); ++k)
  {
    const Vec3 here = cut_.positionOf(rim[k].point) - origin;
    normal += last.cross(here);
    sum += last = here;
  }
  const double area = normal.norm() / 2;
  const Spot centre{cut_.triangleOfTile(tile), origin + sum / rim.size()};
  return {area, 2 - cut_.openStepsOf(tile), centre, area};
}

void Patches::measureFaces()
{
  addUp(collect<Contribution>(mesh_.triangleCount(),
          [&](Id t, std::vector<Contribution>& list)
          {
            if (mesh_.isLive(t) && !cut_.isCut(t))
            {
              add(ofTriangle(t), measureTriangle(t), list);
            }
          }),
    measures_);
  addUp(collect<Contribution>(cut_.tileCount(),
          [&](Id tile, std::vector<Contribution>& list)
          {
            for (const TilePoint at : cut_.rimOf(std::min(tile + 8, cut_.tileCount() - 1)))
            {
              cut_.prefetchPosition(at.point);
            }
            add(ofTile(tile), measureTile(tile), list);
          }),
    measures_);
}

std::vector<Spot> Patches::randomSpots(int draw) const
{
  Random random(draw);
  std::vector<Spot> spots(size(), {noId, Vec3::Zero()});
  std::vector<Id> seen(size(), 0);
  // The n-th candidate replaces the one before with a chance of 1 in n.
  const auto wins = [&](Id patch) { return random.below(++seen[patch]) == 0; };
  for (Id t = 0; t < mesh_.triangleCount(); ++t)
  {
    if (mesh_.isLive(t) && !cut_.isCut(t) && wins(ofTriangle(t)))
    {
      spots[ofTriangle(t)] = measureTriangle(t).spot;
    }
  }
  for (Id tile = 0; tile < cut_.tileCount(); ++tile)
  {
    if (wins(ofTile(tile)))
    {
      spots[ofTile(tile)] = measureTile(tile).spot;
    }
  }
  return spots;
}

void Patches::countPoints()
{
  const Web& web = cut_.web();
  for (Id vertex = 0; vertex < vertices_; ++vertex)
  {
    measures_[labels_.setOf(vertex)].twiceEuler += web.lanes().isDegenerate(vertex) ? 0 : 2;
  }
  // So far the boundary's vertices and steps have counted as open.
  for (const std::vector<LoopEdge>& loop : web.lanes().loops())
  {
    for (const LoopEdge edge : loop)
    {
      measures_[labels_.setOf(mesh_.vertexAt(edge.firstCorner()))].twiceEuler -= 2;
      for (Id i = 0, last = count(web.crossingsOn(edge.halfEdge)); i <= last; ++i)
      {
        ++measures_[along(edge.halfEdge, i)].twiceEuler;
      }
    }
  }
  // The crossing beyond a stop belongs to no line.
  for (Id chord = 0; chord < web.chordCount(); ++chord)
  {
    for (const int side : {0, 1})
    {
      const ChordEnd& end = web[chord].ends[side];
      if (web[chord].stops[side] != noId && mesh_.twin(end.halfEdge) != noId)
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
