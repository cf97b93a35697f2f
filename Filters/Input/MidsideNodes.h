#pragma once

#include "Core/Reading/NodeSurvey.h"
#include "Filters/Input/InputSurface.h"

namespace dlf::filters
{

/// The data sets have the layout's arrays. Throws InputError for broken cells.
NodeSurvey surveyNodes(const DataSets& dataSets, const ComponentLayout& layout);

} // namespace dlf::filters
