#pragma once

// Internal to Core; see docs/architecture.md.
//
// Cuts the triangles that a Web touches into convex *tiles*: first along the major chords, drawn or
// not, and then each strip along the drawn minor ones. The *points* of the cut surface are the
// vertices of the mesh, then the crossings, then the *meetings* of two chords.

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

struct Tile
{
  Id triangle;
  /// In the triangle's winding; and for each, the sides as triangulateConvex wants them.
  std::vector<Id> points;
  std::vector<unsigned> sides;
  /// How many steps of its rim are neither drawn nor on the boundary.
  int openSteps = 0;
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
  Vec3 positionOf(Id point) const;
  Place placeOf(Id point) const;

  /// From side A to side B.
  const std::vector<ChordStep>& stepsOf(Id chord) const { return steps_[chord]; }

  const std::vector<Tile>& tiles() const { return tiles_; }
  bool isCut(Id triangle) const { return cut_.contains(triangle); }
  /// The range of a cut triangle's tiles.
  std::pair<Id, Id> tilesIn(Id triangle) const
  {
    return {firstTiles_[cut_.rank(triangle)], firstTiles_[cut_.rank(triangle) + 1]};
  }
  /// The tiles along a half-edge of a cut triangle, from its origin.
  const std::vector<Id>& tilesAlong(Id halfEdge) const
  {
    return alongEdges_[3 * cut_.rank(triangleOf(halfEdge)) + halfEdge % 3];
  }

private:
  class Cutter;

  const Web& web_;
  RankedSet cut_;
  std::vector<Meeting> meetings_;
  std::vector<std::vector<ChordStep>> steps_;
  std::vector<Tile> tiles_;
  Buffer<Id> firstTiles_;
  std::vector<std::vector<Id>> alongEdges_;
};

} // namespace dlf
