#pragma once

// What the user is shown of a Morse-Smale decomposition, as plain tables.

#include "Core/Base/Buffer.h"
#include "Core/Base/Vector.h"
#include "Core/Complex/Sectors.h"

namespace dlf
{

/// The values of the `Type` array.
enum class CriticalType : std::uint8_t
{
  Wedge = 0,
  Trisector = 1,
  CriticalVertex = 2,
  Centre = 3,
  Saddle = 4,
  HigherOrder = 5,
  OuterTangency = 6,
  InnerTangency = 7,
  /// A member of a merged face with c = 2.
  Regular = 8
};

CriticalType typeOfFace(int unmatchedEdges, bool isOnBoundary);
const char* nameOf(CriticalType type);

/// A point as a blend of input points; the weights add up to 1.
struct Stencil
{
  std::array<Id, 3> points;
  std::array<double, 3> weights;
};

struct CriticalCell
{
  Id id = noId;
  double index = 0;
  CriticalType type = CriticalType::Regular;
  bool isOnBoundary = false;
  double robustness = 0;
  Vec3 position = Vec3::Zero();
  Stencil stencil{};
  /// The position of the degenerate point that it would cancel with, or NaN.
  Vec3 partner = Vec3::Constant(NAN);
};

struct Separatrix
{
  Id id, source, destination;
  EndType endType;
};

/// Points with a value each. Line i has those from offsets[i] to offsets[i + 1].
struct Polylines
{
  Buffer<Id> offsets = Buffer<Id>(1, 0);
  Buffer<Vec3> points;
  Buffer<double> values;
  /// Per point, in the tensor's units. Empty for a line field that has no tensors.
  Buffer<double> anisotropies = {};

  Id size() const { return count(offsets) - 1; }
};

/// The length along each line, at each of its points.
Buffer<double> arcLengths(const Polylines& lines);

/// Cuts each line off at a length; 0 is no limit.
void shorten(Polylines& lines, double length);

/// What to compute beside the critical cells. The tables of the rest stay empty.
struct WantedParts
{
  bool separatrices = true, regions = true;
  /// Above 0, regions merge until so many are left, and no minimum area applies.
  Id numberOfRegions = 0;
};

struct RegionTable
{
  std::vector<double> areas;
  /// Small numbers that differ between neighbours.
  std::vector<int> colors;
};

/// Colours the regions greedily. A pair may repeat, or name one region twice.
std::vector<int> colorRegions(Id regions, const std::vector<std::array<Id, 2>>& neighbours);

} // namespace dlf
