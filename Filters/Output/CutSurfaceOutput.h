#pragma once

// What the outputs of several filters have in common: points on the surface, and the surface cut
// along lines.

#include "Core/Mesh/Surface.h"
#include "Filters/Input/InputSurface.h"
#include "Filters/Output/NewArrays.h"
#include "Filters/Output/Transfer.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace dlf::filters
{

/// An array of one member of each row.
template <class Array, class Row, class Member>
vtkSmartPointer<Array> column(const char* name, const std::vector<Row>& rows, Member Row::*member)
{
  return arrayOf<Array>(name, count(rows), [&](Id i) { return rows[i].*member; });
}

/// vtkDataSetAttributes::SetScalars would remove the array that had the role.
inline void addScalars(vtkDataSetAttributes* arrays, vtkDataArray* array)
{
  arrays->SetActiveAttribute(arrays->AddArray(array), vtkDataSetAttributes::SCALARS);
}

/// Cells that take the points in their order.
inline vtkSmartPointer<vtkCellArray> cellsInTurn(Id points, Id pointsPerCell)
{
  return uniformCells(
    arrayOf<vtkTypeInt32Array>(nullptr, points, [](Id i) { return i; }), pointsPerCell);
}

/// A point at the `position` of each row.
template <class Rows>
void setPositions(const Rows& rows, vtkPolyData* output)
{
  output->SetPoints(pointsOf(count(rows), [&](Id i) { return rows[i].position; }));
}

/// The same, with a vertex on each.
template <class Rows>
void setVertices(const Rows& rows, vtkPolyData* output)
{
  setPositions(rows, output);
  output->SetVerts(cellsInTurn(count(rows), 1));
}

/// The arrays of `input` at the `stencil` of each row.
template <class Rows>
void transferToRows(const Rows& rows, vtkPointData* input, vtkPointData* output)
{
  const auto stencils = [&](Id begin, Id end, Stencil* to)
  {
    std::transform(
      rows.begin() + begin, rows.begin() + end, to, [](const auto& row) { return row.stencil; });
  };
  transferArrays(input, {0, nullptr, count(rows), stencils}, output);
}

template <class Rows>
void writeVertices(const Rows& rows, vtkPointData* input, vtkPolyData* output)
{
  setVertices(rows, output);
  transferToRows(rows, input, output->GetPointData());
}

/// The points of a RegionMesh or a PatchMesh, with their arrays. The copies of the surface's
/// vertices come last, after `beforeCopies`.
template <class Mesh>
void writeCutPoints(const Mesh& mesh, const Surface& surface, vtkPointData* input,
  vtkPolyData* output, const std::function<void()>& beforeCopies = nullptr)
{
  const Id copies = surface.vertexCount();
  const Id blends = mesh.pointCount() - copies;
  output->SetPoints(newPoints(mesh.pointCount()));
  Vec3* const positions = positionsOf(output->GetPoints());
  forEachBlock(blends,
    [&](Id /*block*/, Id begin, Id end)
    { mesh.writePoints(copies + begin, copies + end, positions + copies + begin); });
  transferArrays(input,
    {copies, surface.vertexPoints.empty() ? nullptr : surface.vertexPoints.data(), blends,
      [&](Id begin, Id end, Stencil* to) { mesh.writeStencils(copies + begin, copies + end, to); },
      beforeCopies},
    output->GetPointData());
  surface.points.withCoordinates(
    [&](const auto* xyz)
    {
      forEachBlock(copies,
        [&](Id /*block*/, Id begin, Id end)
        { std::copy(xyz + 3 * begin, xyz + 3 * end, positions[begin].data()); });
    });
}

/// The triangles that write(corners, labels, input cells or null) gives, with the arrays of their
/// cells. Returns the labels.
template <class Write>
vtkSmartPointer<vtkIntArray> writeCutTriangles(
  Id size, const Write& write, vtkCellData* input, vtkPolyData* output)
{
  const auto corners = newArray<vtkTypeInt32Array>(nullptr, 3 * size);
  auto labels = newArray<vtkIntArray>(nullptr, size);
  {
    Buffer<Id> cells(input->GetNumberOfArrays() > 0 ? size : 0);
    write(corners->GetPointer(0), labels->GetPointer(0), cells.empty() ? nullptr : cells.data());
    transferArrays(input, {size, cells.data()}, output->GetCellData());
  }
  output->SetPolys(uniformCells(corners, 3));
  return labels;
}

} // namespace dlf::filters
