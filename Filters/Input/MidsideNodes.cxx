#include "Filters/Input/MidsideNodes.h"

#include "Core/Base/Parallel.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Input/CellList.h"

#include <vtkCellType.h>

namespace dlf::filters
{
namespace
{

bool mayHaveMidsideNodes(int type)
{
  const CellShape& shape = shapeOf(type);
  return type == VTK_QUADRATIC_POLYGON || (shape.corners > 0 && shape.points != shape.corners);
}

/// The components of the layout's arrays on the points of a data set.
class NodeValues
{
public:
  NodeValues(vtkDataSet* data, const ComponentLayout& layout)
  {
    for (const std::string& name : arraysOf(layout))
    {
      vtkDataArray* array = data->GetPointData()->GetArray(name.c_str());
      // An array that is too short is refused when it is read.
      if (layout.location == Location::Points && array != nullptr &&
        array->GetNumberOfTuples() >= data->GetNumberOfPoints() &&
        data->GetNumberOfPoints() <= std::numeric_limits<Id>::max())
      {
        arrays_.push_back(contiguousArray(array));
        for (int k = 0; k < array->GetNumberOfComponents(); ++k)
        {
          columns_.push_back(columnOf(arrays_.back(), k));
        }
      }
    }
  }

  const std::vector<Column>& columns() const { return columns_; }

private:
  std::vector<vtkSmartPointer<vtkDataArray>> arrays_;
  std::vector<Column> columns_;
};

NodeSurvey surveyCell(const CellList& cells, Id cell, const NodeValues& values)
{
  const int type = cells.typeOf(cell);
  const Id size = cells.sizeOf(cell);
  const Id corners = cornerCount(type, size);
  if (corners == size || hasUnplacedNodes(type, size, cells.degreesOf(cell)))
  {
    return {0, 0, corners < size ? 1 : 0};
  }
  return surveyOfCell(size, corners, values.columns(), [&](Id k) { return cells.point(cell, k); });
}

} // namespace

NodeSurvey surveyNodes(const DataSets& dataSets, const ComponentLayout& layout)
{
  NodeSurvey survey;
  for (vtkDataSet* data : dataSets)
  {
    for (const CellList& cells : cellListsOf(data))
    {
      if (cells.types == nullptr ||
        std::none_of(cells.types.get(), cells.types.get() + cells.size, mayHaveMidsideNodes))
      {
        continue;
      }
      checkCells(cells, data->GetNumberOfPoints());
      const NodeValues values(data, layout);
      const Visibility visibility(data);
      const auto surveyIfShown = [&](Id cell)
      {
        const bool isShown = mayHaveMidsideNodes(cells.typeOf(cell)) && !visibility.isGhost(cell) &&
          !visibility.isHidden(cells, cell);
        return isShown ? surveyCell(cells, cell, values) : NodeSurvey();
      };
      survey = survey + reduce(cells.size, NodeSurvey(), surveyIfShown);
    }
  }
  return survey;
}

} // namespace dlf::filters
