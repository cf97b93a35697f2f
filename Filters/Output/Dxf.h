#pragma once

// The text of a DXF file, by Autodesk's reference for release 12.

#include <iosfwd>
#include <string>
#include <vector>

namespace dlf::filters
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

void writeDxf(const std::vector<DxfPolyline>& polylines, std::ostream& stream);

} // namespace dlf::filters
