#pragma once

#include "Core/Reading/ComponentLayout.h"

#include <vtkDataSetAttributes.h>

namespace dlf::filters
{

/// The role of an array, from what vtkDataSetAttributes::IsArrayAnAttribute says of it.
inline ArrayInfo::Role roleOf(int attribute)
{
  switch (attribute)
  {
    case vtkDataSetAttributes::SCALARS:
      return ArrayInfo::Role::Scalars;
    case vtkDataSetAttributes::VECTORS:
    case vtkDataSetAttributes::TANGENTS:
      return ArrayInfo::Role::Vectors;
    case vtkDataSetAttributes::TENSORS:
      return ArrayInfo::Role::Tensors;
    default:
      return attribute < 0 ? ArrayInfo::Role::None : ArrayInfo::Role::Auxiliary;
  }
}

} // namespace dlf::filters
