#pragma once

#include "Core/Base/Progress.h"

#include <functional>
#include <string>
#include <vector>

class vtkAlgorithm;
class vtkInformationVector;

namespace dlf::filters
{

/// Runs the body of a RequestData, with a Progress that follows the algorithm's progress and abort.
/// An exception empties the outputs and, unless it is an abort, becomes a VTK error.
///
/// Returns a vtkErrorCode for the algorithm's ErrorCode. RequestData should return 1 in any case:
/// after a 0 the pipeline stops, and views go on showing the result of the run before.
unsigned long runGuarded(vtkAlgorithm* algorithm, vtkInformationVector* outputs,
  const std::function<void(const Progress&)>& body);

/// Issues each message as a VTK warning.
void warn(vtkAlgorithm* algorithm, const std::vector<std::string>& messages);

} // namespace dlf::filters
