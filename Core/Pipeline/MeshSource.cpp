#include "Core/Pipeline/MeshSource.h"

#include "Core/Base/Parallel.h"
#include "Core/Reading/InputField.h"

#include <map>

namespace dlf
{
namespace
{

bool mayHaveMidsideNodes(int type)
{
  const CellShape& shape = shapeOf(type);
  return type == cell_type::quadraticPolygon ||
    (shape.corners > 0 && shape.points != shape.corners);
}

/// What the columns of a stored field point into.
struct HeldArrays
{
  std::map<std::string, SourceArray> byName;
  Buffer<Vec3> firstAxes;
};

} // namespace

StoredField storedFieldOf(const MeshSource& source, const Soup& soup, const ComponentLayout& layout,
  const FieldOptions& options, std::vector<Column>& axes)
{
  const Location where = layout.location;
  const auto held = std::make_shared<HeldArrays>();
  const auto columnsOf = [&](const std::string& name,
                           const char* option) -> const std::vector<Column>&
  {
    SourceArray& array = held->byName[name];
    if (array.columns.empty())
    {
      array = source.array(name, where, option);
    }
    return array.columns;
  };
  StoredField stored;
  stored.layout = layout;
  stored.size = source.size(where);
  stored.owner = held;
  for (const Source& part : layout.sources)
  {
    const std::vector<Column>& columns = columnsOf(part.array, "Field");
    if (part.component >= count(columns))
    {
      throw InputError("The pieces of the input disagree on the components of '" + part.array +
        "'. Export them again, all alike.");
    }
    stored.columns.push_back(columns[part.component]);
    stored.epsilon = stored.columns.back().floats != nullptr ? 0x1p-23 : stored.epsilon;
  }

  const bool isValue = layout.type == FieldType::Scalar || layout.type == FieldType::Texture;
  const AxesSource from = isValue ? AxesSource::None : axesSourceOf(layout, options);
  if (from == AxesSource::Array)
  {
    axes = columnsOf(options.localAxes.name, "LocalAxes");
    checkWidthOfAxes(options.localAxes.name, count(axes));
  }
  else if (from == AxesSource::FirstEdges)
  {
    held->firstAxes =
      source.firstAxes(soup, layout.frame == ComponentFrame::Auto ? options.frame : layout.frame);
    if (where == Location::Points)
    {
      held->firstAxes = firstEdgesAtPoints(soup, held->firstAxes, stored.size);
    }
    const double* xyz = held->firstAxes.front().data();
    axes = {{xyz, nullptr, 3}, {xyz + 1, nullptr, 3}, {xyz + 2, nullptr, 3}};
  }
  return stored;
}

NodeSurvey surveyCells(const CellList& cells, std::int64_t points, const Visibility& visibility,
  const ComponentLayout& layout, const std::function<SourceArray(const std::string&)>& pointArray)
{
  if (cells.types == nullptr ||
    std::none_of(cells.types.get(), cells.types.get() + cells.size, mayHaveMidsideNodes))
  {
    return {};
  }
  checkCells(cells, points);
  std::vector<SourceArray> arrays;
  std::vector<Column> columns;
  if (layout.location == Location::Points && points <= std::numeric_limits<Id>::max())
  {
    for (const std::string& name : arraysOf(layout))
    {
      const SourceArray& array = arrays.emplace_back(pointArray(name));
      columns.insert(columns.end(), array.columns.begin(), array.columns.end());
    }
  }
  return reduce(cells.size, NodeSurvey(),
    [&](Id cell) -> NodeSurvey
    {
      const int type = cells.typeOf(cell);
      if (!mayHaveMidsideNodes(type) || !visibility.shows(cells, cell))
      {
        return {};
      }
      const Id size = cells.sizeOf(cell);
      const Id corners = cornerCount(type, size);
      if (corners == size || hasUnplacedNodes(type, size, cells.degreesOf(cell)))
      {
        return {0, 0, corners < size ? 1 : 0};
      }
      return surveyOfCell(size, corners, columns, [&](Id k) { return cells.point(cell, k); });
    });
}

} // namespace dlf
