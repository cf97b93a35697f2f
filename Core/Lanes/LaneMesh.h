#pragma once

#include "Core/Lanes/Boundary.h"

#include <cstring>

namespace dlf
{

/// A point of the surface.
struct Place
{
  /// A triangle of the surface, and the weights of its corners.
  Id triangle;
  Vec3 weights;
};

/// The surface, split at each degenerate point and wherever a line is tangent to an edge. Lines
/// then cross every edge, and each triangle has exactly one prong, at its *middle* corner; only
/// vertices are special.
///
/// Few triangles split, so the surface is not copied. Its vertices and triangles keep their
/// numbers, the new ones follow, and a triangle that was split is no longer *live*. Parts are wound
/// as their parent is. The field must outlive this object.
class LaneMesh
{
public:
  explicit LaneMesh(Lines lines);
  /// With the same critical faces. Where a triangle can be split in several ways, the field chooses
  /// and not the order of the positions, so a model that is turned or mirrored gets the same parts.
  static LaneMesh alikeInAnyAxes(Lines lines);
  /// The meshes of the major and the minor family, split alike; see CrossSplit.h. They differ only
  /// in their middle corners and their lines, none of which may be turned.
  static std::array<LaneMesh, 2> ofBothFamilies(Lines major, Lines minor);
  /// Halves the triangles of those two until the longest edge of each, times the angle in radians
  /// by which the lines turn within it, is below `sag`, and none is many sags wide; or until it has
  /// added `most` triangles. The critical faces stay.
  static void bisect(std::array<LaneMesh, 2>& meshes, double sag, double most);
  /// On the first of those, where one corner has both prongs: does the major one come first, in the
  /// sense of the triangle's winding?
  bool isMajorProngFirst(Id triangle) const;

  const Lines& lines() const { return lines_; }
  const FieldView& field() const { return lines_.field(); }
  const Surface& surface() const { return field().surface; }

  Id vertexCount() const { return baseVertices_ + count(vertices_); }
  /// Live or not.
  Id triangleCount() const { return count(states_); }
  bool isLive(Id triangle) const { return states_[triangle] < Split; }
  bool isForeign(Id triangle) const { return (states_[triangle] & Foreign) != 0; }
  /// The first triangle of a range that is not live, or its end.
  Id endOfLive(Id begin, Id end) const
  {
    // Eight states at a time.
    for (std::uint64_t word = 0; begin + 8 <= end; begin += 8)
    {
      std::memcpy(&word, &states_[begin], 8);
      if ((word & 0x0101010101010101U * (Split | Foreign)) != 0)
      {
        break;
      }
    }
    while (begin < end && isLive(begin))
    {
      ++begin;
    }
    return begin;
  }
  Id middle(Id triangle) const { return 3 * triangle + (states_[triangle] & 3); }
  Id parentOf(Id triangle) const
  {
    return 3 * triangle < baseCorners_ ? triangle : parents_[triangle - baseCorners_ / 3];
  }

  Id vertexAt(Id corner) const
  {
    return corner < baseCorners_ ? surface().corners[corner] : corners_[corner - baseCorners_];
  }
  /// Those of the next triangle follow, unless that is the first part.
  const Id* verticesOf(Id triangle) const
  {
    return 3 * triangle < baseCorners_ ? &surface().corners[3 * triangle]
                                       : &corners_[3 * triangle - baseCorners_];
  }
  /// Per corner, Frames::Mirrored among other bits.
  const std::uint8_t* flagsOf(Id triangle) const
  {
    return 3 * triangle < baseCorners_ ? &field().frames.flags[3 * triangle]
                                       : &mirrored_[3 * triangle - baseCorners_];
  }
  /// True if the triangle's winding runs against the sense of rotation of this corner's vertex.
  bool mirrored(Id corner) const
  {
    return corner < baseCorners_ ? field().frames.mirrored(corner)
                                 : mirrored_[corner - baseCorners_] != 0;
  }
  /// For a half-edge of a triangle that was not split. It may run either way, as on a Surface.
  Id twin(Id halfEdge) const
  {
    if (halfEdge >= baseCorners_)
    {
      return twins_[halfEdge - baseCorners_];
    }
    const Id across = surface().twin(halfEdge);
    return across == noId ? noId : partsOf(across)[0];
  }
  bool woundAlike(Id halfEdge, Id twin) const { return vertexAt(halfEdge) != vertexAt(twin); }

