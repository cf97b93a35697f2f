#pragma once

// Some solvers average stress at the corners of quadratic cells only, and leave the other nodes
// blank: zero, or NaN. Such cells must be read as linear ones.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

/// Numbers of higher-order cells.
struct NodeSurvey
{
  /// With values at all their corners, and at no other node.
  std::int64_t cornersOnly = 0;
  /// With values at all their other nodes.
  std::int64_t complete = 0;
  /// With nodes that cannot be placed, and so are not read.
  std::int64_t unplaced = 0;
};

inline NodeSurvey operator+(const NodeSurvey& a, const NodeSurvey& b)
{
  return {a.cornersOnly + b.cornersOnly, a.complete + b.complete, a.unplaced + b.unplaced};
}

/// For one cell that has more nodes than corners. Its nodes are pointAt(k), the corners first.
template <class PointAt>
NodeSurvey surveyOfCell(
  Id nodes, Id corners, const std::vector<Column>& columns, const PointAt& pointAt)
{
  Id blankCorners = 0;
  Id blankOthers = 0;
  for (Id k = 0; k < nodes; ++k)
  {
    const auto point = static_cast<Id>(pointAt(k));
    const bool isBlank = std::none_of(columns.begin(), columns.end(),
      [&](const Column& column) { return std::abs(column[point]) > 0; });
    (k < corners ? blankCorners : blankOthers) += isBlank ? 1 : 0;
  }
  return {blankCorners == 0 && blankOthers == nodes - corners ? 1 : 0, blankOthers == 0 ? 1 : 0, 0};
}

/// Whether to read all cells by their corners. Warns of any values or nodes that go unused.
bool readsCornersOnly(const NodeSurvey& survey, const ComponentLayout& layout, Warnings& warnings);

} // namespace dlf
