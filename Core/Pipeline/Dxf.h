#pragma once

// Internal to Core; see docs/architecture.md.
//
// The text of a DXF file, by Autodesk's reference for release 12.

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace dlf
{

/// A member of a panel mesh is a LINE, as programs for frames read it, and a panel is a 3DFACE.
enum class DxfEntity
{
  Polyline,
  Member,
  Panel
};

/// The cell arrays that mark those two. A cell has the mark unless its value is NaN.
constexpr const char* dxfMemberArray = "MemberId";
constexpr const char* dxfPanelArray = "PanelId";

/// What a cell of a VTK type is stored as, if at all.
std::optional<DxfEntity> dxfEntityOf(int type, std::int64_t size, bool isMember, bool isPanel);

struct DxfPolyline
{
  /// Any text.
  std::string layer;
  /// Polylines of one layer with the same text here are joined where they follow each other, unless
  /// it is empty.
  std::string rib;
  /// Three coordinates for each point.
  std::vector<double> xyz;
  DxfEntity entity = DxfEntity::Polyline;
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
