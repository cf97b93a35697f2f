#pragma once

// From VTK's arrays to the tensors that Core takes.

#include "Core/Reading/InputField.h"
#include "Filters/Input/InputSurface.h"

namespace dlf::filters
{

/// A component without a name agrees with any.
bool haveSameComponents(const ArrayInfo& first, const ArrayInfo& second);

/// The named numeric arrays of the data sets, each once.
Catalog catalogOf(const DataSets& dataSets);

/// Whether the data set has the array, with the same components.
bool hasArray(vtkDataSet* data, const ArrayInfo& model);

/// The layout's columns, in place. `axes` gets those that findAxes may need.
StoredField readStored(const InputSurface& surface, ComponentLayout layout,
  const FieldOptions& options, std::vector<Column>& axes);

/// Takes a layout from chooseLayout, and infers what that left open from a sample of the values.
/// A layout that is complete stays as it is.
InputField readSamples(const InputSurface& surface, ComponentLayout layout,
  const FieldOptions& options, Warnings& warnings);

/// Adds the array, type, order and frame that were used to the output's field data.
void recordReading(const InputField& field, vtkDataObject* output);

} // namespace dlf::filters
