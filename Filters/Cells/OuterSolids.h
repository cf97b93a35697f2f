#pragma once

// Nearly all solids are buried, and one pass can tell so without comparing faces. The hash of each
// face is folded into its lowest point by an exclusive or. An inner face comes twice, and leaves
// nothing. So only the *marked* points, where something is left, can have an outer face.

#include "Core/Base/Buffer.h"
#include "Core/Base/Random.h"
#include "Filters/Cells/SolidFaces.h"

namespace dlf::filters
{

class OuterSolids
{
public:
  /// For a checked list.
  OuterSolids(const CellList& cells, const Visibility& visibility, vtkDataSet* data);

  /// The solids that have a marked point, in order. Hidden ones are left out.
  const std::vector<Id>& cells() const { return cells_; }

  /// If true, all solids that have a face with these corners are among cells(). If false, the face
  /// is an inner one.
  bool mayBeOuter(const std::int64_t* corners, Id size) const
  {
    return marks_[placeOf(*std::min_element(corners, corners + size))] != 0;
  }

  /// The same for solids that have the same points.
  std::uint64_t hashOf(Id cell) const { return hashes_[cell]; }

private:
  /// Past the size of the table, points share places, which only marks more of them.
  std::size_t placeOf(std::int64_t point) const { return point & (marks_.size() - 1); }

  Buffer<std::uint8_t> marks_;
  Buffer<std::uint64_t> hashes_;
  std::vector<Id> cells_;
};

inline std::uint64_t hashOfPoint(std::int64_t id)
{
  return Random(id).bits();
}

} // namespace dlf::filters
