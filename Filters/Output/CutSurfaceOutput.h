#pragma once

// What the outputs of the topology and of the layout have in common: points on the surface, and the
// surface cut along lines.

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

/// A vertex at the `position` of each row, with the arrays of `input` at its `stencil`.
template <class Row>
void writeVertices(const std::vector<Row>& rows, vtkPointData* input, vtkPolyData* output)
{
  const Id size = count(rows);
  output->SetPoints(pointsOf(size, [&](Id i) { return rows[i].position; }));
  output->SetVerts(
    uniformCells(arrayOf<vtkTypeInt32Array>(nullptr, size, [](Id i) { return i; }), 1));
  const auto stencils = [&](Id begin, Id end, Stencil* to)
  {
    std::transform(
      rows.begin() + begin, rows.begin() + end, to, [](const Row& row) { return row.stencil; });
  };
  transferArrays(input, {0, nullptr, size, stencils}, output->GetPointData());
}

/// The points of a RegionMesh or a PatchMesh, with their arrays.
template <class Mesh>
void writeCutPoints(
  const Mesh& mesh, const Surface& surface, vtkPointData* input, vtkPolyData* output)
{
  const Id copies = surface.vertexCount();
  transferArrays(input,
    {copies, surface.vertexPoints.empty() ? nullptr : surface.vertexPoints.data(),
      mesh.pointCount() - copies,
      [&](Id begin, Id end, Stencil* to) { mesh.writeStencils(copies + begin, copies + end, to); }},
    output->GetPointData());
  output->SetPoints(newPoints(mesh.pointCount()));
  Vec3* const positions = positionsOf(output->GetPoints());
  forEachBlock(mesh.pointCount(),
    [&](Id /*block*/, Id begin, Id end) { mesh.writePoints(begin, end, positions + begin); });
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
