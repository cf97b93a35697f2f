#pragma once

#include "Filters/Output/NewArrays.h"

namespace dlf::filters
{

/// Tuple i is tuple(i), which gives anything with `components` values to index.
template <class Tuple>
vtkSmartPointer<vtkDoubleArray> tuplesOf(
  const char* name, Id size, int components, const Tuple& tuple)
{
  auto array = newArray<vtkDoubleArray>(name, size, components);
  double* values = array->GetPointer(0);
  forEach(size,
    [&](Id i)
    {
      const auto own = tuple(i);
      for (int k = 0; k < components; ++k)
      {
        values[vtkIdType{i} * components + k] = own[k];
      }
    });
  return array;
}

/// Symmetric tensors in VTK's order, with their components named.
template <class Tuple>
vtkSmartPointer<vtkDoubleArray> tensorsOf(const char* name, Id size, const Tuple& tensor)
{
  auto array = tuplesOf(name, size, 6, tensor);
  vtkIdType k = 0;
  for (const char* component : {"XX", "YY", "ZZ", "XY", "YZ", "XZ"})
  {
    array->SetComponentName(k++, component);
  }
  return array;
}

} // namespace dlf::filters
