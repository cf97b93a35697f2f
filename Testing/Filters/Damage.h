#pragma once

// Small meshes and fields that are damaged at random, as files and scripts damage them.

#include "Core/Base/Random.h"
#include "Core/Mesh/Soup.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <vector>

namespace dlf::test
{

struct Model
{
  struct Cell
  {
    int type;
    std::vector<vtkIdType> points;
  };

  std::vector<Vec3> points;
  std::vector<Cell> cells;
};

/// Triangles, of any topology.
Model triangleModel(Random& random);

/// A block of cells of any one type.
Model cellModel(Random& random);

/// Leaves the indices in range and the coordinates finite.
void damageMesh(Model& model, Random& random);

/// The model must have polygons only.
vtkSmartPointer<vtkDataSet> asPolyData(const Model& model);
vtkSmartPointer<vtkDataSet> asGrid(const Model& model);

/// A flat or solid image, with some cells and points hidden.
vtkSmartPointer<vtkDataSet> blankedImage(Random& random);

/// Adds the array "S" of doubles, smooth or not, with patches of NaN, zeros, ties and extremes.
void addDamagedField(vtkDataSet* data, int components, bool onCells, Random& random);

/// Overwrites an index, an offset, a type, a count or a coordinate with nonsense.
void corrupt(vtkDataSet* data, Random& random);

} // namespace dlf::test
