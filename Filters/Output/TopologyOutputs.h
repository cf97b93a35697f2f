#pragma once

// The three outputs of vtkLineFieldTopology.

#include "Core/Topology/Tables.h"

#include <functional>

class vtkCellData;
class vtkIntArray;
class vtkPointData;
class vtkPolyData;

namespace dlf
{
class RegionMesh;
struct Topology;
} // namespace dlf

namespace dlf::filters
{

struct InputSurface;

/// The cells' stencils index `input`, which may be null.
void writeCriticalCells(
  const std::vector<CriticalCell>& cells, vtkPointData* input, vtkPolyData* output);

/// With ArcLength, Length, and the lines' values as Eigenvalue.
void writeLines(Polylines lines, vtkPolyData* output);

void writeSeparatrices(
  const std::vector<Separatrix>& separatrices, Polylines lines, vtkPolyData* output);

/// Adds `regionIds`, which has a value per cell, and the arrays that follow from it.
void writeRegionArrays(vtkIntArray* regionIds, const RegionTable& regions, vtkPolyData* output);

/// The triangles and their arrays; writeRegions adds the points.
void writeRegionCells(
  const RegionMesh& mesh, const Topology& topology, vtkCellData* input, vtkPolyData* output);

/// Calls `onceCut` when all that is left to write needs neither the field nor the triangles.
void writeRegions(const Topology& topology, const InputSurface& input, vtkPolyData* output,
  const std::function<void()>& onceCut);

/// What the regions take, with the input's arrays.
double bytesPerCutPoint(vtkPointData* input);
double bytesPerRegionTriangle(vtkCellData* input);

/// Throws LimitError if regions of this size do not fit in memory.
void requireRoomForRegions(Id points, Id triangles, const InputSurface& input);

} // namespace dlf::filters
