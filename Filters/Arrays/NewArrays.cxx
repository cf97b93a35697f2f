#include "Filters/Arrays/NewArrays.h"

#include "Core/Base/Buffer.h"
#include "Filters/VtkVersions.h"

namespace dlf::filters
{

void adopt(vtkAbstractArray* array, void* block, vtkIdType values)
{
  array->SetVoidArray(block, values, 0, vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction([](void* own) { freeBlock(own); });
}

void allocate(vtkAbstractArray* array, vtkIdType tuples, int components)
{
  array->SetNumberOfComponents(components);
  if (tuples > 0 && isContiguous(array))
  {
    // A VTK that was built with assertions, as Debian's is, aborts when it cannot allocate.
    const auto bytes = static_cast<std::size_t>(tuples * components * array->GetDataTypeSize());
    adopt(array, allocateBlock(bytes), tuples * components);
    return;
  }
  array->SetNumberOfTuples(tuples);
  if (array->GetNumberOfTuples() != tuples)
  {
    throw std::bad_alloc();
  }
}

} // namespace dlf::filters
