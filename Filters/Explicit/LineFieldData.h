#pragma once

// A discrete line field as a data set. vtkDiscreteLineField.h describes the format.

#include "Core/Complex/PolygonField.h"

class vtkDataSet;
class vtkPolyData;

namespace dlf::filters
{

/// The array of field data that holds the version of the format.
constexpr const char* formatArray = "DiscreteLineFieldVersion";

/// True if the data set bears that array.
bool isLineFieldData(vtkDataSet* data);

struct LineFieldData
{
  PolygonField field;
  /// The data set's id of each polygon and of each pair.
  Buffer<Id> polygonCells, pairCells;
};

/// Takes polygonal data or an unstructured grid. Throws InputError for any other kind, for cells
/// that are broken or have no meaning in the format, and for a later version of it.
LineFieldData readLineField(vtkDataSet* data);

void writeLineField(const PolygonField& field, vtkPolyData* output);

} // namespace dlf::filters
