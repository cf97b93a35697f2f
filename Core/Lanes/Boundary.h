#pragma once

// Stress runs along a free edge, so noise makes its lines cross the boundary to and fro, with a
// tangency each time. Here the lines at boundary vertices are turned, by less than a tolerance, so
// that they keep their side until they are clearly on the other.

#include "Core/Base/RankedSet.h"
#include "Core/Field/Winding.h"

namespace dlf
{

/// What the walk along a boundary loop needs of a vertex. It refers to no mesh, so that the pieces
/// of a partitioned surface can pool theirs.
struct BoundaryVertex
{
  Id vertex;
  Vec3 position;
  /// Names of its two boundary edges, each shared with one other vertex.
  std::array<std::int64_t, 2> edges;
  /// The angle from each edge to the line, turning inward: in [0, π].
  std::array<double, 2> angles;
  /// Pattern::tangency of each edge.
  std::array<int, 2> tangencies;
  int prongs;
  /// True if turning inward from edges[0] is clockwise in the vertex's frame.
  bool clockwise;

  /// Set by walkBoundary: the loop, and the angle to turn the line by in the vertex's frame.
  Id loop;
  double turn;
};

/// In the order of their vertices. The edges are named by their half-edges.
std::vector<BoundaryVertex> findBoundary(const FieldView& field, Eigenline eigenline);

/// Sets `loop` and `turn`. The tolerance is in degrees, from 0 to 45.
void walkBoundary(std::vector<BoundaryVertex>& boundary, double tolerance);

/// The lines that the lanes follow: the field's, but for the turned ones.
class Lines
{
public:
  /// Refuses the turns that could move a degenerate point.
  Lines(const FieldView& field, Eigenline eigenline, const std::vector<BoundaryVertex>& boundary);

  const FieldView& field() const { return field_; }
  Eigenline eigenline() const { return eigenline_; }

  /// In the vertex's frame, of any length.
  Complex at(Id vertex) const
  {
    const Complex line = lineOf(field_.q[vertex], eigenline_);
    return onBoundary_.contains(vertex) ? times(line, turns_[onBoundary_.rank(vertex)]) : line;
  }

  /// The unit vector in the tangent plane that is perpendicular to the line.
  Vec3 across(Id vertex) const
  {
    const Complex line = at(vertex);
    return field_.frames.at(vertex).lift(Complex(-line.imag(), line.real()) / magnitude(line));
  }

  Pattern pattern(Id triangle) const
  {
    const Id* v = &field_.surface.corners[3 * triangle];
    return patternOf(field_.surface, field_.frames, triangle, {at(v[0]), at(v[1]), at(v[2])});
  }

  const RankedSet& boundaryVertices() const { return onBoundary_; }
  Id loopOf(Id vertex) const { return loops_[onBoundary_.rank(vertex)]; }

private:
  FieldView field_;
  Eigenline eigenline_;
  RankedSet onBoundary_;
  std::vector<Complex> turns_;
  std::vector<Id> loops_;
};

} // namespace dlf
