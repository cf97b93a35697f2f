#pragma once

#include "Core/Mesh/Surface.h"

#include <vtkPointData.h>
#include <vtkSmartPointer.h>

namespace dlf::filters
{

/// Copies of the arrays, with a tuple for each centre after those of the points; the same arrays if
/// there are no centres. Floats and doubles get the mean of the quad's corners. Other types name
/// things, and take the value of its corner with the lowest number.
vtkSmartPointer<vtkPointData> withCenters(const QuadCenters& centers, vtkPointData* arrays);

} // namespace dlf::filters