  /// Two steps, some time apart, that bring into the cache what a path needs to cross a triangle.
  void prefetchTriangle(Id triangle) const
  {
    const Id first = 3 * triangle;
    const Id* const twins =
      first < baseCorners_ ? &surface().twins[first] : &twins_[first - baseCorners_];
    prefetchCorners(triangle);
    fetchSoon(twins);
    fetchSoon(twins + 2);
    fetchSoon(&states_[triangle]);
  }
  void prefetchBeyond(Id triangle) const;
  /// Parts of those steps, for passes that need less.
  void prefetchCorners(Id triangle) const
  {
    fetchSoon(verticesOf(triangle));
    fetchSoon(verticesOf(triangle) + 2);
    fetchSoon(flagsOf(triangle));
  }
  void prefetchShape(Id triangle) const;
  void prefetchPosition(Id vertex) const
  {
    vertex < baseVertices_ ? surface().points.prefetch(vertex)
                           : fetchSoon(&vertices_[vertex - baseVertices_].position);
  }
  void prefetchLine(Id vertex) const
  {
    if (vertex < baseVertices_)
    {
      fetchSoon(&field().q[vertex]);
      fetchSoon(&field().frames.tilts[vertex]);
    }
    else
    {
      fetchSoon(&vertices_[vertex - baseVertices_].across.z());
    }
  }

  /// The range of the triangles that make up one of the surface.
  std::pair<Id, Id> partsIn(Id surfaceTriangle) const;
  /// The one or two half-edges that make up a half-edge of the surface, from its origin. After
  /// `bisect` there may be more, and only the first is given.
  std::array<Id, 2> partsOf(Id surfaceHalfEdge) const
  {
    const Id triangle = triangleOf(surfaceHalfEdge);
    if (!split_.contains(triangle))
    {
      return {surfaceHalfEdge, noId};
    }
    return sides_[3 * split_.rank(triangle) + surfaceHalfEdge - 3 * triangle];
  }

  Vec3 position(Id vertex) const
  {
    return vertex < baseVertices_ ? surface().points[vertex]
                                  : vertices_[vertex - baseVertices_].position;
  }
  Vec3 positionAt(Id corner) const { return position(vertexAt(corner)); }
  /// As Lines::across; zero at a degenerate point.
  Vec3 across(Id vertex) const
  {
    return vertex < baseVertices_ ? lines_.across(vertex)
                                  : vertices_[vertex - baseVertices_].across;
  }
  /// A corner of a triangle that was not split.
  Id cornerOf(Id vertex) const;
  Place placeOf(Id vertex) const;
  /// The point that lies a fraction along a half-edge, in the parent of its triangle.
  Place placeAlong(Id halfEdge, double fraction) const;

  /// Keeps triangles out of all later stages, which then stop at their edges: the halo of a piece.
  /// `foreign` is non-zero for those of the surface.
  void exclude(const Buffer<std::uint8_t>& foreign);

private:
  /// A state is the middle corner's number, plus these.
  enum State : std::uint8_t
  {
    Split = 4,
    Foreign = 8
  };

  struct NewVertex
  {
    Vec3 position, across;
    Place place;
    Id corner;
  };

  class Splitter;
  class Bisector;

  struct Unsplit
  {
  };
  LaneMesh(Lines lines, Unsplit tag);

  Lines lines_;
  Id baseVertices_, baseCorners_;
  Buffer<std::uint8_t> states_;
  RankedSet split_;
  Buffer<std::array<Id, 2>> sides_;
  // The rest describes the new vertices and triangles only.
  Buffer<NewVertex> vertices_;
  Buffer<Id> corners_, twins_, parents_;
  Buffer<std::uint8_t> mirrored_;
  /// Empty for one family.
  Buffer<std::uint8_t> majorFirst_;
};

} // namespace dlf
