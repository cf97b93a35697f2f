#pragma once

#include "Core/Pipeline/Movie.h"
#include "Filters/Arrays/Blocks.h"

namespace dlf::filters
{

/// For the blocks of a surface that has been read.
MeshOfStep meshOfStep(const std::vector<Block>& blocks);

/// Throws InputError if the input is empty, or all its cells are blanked.
void requireCellsInStep(vtkDataObject* input);

} // namespace dlf::filters
