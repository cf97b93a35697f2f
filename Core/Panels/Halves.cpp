#include "Core/Panels/Halves.h"

#include "Core/Field/Chart.h"
#include "Core/Mesh/Nearest.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Panels/Ground.h"

#include <map>

namespace dlf
{

Half::Half(const FieldView& whole, const MirrorPlane& mirror)
  : whole_(whole.surface)
  , mirror_(mirror)
  , size_(boundsOf(whole.surface.points).diagonal().norm())
{
  const Surface& surface = whole.surface;
  const auto heightOf = [&](Id v) {
    return liesIn(mirror, surface.points[v], size_) ? 0 : mirror.signedDistance(surface.points[v]);
  };
  // Per point of the half: the two vertices that it lies between, and the share of the second.
  struct Blend
  {
    Id first, second;
    double share;
  };
  std::vector<Blend> blends;
  Buffer<Id> numbers = filled(surface.vertexCount(), noId);
  std::map<std::pair<Id, Id>, Id> onEdges;
  const auto pointBetween = [&](Id a, Id b)
  {
    // In one order, so that both sides of a crease get the same position.
    if (precedes(surface.points[b], surface.points[a]))
    {
      std::swap(a, b);
    }
    Id& number = a == b ? numbers[a] : onEdges.try_emplace(std::minmax(a, b), noId).first->second;
    if (number == noId)
    {
      number = count(blends);
      blends.push_back({a, b, a == b ? 0 : heightOf(a) / (heightOf(a) - heightOf(b))});
    }
    return number;
  };
  Soup soup;
  std::vector<Id> polygon;
  for (Id t = 0; t < surface.triangleCount(); ++t)
  {
    const Id* const v = &surface.corners[3 * t];
    const Vec3 heights(heightOf(v[0]), heightOf(v[1]), heightOf(v[2]));
    polygon.clear();
    for (Id k = 0; k < 3 && heights.maxCoeff() > 0; ++k)
    {
      if (heights[k] >= 0)
      {
        polygon.push_back(pointBetween(v[k], v[k]));
      }
      if (heights[k] * heights[(k + 1) % 3] < 0)
      {
        polygon.push_back(pointBetween(v[k], v[(k + 1) % 3]));
      }
    }
    for (Id k = 2; k < count(polygon); ++k)
    {
      soup.corners.insert(soup.corners.end(), {polygon[0], polygon[k - 1], polygon[k]});
      soup.cells.push_back(t);
    }
  }
  Buffer<Vec3> positions(blends.size());
  forEach(count(blends),
    [&](Id p)
    {
      const auto [a, b, share] = blends[p];
      positions[p] = surface.points[a] + share * (surface.points[b] - surface.points[a]);
    });
  soup.points = Points(std::move(positions));
  // As a piece, since what the whole has left apart must stay so.
  surface_ = buildSurface(std::move(soup), {false, 180, true});
  frames_ = buildFrames(surface_);
  q_.resize(surface_.vertexCount());
  Buffer<Id> points(surface_.vertexCount());
  for (Id v = 0; v < count(q_); ++v)
  {
    const auto [a, b, share] = blends[surface_.pointOf(v)];
    const auto seen = [&](Id w)
    { return deviatorIn(frames_.at(v), whole.frames.at(w), whole.q[w]); };
    q_[v] = a == b ? seen(a) : (1 - share) * seen(a) + share * seen(b);
    q_[v] = q_[v] != 0.0 ? q_[v] : whole.q[a];
    points[v] = std::min(jointTagOf(surface, a), jointTagOf(surface, b));
  }
  // So that its creases are joined as those of the whole are.
  surface_.vertexPoints = std::move(points);
}

std::vector<Vec3> Half::own(const std::vector<Vec3>& points) const
{
  std::vector<Vec3> kept;
  std::copy_if(points.begin(), points.end(), std::back_inserter(kept),
    [&](const Vec3& p) { return mirror_.signedDistance(p) > 0 || liesIn(mirror_, p, size_); });
  return kept;
}

Id Half::sideInWhole(Id halfEdge) const
{
  const Vec3 middle = (surface_.positionAt(halfEdge) + surface_.positionAt(next(halfEdge))) / 2;
  const Id first = 3 * surface_.cellOf(triangleOf(halfEdge));
  const double near = 1e-12 * surface_.vectorBetween(halfEdge, next(halfEdge)).squaredNorm();
  for (Id h = first; h < first + 3; ++h)
  {
    if (whole_.twin(h) == noId &&
      squaredDistanceToSegment(middle, whole_.positionAt(h), whole_.positionAt(next(h))) < near)
    {
      return h;
    }
  }
  return noId;
}

Panels Half::withReflection(Panels panels) const
{
  const Rims rims(whole_, size_);
  const Id nodes = count(panels.nodes);
  const Id faces = panels.size();
  // A node on the mirror is its own image, unless a crack runs there.
  std::vector<Id> images(nodes, noId);
  for (Id f = 0; f < faces; ++f)
  {
    for (Id c = panels.offsets[f]; c < panels.offsets[f + 1]; ++c)
    {
      Id& side = panels.rimSides[c];
      const Id a = panels.corners[c];
      const Id b = panels.corners[c + 1 < panels.offsets[f + 1] ? c + 1 : panels.offsets[f]];
      const bool isOnMirror = side != noId && liesIn(mirror_, panels.nodes[a], size_) &&
        liesIn(mirror_, panels.nodes[b], size_) &&
        liesIn(mirror_, surface_.positionAt(side), size_) &&
        liesIn(mirror_, surface_.positionAt(next(side)), size_);
      side = side != noId ? sideInWhole(side) : noId;
      if (isOnMirror && (side == noId || rims.sideOf(side).isShared))
      {
        images[a] = a;
        images[b] = b;
      }
    }
  }
  for (Id node = 0; node < nodes; ++node)
  {
    if (images[node] == noId)
    {
      images[node] = count(panels.nodes);
      panels.nodes.push_back(reflected(mirror_, panels.nodes[node]));
    }
  }
  for (Id f = 0; f < faces; ++f)
  {
    const Id first = panels.offsets[f];
    const Id size = panels.offsets[f + 1] - first;
    for (Id k = size; k > 0; --k)
    {
      panels.corners.push_back(images[panels.corners[first + k % size]]);
      panels.rimSides.push_back(Id{panels.rimSides[first + k - 1]});
    }
    panels.offsets.push_back(count(panels.corners));
  }
  panels.places = {};
  panels.foldedPanels *= 2;
  return panels;
}

} // namespace dlf
