#pragma once

class vtkAbstractArray;
class vtkDataSetAttributes;

namespace dlf::filters
{

/// Adds an array, and returns its index. One that had its name stays, with its role, under the
/// prefix Input. That one may be shared with the input, so it is not changed itself.
int addBesideNamesake(vtkAbstractArray* array, vtkDataSetAttributes* arrays);

} // namespace dlf::filters
