#pragma once

// Internal to Core; see docs/architecture.md.
//
// The filter RegionTable. Its input is the Regions or the Patches of another filter, or any part of
// them. It needs no Pipeline, since it reads no field anew; see RegionField.h.

#include "Core/Analysis/RegionSoup.h"
#include "Core/Base/Progress.h"
#include "Core/Pipeline/RegionField.h"

namespace dlf
{

struct RegionSummary
{
  /// RegionId or PatchId.
  std::string idArray;
  /// Ascending. Each column has a row for each, and the borders refer to those rows.
  std::vector<Id> ids;
  std::vector<std::pair<std::string, std::vector<double>>> columns;
  std::vector<RegionBorder> borders;
};

/// `field` is the text RegionField, if the input has it. `pieces` is called once the source has
/// listed its triangles.
RegionSummary summarizeRegions(MeshSource& source, const std::optional<std::string>& field,
  const std::function<PieceOfPoint()>& pieces, const Progress& progress, Warnings& warnings);

/// The ports Table and Borders.
void writeSummary(const RegionSummary& summary, Outputs& outputs);

/// Gives each of `size` cells the row of its id, or NaN if there is none.
void writeSummaryOnCells(const RegionSummary& summary, const Column& ids, Id size, Port& port);

} // namespace dlf
