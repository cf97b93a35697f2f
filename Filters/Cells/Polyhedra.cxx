#include "Filters/Cells/Polyhedra.h"

#include "Core/Base/Error.h"
#include "Filters/VtkVersions.h"

namespace dlf::filters
{

Polyhedra::Polyhedra(vtkDataSet* data)
  : pointCount_(data->GetNumberOfPoints())
{
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  const PolyhedronArrays arrays = grid != nullptr ? polyhedronArraysOf(grid) : PolyhedronArrays();
  if (arrays.faces != nullptr && arrays.facesOfCells != nullptr)
  {
    faces_ = listOf(arrays.faces);
    facesOfCells_ = listOf(arrays.facesOfCells);
    points_ = faces_.connectivity;
  }
  else if (arrays.stream != nullptr && arrays.starts != nullptr)
  {
    points_ = idsOf(arrays.stream);
    starts_ = idsOf(arrays.starts);
  }
}

bool Polyhedra::findInLists(Id cell)
{
  if (cell >= facesOfCells_.size || !facesOfCells_.hasValidOffsets(cell))
  {
    return false;
  }
  for (std::int64_t i = facesOfCells_.offsets[cell]; i < facesOfCells_.offsets[cell + 1]; ++i)
  {
    const std::int64_t face = facesOfCells_.connectivity[i];
    if (face < 0 || face >= faces_.size || !faces_.hasValidOffsets(static_cast<Id>(face)))
    {
      return false;
    }
    spans_.push_back({faces_.offsets[face], faces_.offsets[face + 1]});
  }
  return true;
}

bool Polyhedra::findInStream(Id cell)
{
  const auto isCount = [&](std::int64_t at)
  { return at >= 0 && at < points_.size && points_[at] >= 0 && points_[at] < points_.size - at; };
  if (cell >= starts_.size || !isCount(starts_[cell]))
  {
    return false;
  }
  std::int64_t at = starts_[cell];
  for (std::int64_t left = points_[at++]; left > 0; --left, at = spans_.back().end)
  {
    if (!isCount(at))
    {
      return false;
    }
    spans_.push_back({at + 1, at + 1 + points_[at]});
  }
  return true;
}

void Polyhedra::forEachFace(Id cell, const std::function<void(const Face&)>& visit)
{
  const auto require = [cell](bool holds)
  {
    if (!holds)
    {
      throw InputError("The faces of the polyhedron in cell " + std::to_string(cell) +
        " are missing or out of range. Repair the file, or export it again.");
    }
  };
  spans_.clear();
  require((starts_.size > 0 ? findInStream(cell) : findInLists(cell)) && !spans_.empty());
  for (const auto [begin, end] : spans_)
  {
    face_.clear();
    for (std::int64_t i = begin; i < end; ++i)
    {
      require(points_[i] >= 0 && points_[i] < pointCount_);
      face_.push_back(points_[i]);
    }
    visit(face_);
  }
}

} // namespace dlf::filters
