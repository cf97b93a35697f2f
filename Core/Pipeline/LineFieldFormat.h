#pragma once

// Internal to Core; see docs/architecture.md.
//
// A discrete line field as a data set. Filters/vtkDiscreteLineField.h describes the format.

#include "Core/Complex/PolygonField.h"
#include "Core/Pipeline/MeshSource.h"
#include "Core/Pipeline/Outputs.h"

namespace dlf
{

/// The array of field data that holds the version of the format.
constexpr const char* lineFieldMark = "DiscreteLineFieldVersion";

struct LineFieldData
{
  PolygonField field;
  /// The data set's id of each polygon and of each pair.
  Buffer<Id> polygonCells, pairCells;
};

/// Throws InputError for cells that are broken or have no meaning in the format, and for a later
/// version of it.
LineFieldData readLineField(MeshSource& source);

void writeLineField(PolygonField field, Outputs& outputs);

} // namespace dlf
