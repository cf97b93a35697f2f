#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Cells/CellShapes.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace dlf
{

/// Ids of 32 or 64 bits.
struct IdColumn
{
  const std::int64_t* wide = nullptr;
  const std::int32_t* narrow = nullptr;
  std::int64_t size = 0;
  /// Set if the ids are a copy.
  std::shared_ptr<const void> owner = {};

  std::int64_t operator[](std::int64_t i) const { return wide != nullptr ? wide[i] : narrow[i]; }

  /// Calls body(ids) with the pointer that is set, for loops that cannot afford to ask each time.
  template <class Body>
  auto withIds(const Body& body) const
  {
    return wide != nullptr ? body(wide) : body(narrow);
  }
};

/// Cell types or ghost flags, which keep their copy alive if they are one.
using SharedBytes = std::shared_ptr<const std::uint8_t[]>;

/// Cells as VTK stores them. Nothing in them can be trusted until checkCells passes.
struct CellList
{
  IdColumn offsets, connectivity;
  Id size = 0;
  /// The type of each cell; if null, all are of `type`.
  SharedBytes types = nullptr;
  int type = 0;
  /// The data set's id of the first cell.
  std::int64_t firstCell = 0;
  /// Three for each cell; null if none are stated.
  SharedBytes degrees = nullptr;

  int typeOf(Id cell) const { return types != nullptr ? types[cell] : type; }
  /// Without any points beyond those of its type: some converters call a cell linear and keep its
  /// midside nodes.
  Id sizeOf(Id cell) const { return usedPoints(typeOf(cell), offsets[cell + 1] - offsets[cell]); }
  std::int64_t point(Id cell, Id k) const { return connectivity[offsets[cell] + k]; }
  Degrees degreesOf(Id cell) const
  {
    const std::size_t at = 3 * static_cast<std::size_t>(cell);
    return degrees != nullptr && takesDegrees(typeOf(cell))
      ? Degrees{degrees[at], degrees[at + 1], degrees[at + 2]}
      : Degrees{};
  }
  bool hasValidOffsets(Id cell) const;
  bool hasSolids() const
  {
    return types != nullptr &&
      std::any_of(
        types.get(), types.get() + size, [](int each) { return shapeOf(each).dimension == 3; });
  }
};

/// For CellList::degrees. valueAt(cell, axis) reads the array HigherOrderDegrees.
SharedBytes degreesFrom(
  std::int64_t cells, const std::function<double(std::int64_t, int)>& valueAt);

/// Throws InputError, naming the first cell that is broken or uses a point out of range.
void checkCells(const CellList& cells, std::int64_t pointCount);

/// Throws LimitError past maxTriangles.
Id checkedCount(std::int64_t size, const char* what);

/// Which cells count, by VTK's ghost arrays. Each is null if it has nothing to say.
struct Visibility
{
  static constexpr int ghostCell = 1, hiddenCell = 8 | 32, hiddenPoint = 2;

  SharedBytes cellFlags = nullptr, pointFlags = nullptr;
  /// Non-zero for further cells that are to count as hidden.
  SharedBytes dropped = nullptr;

  bool matters() const
  {
    return cellFlags != nullptr || pointFlags != nullptr || dropped != nullptr;
  }
  bool hidesPoints() const { return pointFlags != nullptr; }
  /// A copy of a cell that another piece owns.
  bool isGhost(std::int64_t cell) const { return has(cellFlags, cell, ghostCell); }
  bool isHiddenCell(std::int64_t cell) const
  {
    return has(cellFlags, cell, hiddenCell) || has(dropped, cell, ~0);
  }
  bool isHiddenPoint(std::int64_t point) const { return has(pointFlags, point, hiddenPoint); }
  /// Blanked, by itself or through one of its points.
  bool isHidden(const CellList& cells, Id cell) const;
  bool shows(const CellList& cells, Id cell) const
  {
    return !isGhost(cells.firstCell + cell) && !isHidden(cells, cell);
  }

private:
  static bool has(const SharedBytes& flags, std::int64_t i, int bits)
  {
    return flags != nullptr && (flags[i] & bits) != 0;
  }
};

} // namespace dlf
