#include "Filters/Output/PointOutputs.h"

#include "Filters/Output/CutSurfaceOutput.h"

#include <vtkStringArray.h>
#include <vtkTable.h>

namespace dlf::filters
{
namespace
{

/// Adds arrays that have a value for each row of a list. A value is a member, or any function of
/// the row, and its type chooses that of the array.
template <class Rows>
class Columns
{
public:
  Columns(const Rows& rows, vtkFieldData* arrays)
    : rows_(rows)
    , arrays_(arrays)
  {
  }

  template <class Value>
  void add(const char* name, const Value& value) const
  {
    const auto at = [&](Id i) { return std::invoke(value, rows_[i]); };
    using Type = decltype(at(0));
    const Id size = count(rows_);
    if constexpr (std::is_same_v<Type, Vec3>)
    {
      const auto array = newArray<vtkDoubleArray>(name, size, 3);
      double* const values = array->GetPointer(0);
      forEach(size, [&](Id i) { Vec3::Map(values + std::ptrdiff_t{3} * i) = at(i); });
      put(array);
    }
    else if constexpr (std::is_same_v<Type, const char*>)
    {
      const auto array = newArray<vtkStringArray>(name, size);
      vtkStdString* const strings = array->GetPointer(0);
      forEach(size, [&](Id i) { strings[i].assign(at(i)); });
      put(array);
    }
    else
    {
      using Array = std::conditional_t<std::is_same_v<Type, double>, vtkDoubleArray, vtkIntArray>;
      put(arrayOf<Array>(name, size, at));
    }
  }

private:
  void put(vtkAbstractArray* array) const
  {
    // A flow's Velocity, for one, is worth having beside that of the point.
    if (vtkAbstractArray* input = arrays_->GetAbstractArray(array->GetName()))
    {
      std::string name = array->GetName();
      while (arrays_->HasArray(name.c_str()) != 0)
      {
        name.insert(0, "Input");
      }
      input->SetName(name.c_str());
    }
    arrays_->AddArray(array);
  }

  const Rows& rows_;
  vtkFieldData* arrays_;
};

} // namespace

void interpolateAtPoints(const PointTable& table, vtkPointData* input, vtkPointData* output)
{
  transferToRows(table.points, input, output);
}

void writePoints(const PointTable& table, vtkPolyData* output)
{
  setVertices(table.points, output);
  const Columns columns(table.points, output->GetPointData());
  columns.add("Index", &PointRow::index);
  columns.add("Type", &PointRow::type);
  columns.add("TypeName", &PointRow::typeName);
  columns.add("Class", &PointRow::pointClass);
  columns.add("ClassName", [](const PointRow& row) { return nameOf(row.pointClass); });
  columns.add("Axis", &PointRow::axis);
  columns.add("Robustness", &PointRow::robustness);
  columns.add("IsOnBoundary", &PointRow::isOnBoundary);
  output->GetPointData()->SetActiveScalars("Index");
  output->GetPointData()->SetActiveVectors("Axis");
}

void writeRays(const PointTable& table, double length, vtkPolyData* output)
{
  RayTable rays = raysOf(table, length);
  output->SetLines(cellsInTurn(count(rays.ends), 2));
  output->SetPoints(newPoints(0));
  output->GetPoints()->SetData(adoptedArray("Points", std::move(rays.ends)));
  const Columns columns(rays.rows, output->GetCellData());
  columns.add("PointId", [](Id row) { return row; });
  columns.add("Index", [&](Id row) { return table.points[row].index(); });
}

void writeTrackedStep(const TrackedStep& step, vtkPointData* arrays, double rayLength,
  vtkPolyData* points, vtkPolyData* rays)
{
  PointTable kept{{}, step.table->rayLength, {}};
  std::vector<Id> rows;
  for (const TrackedPoint& point : step.points)
  {
    rows.push_back(point.row);
    kept.points.push_back(step.table->points[point.row]);
  }
  transferArrays(arrays, {count(rows), rows.data()}, points->GetPointData());
  writePoints(kept, points);
  const Columns columns(step.points, points->GetPointData());
  columns.add("TrackId", &TrackedPoint::track);
  columns.add("Velocity", &TrackedPoint::velocity);
  columns.add("Age", &TrackedPoint::age);
  writeRays(kept, rayLength, rays);
}

void writeTracks(const TrackTable& table, vtkPolyData* output)
{
  setPositions(table.vertices, output);
  output->SetLines(consecutiveCells(table.lineOffsets));
  const Columns vertices(table.vertices, output->GetPointData());
  vertices.add("TrackId", &TrackVertex::track);
  vertices.add("Index", [&](const TrackVertex& at) { return table.tracks[at.track].index; });
  vertices.add("Time", &TrackVertex::time);
  vertices.add("Step", &TrackVertex::step);
  vertices.add("Axis", &TrackVertex::axis);
  vertices.add("Velocity", &TrackVertex::velocity);
  vertices.add("UnwrappedPosition", &TrackVertex::unwrappedPosition);

  std::vector<Id> tracks(table.lineOffsets.size() - 1);
  forEach(
    count(tracks), [&](Id line) { tracks[line] = table.vertices[table.lineOffsets[line]].track; });
  const Columns lines(tracks, output->GetCellData());
  lines.add("TrackId", [](Id track) { return track; });
  lines.add("Index", [&](Id track) { return table.tracks[track].index; });
  lines.add("StartTime", [&](Id track) { return table.tracks[track].startTime; });
  lines.add("EndTime", [&](Id track) { return table.tracks[track].endTime; });
}

void writeEvents(const TrackTable& table, vtkPolyData* output)
{
  setVertices(table.events, output);
  const Columns columns(table.events, output->GetPointData());
  columns.add("EventType", &TrackEvent::type);
  columns.add("Time", &TrackEvent::time);
  columns.add("TrackA", [](const TrackEvent& event) { return event.tracks[0]; });
  columns.add("TrackB", [](const TrackEvent& event) { return event.tracks[1]; });
}

void writeCounts(const TrackTable& table, vtkTable* output)
{
  const Columns columns(table.steps, output->GetRowData());
  columns.add("Time", &TrackedStep::time);
  columns.add("Points", [](const TrackedStep& step) { return step.wedges + step.trisectors; });
  columns.add("Wedges", &TrackedStep::wedges);
  columns.add("Trisectors", &TrackedStep::trisectors);
  columns.add(
    "Charge", [](const TrackedStep& step) { return 0.5 * (step.wedges - step.trisectors); });
  constexpr std::array names{"Births", "Annihilations", "Entries", "Exits"};
  for (std::size_t type = 0; type < names.size(); ++type)
  {
    columns.add(names[type], [=](const TrackedStep& step) { return step.events[type]; });
  }
}

} // namespace dlf::filters
