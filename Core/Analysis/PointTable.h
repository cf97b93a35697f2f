#pragma once

// Degenerate points as a plain table. The names are those of the filter DegeneratePoints, and
// docs/reference.md explains them.
//
//   dlf::PointAnalysis analysis(dlf::imageOf(columns, rows), dlf::anglesOf(radians));
//   const dlf::PointTable table = analysis.points();

#include "Core/Analysis/Analysis.h"
#include "Core/Field/Periodic.h"

namespace dlf
{

/// The values of the `Class` array; see Core/Points/LinearPart.h.
enum class PointClass : std::uint8_t
{
  Lemon = 0,
  Monstar = 1,
  Star = 2,
  Boundary = 3,
  /// A triangle that holds more than half an index.
  HigherOrder = 4
};

const char* nameOf(PointClass pointClass);

struct PointRow
{
  Vec3 position;
  /// Of unit length. The axis is tangent to the surface, and the normal of either sign.
  Vec3 axis, normal;
  /// The first rayCount() are the radial lines, as angles from the axis about the normal.
  std::array<double, 3> rayAngles;
  double robustness;
  Stencil stencil;
  /// 0 on the boundary.
  int twiceIndex;
  PointClass pointClass;
  /// The row of the point that it would cancel with, or noId.
  Id partner = noId;

  double index() const { return 0.5 * twiceIndex; }
  bool isOnBoundary() const { return pointClass == PointClass::Boundary; }
  /// The CriticalType of an inner point, and one more than the last of those on the boundary.
  int type() const;
  const char* typeName() const;

  int rayCount() const
  {
    return pointClass == PointClass::Lemon ? 1 : pointClass < PointClass::Boundary ? 3 : 0;
  }
  /// Of unit length.
  Vec3 ray(int k) const
  {
    return std::cos(rayAngles[k]) * axis + std::sin(rayAngles[k]) * normal.cross(axis);
  }
};

struct PointTable
{
  /// First those of RobustField::points, in that order, and then those on the boundary.
  Buffer<PointRow> points;
  /// A length to draw the rays with, that suits the surface and the number of points.
  double rayLength = 0;
  /// What Analysis::takeWarnings had to tell.
  Warnings warnings;
};

struct PointOptions
{
  /// Both families have the same points, but not the same axes and radial lines.
  Eigenline eigenline = Eigenline::Major;
  Threshold threshold = {};
};

PointTable findPoints(
  Analysis& analysis, const PointOptions& options = {}, const Progress& progress = {});

/// A short line along each radial line.
struct RayTable
{
  /// Two for each ray: its point, and its tip.
  Buffer<Vec3> ends;
  /// Per ray, its point's row.
  Buffer<Id> rows;
};

/// A length of 0 takes the table's.
RayTable raysOf(const PointTable& table, double length = 0);

/// How a field is put on its mesh.
struct PointFieldOptions
{
  /// Ignored if the mesh is periodic.
  SurfaceOptions surface = {};
  PeriodicAxes periodic = {};
  double smoothingRadius = 0;
};

/// An Analysis for degenerate points alone, whose mesh may therefore be periodic.
class PointAnalysis
{
public:
  /// Points that `mesh` reads in place must outlive the analysis.
  PointAnalysis(Soup mesh, const Samples& field, const PointFieldOptions& options = {},
    const Progress& progress = {});

  PointTable points(const PointOptions& options = {}, const Progress& progress = {});

private:
  friend class Tracker;

  Warnings warnings_;
  Analysis analysis_;
};

} // namespace dlf
