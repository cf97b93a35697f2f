#pragma once

// Internal to Core; see docs/architecture.md.
//
// Cuts the triangles that a Web or a degenerate point touches into convex *tiles*: first along the
// major chords, drawn or not, and then each strip along the drawn minor ones. The *points* of the
// cut surface are the vertices of the mesh, then the crossings, then the *meetings* of two chords.

#include "Core/Layout/Web.h"

namespace dlf
{

/// Where a drawn minor chord crosses or touches a major one.
struct Meeting
{
  Id major, minor;
  /// The major chord is drawn there too.
  bool isNode;
};

/// A point along a chord, and the step from there to the next.
struct ChordStep
{
  Id point;
  bool isDrawn = false;
  /// The tiles on its two sides. Both are noId for a minor chord that is not drawn.
  std::array<Id, 2> tiles{noId, noId};
};

/// A point on the rim of a tile, and its sides as triangulateConvex wants them.
struct TilePoint
{
  Id point;
  unsigned sides;
};

/// Part of an array.
template <class T>
struct Slice
{
  const T* first;
  Id length;

  const T* begin() const { return first; }
  const T* end() const { return first + length; }
  const T& operator[](Id i) const { return first[i]; }
  Id size() const { return length; }
};

class WebCut
{
public:
  explicit WebCut(const Web& web);

  const Web& web() const { return web_; }
  Id firstCrossing() const { return web_.lanes().mesh().vertexCount(); }
  Id firstMeeting() const { return firstCrossing() + web_.crossingCount(); }
  Id pointCount() const { return firstMeeting() + count(meetings_); }
  const Meeting& meetingAt(Id point) const { return meetings_[point - firstMeeting()]; }
  Vec3 positionOf(Id point) const
  {
    return point < firstCrossing() ? web_.lanes().mesh().position(point)
                                   : positions_[point - firstCrossing()];
  }
  Place placeOf(Id point) const;

  /// Crossings are numbered as the lines grew, and so lie all over the surface.
  void prefetchPosition(Id point) const
  {
    fetchSoon(positions_.data() + std::max(point - firstCrossing(), 0));
  }
  /// For a pass over places, whose point so many steps on is ahead(steps).
  template <class Ahead>
  void prefetchPlaces(const Ahead& ahead) const
  {
    const auto atCrossing = [&](Id steps, const auto& fetch)
    {
      if (const Id point = ahead(steps); point >= firstCrossing() && point < firstMeeting())
      {
        fetch(point - firstCrossing());
      }
    };
    const LaneMesh& mesh = web_.lanes().mesh();
    const auto triangleAt = [&](Id crossing) { return triangleOf(web_.slotOf(crossing).halfEdge); };
    atCrossing(9, [&](Id crossing) { web_.prefetchCrossing(crossing); });
    atCrossing(6, [&](Id crossing) { mesh.prefetchTriangle(triangleAt(crossing)); });
    atCrossing(3,
      [&](Id crossing)
      {
        const Surface& surface = mesh.surface();
        for (Id corner = 3 * triangleAt(crossing), k = 0; k < 3; ++k)
        {
          const Id vertex = mesh.vertexAt(corner + k);
          mesh.prefetchPosition(vertex);
          fetchSoon(surface.vertexPoints.data() + std::min(vertex, count(surface.vertexPoints)));
        }
      });
  }

  /// From side A to side B.
  Slice<ChordStep> stepsOf(Id chord) const { return slice(steps_, ofChords_[chord]); }

  Id tileCount() const { return count(tiles_); }
  /// In the winding of its triangle.
  Slice<TilePoint> rimOf(Id tile) const { return slice(rims_, tiles_[tile].rim); }
  Id triangleOfTile(Id tile) const { return tiles_[tile].triangle; }
  /// How many steps of its rim are not drawn.
  int openStepsOf(Id tile) const { return tiles_[tile].openSteps; }

  bool isCut(Id triangle) const { return cut_.contains(triangle); }
  /// The range of a triangle's tiles, which is empty unless it is cut.
  std::pair<Id, Id> tilesIn(Id triangle) const
  {
    const Run tiles = isCut(triangle) ? ofTriangles_[cut_.rank(triangle)].tiles : Run{0, 0};
    return {tiles.first, tiles.first + tiles.size};
  }
  /// The tiles along a half-edge of a cut triangle, from its origin.
  Slice<Id> tilesAlong(Id halfEdge) const
  {
    return slice(alongEdges_, ofTriangles_[cut_.rank(triangleOf(halfEdge))].edges[halfEdge % 3]);
  }

private:
  class Cutter;

  /// Where some entries of an array lie.
  struct Run
  {
    Id first, size;
  };

  struct Tile
  {
    Id triangle;
    Run rim;
    int openSteps;
  };

  struct CutTriangle
  {
    Run tiles;
    std::array<Run, 3> edges;
  };

  template <class T>
  static Slice<T> slice(const Buffer<T>& all, Run run)
  {
    return {all.data() + run.first, run.size};
  }

  void placePoints();

  const Web& web_;
  /// From the first crossing on.
  Buffer<Vec3> positions_;
  RankedSet cut_;
  Buffer<CutTriangle> ofTriangles_;
  Buffer<Run> ofChords_;
  Buffer<Meeting> meetings_;
  Buffer<ChordStep> steps_;
  Buffer<Tile> tiles_;
  Buffer<TilePoint> rims_;
  Buffer<Id> alongEdges_;
};

} // namespace dlf
