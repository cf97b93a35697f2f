#pragma once

// For the filters whose first output is their input with other arrays.

#include <functional>

class vtkDataObject;
class vtkDataSet;
class vtkInformationVector;

namespace dlf::filters
{

/// Answers REQUEST_DATA_OBJECT: output 0 gets the class of input 0.
int makeOutputLikeInput(vtkInformationVector** inputs, vtkInformationVector* outputs);

/// Makes the output a shallow copy of the input, and calls edit(original, copy) for each data set
/// in turn. The copy may be given other arrays.
void passInput(vtkDataObject* input, vtkDataObject* output,
  const std::function<void(vtkDataObject*, vtkDataSet*)>& edit);

} // namespace dlf::filters
