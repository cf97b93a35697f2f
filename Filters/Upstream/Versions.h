#pragma once

// Tells whether a data object has changed, without reading its values.

#include <vtkType.h>

#include <vector>

class vtkAlgorithm;
class vtkDataObject;

namespace dlf::filters
{

struct Version
{
  /// An object and its time, or an array's buffer and its size. An array can grow, and so move,
  /// without a new time.
  const void* place;
  vtkMTimeType number;

  bool operator==(const Version& other) const
  {
    return place == other.place && number == other.number;
  }
};

using Versions = std::vector<Version>;

/// Of the arrays alone, so a shallow copy has the same. `epoch` stands for the changes that they
/// cannot show; see vtkLineFieldAlgorithm::GetInputEpoch.
Versions versionsOf(vtkDataObject* input, vtkMTimeType epoch);

/// The last change of a filter's first input, or of one of its blocks. ParaView hands a filter a
/// new shallow copy for each run, so there it is that of the original.
vtkMTimeType timeOfInput(vtkAlgorithm* filter);

} // namespace dlf::filters
