#pragma once

// All ranks must read their pieces in one way.

#include "Core/Pieces/Team.h"
#include "Filters/Input/Catalog.h"

namespace dlf::filters
{

/// Each rank's list of texts.
std::vector<std::vector<std::string>> shareTexts(Team& team, const std::vector<std::string>& texts);

/// chooseLayout, from the arrays of all ranks. Empty if there are none.
std::optional<ComponentLayout> chooseSharedLayout(
  Team& team, const DataSets& dataSets, const FieldOptions& options, Warnings& warnings);

} // namespace dlf::filters
