#pragma once

#include "Filters/Cells/CellLists.h"

#include <functional>

namespace dlf::filters
{

/// The faces of a data set's polyhedra. VTK's own accessors follow counts and ids blindly.
class Polyhedra
{
public:
  using Face = std::vector<std::int64_t>;

  explicit Polyhedra(vtkDataSet* data);

  /// Calls visit(points) for each face. Throws InputError if they are missing or out of range.
  void forEachFace(Id cell, const std::function<void(const Face&)>& visit);

private:
  /// The places from `begin` to `end` of a column of ids.
  struct Span
  {
    std::int64_t begin, end;
  };

  /// Fill `spans_` with the cell's faces in `points_`. False if they are damaged.
  bool findInLists(Id cell);
  bool findInStream(Id cell);

  std::int64_t pointCount_;
  /// See PolyhedronArrays; `points_` is the faces' connectivity, or the stream.
  CellList faces_, facesOfCells_;
  IdColumn points_, starts_;
  std::vector<Span> spans_;
  Face face_;
};

} // namespace dlf::filters
