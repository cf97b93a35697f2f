#pragma once

// Which arrays the blocks of an input have.

#include "Core/Reading/InputField.h"
#include "Filters/Arrays/Blocks.h"

namespace dlf::filters
{

/// A component without a name agrees with any.
bool haveSameComponents(const ArrayInfo& first, const ArrayInfo& second);

/// The named numeric arrays of the data sets, each once.
Catalog catalogOf(const DataSets& dataSets);

/// Whether the data set has the array, with the same components.
bool hasArray(vtkDataSet* data, const ArrayInfo& model);

/// The data sets that have all of the layout's arrays. Warns if others have cells that these lack.
DataSets dataSetsWith(const DataSets& dataSets, const ComponentLayout& layout, Warnings& warnings);

} // namespace dlf::filters
