#pragma once

// Internal to Core; see docs/architecture.md.
//
// The text of a DXF file, by Autodesk's reference for release 12.

#include <iosfwd>
#include <string>
#include <vector>

namespace dlf
{

struct DxfPolyline
{
  /// Any text.
  std::string layer;
  /// Polylines of one layer with the same text here are joined where they follow each other, unless
  /// it is empty.
  std::string rib;
  /// Three coordinates for each point.
  std::vector<double> xyz;
};

/// The cell array that gives the ribs.
constexpr const char* dxfRibArray = "LineId";

/// A number as a rib, with all its digits; and as the layer that it stands for in that array.
std::string dxfRibOf(double value);
std::string dxfLayerOf(const std::string& array, double value);

/// Throws InputError if there are none, or a point is not finite.
void checkForDxf(const std::vector<DxfPolyline>& polylines);

void writeDxf(const std::vector<DxfPolyline>& polylines, std::ostream& stream);

} // namespace dlf
