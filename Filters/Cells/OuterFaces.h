#pragma once

#include "Core/Cells/Faces.h"
#include "Filters/Cells/CellLists.h"

#include <optional>

namespace dlf::filters
{

/// Leaves out ghost and hidden cells; a ghost still covers the face of its neighbour. Of a
/// structured data set it also leaves out the cells for which `dropped` is non-zero, if that is
/// set.
Faces facesOf(vtkDataSet* data, const SharedBytes& dropped = nullptr);

/// The same for an image, a rectilinear or a structured grid. False for any other data set.
bool addStructuredFaces(vtkDataSet* data, const SharedBytes& dropped, Faces& faces);

/// Set for one of those that is a single layer of points, with no ghosts or blanks.
std::optional<GridSize> sheetOf(vtkDataSet* data);

} // namespace dlf::filters
