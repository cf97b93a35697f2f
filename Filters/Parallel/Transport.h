#pragma once

// All that needs MPI. A build without it has these functions too, and refuses to run on several
// ranks.

#include "Core/Pieces/Team.h"
#include "Filters/Input/InputSurface.h"

class vtkMultiProcessController;

namespace dlf::filters
{

/// Null if there is no controller, or just one rank.
std::unique_ptr<Team> teamOf(vtkMultiProcessController* controller);

Team::Bytes packDataSets(const DataSets& dataSets);
DataSets unpackDataSets(Team::Bytes bytes);

} // namespace dlf::filters
