#include "Core/Pipeline/RegionPorts.h"

#include "Core/Analysis/RegionMeans.h"
#include "Core/Curvature/FaceCurvature.h"
#include "Core/Reading/Text.h"

#include <cmath>
#include <limits>

namespace dlf
{
namespace
{

constexpr const char* selectRegions =
  "Select the output Regions of a topology, with ComputeRegions on, or the Patches of a layout; in "
  "Python, OutputPort(topology, 'Regions').";

/// A source would advise to make a surface of points or lines, but those are just the wrong port.
Catalog catalogOfRegions(const MeshSource& source)
try
{
  return source.catalog();
}
catch (const InputError&)
{
  throw InputError(std::string("The input is empty, or has no polygons. ") + selectRegions);
}

/// Regions may carry the ids of earlier patches, or the other way round. Their own come last.
std::string idArrayOf(const Catalog& catalog)
{
  const auto found = std::find_if(catalog.rbegin(), catalog.rend(),
    [](const ArrayInfo& array)
    {
      return array.location == Location::Cells && array.components.size() == 1 &&
        (array.name == "RegionId" || array.name == "PatchId");
    });
  if (found == catalog.rend())
  {
    throw InputError(
      std::string("The input has no cell array 'RegionId' or 'PatchId'. ") + selectRegions);
  }
  return found->name;
}

/// The place of an id in an ascending list, or noId.
Id rowOfRegion(const std::vector<Id>& ids, double id)
{
  const auto found = std::lower_bound(ids.begin(), ids.end(), id);
  return found != ids.end() && *found == id ? static_cast<Id>(found - ids.begin()) : noId;
}

/// The ids that the triangles have, in ascending order.
std::vector<Id> distinctIds(const Soup& soup, const Column& ids, const std::string& name)
{
  std::vector<Id> found;
  for (Id triangle = 0; triangle < soup.triangleCount(); ++triangle)
  {
    const double id = ids[soup.cellOf(triangle)];
    if (id != std::floor(id) || std::abs(id) > std::numeric_limits<Id>::max())
    {
      throw InputError("The cell array '" + name + "' has values that are no ids. Take the " +
        "regions as they were made, without averaging or resampling their arrays.");
    }
    if (found.empty() || found.back() != id)
    {
      found.push_back(static_cast<Id>(id));
    }
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void addPrincipalColumns(
  const MeshSource& source, const RegionSoup& mesh, const RegionField& field, RegionSummary& table)
{
  std::vector<Column> noAxes;
  const Samples tensors = toSamples(storedFieldOf(source, mesh.soup, field.layout, {}, noAxes));
  constexpr std::array names{"MeanMajorValue", "MeanMinorValue", "MinimumMajorValue",
    "MaximumMajorValue", "MinimumMinorValue", "MaximumMinorValue", "TensionShare"};
  const std::size_t first = table.columns.size();
  for (const char* name : names)
  {
    table.columns.emplace_back(name, std::vector<double>());
  }
  for (const auto& [major, minor, tension] : principalMeansOfRegions(mesh, tensors, field.isLocal))
  {
    const std::array row{
      major.mean, minor.mean, major.minimum, major.maximum, minor.minimum, minor.maximum, tension};
    for (std::size_t k = 0; k < row.size(); ++k)
    {
      table.columns[first + k].second.push_back(row[k]);
    }
  }
}

/// False for ids and colours, ours or VTK's, and for angles and their like, whose sign is
/// arbitrary.
bool hasMean(const ArrayInfo& array, const ComponentLayout& field, bool arePatches)
{
  constexpr std::array own{"RegionId", "RegionArea", "RegionColor", "PatchId", "PatchArea",
    "PatchColor", "IsCritical", "IsExit", "CellKind", "FaceIndex", creaseSideArray};
  const auto isOfDirection = [&](const Source& source)
  {
    return field.type == FieldType::Direction && field.location == array.location &&
      source.array == array.name;
  };
  return array.components.size() == 1 && array.role != ArrayRole::Auxiliary &&
    !startsWith(array.name, "vtk") && !(arePatches && array.name == "Corners") &&
    std::find(own.begin(), own.end(), array.name) == own.end() &&
    std::none_of(field.sources.begin(), field.sources.end(), isOfDirection);
}

std::string nameOfMean(const ArrayInfo& array, const Catalog& catalog, const RegionSummary& table)
{
  const bool isAlsoOnPoints = array.location == Location::Cells &&
    std::any_of(catalog.begin(), catalog.end(),
      [&](const ArrayInfo& other)
      { return other.location == Location::Points && other.name == array.name; });
  std::string name = (isAlsoOnPoints ? "MeanCell" : "Mean") + array.name;
  while (std::any_of(table.columns.begin(), table.columns.end(),
    [&](const auto& column) { return column.first == name; }))
  {
    name.insert(std::string_view("Mean").size(), "Input");
  }
  return name;
}

} // namespace

RegionSummary summarizeRegions(MeshSource& source, const std::optional<std::string>& field,
  const std::function<PieceOfPoint()>& pieces, const Progress& progress, Warnings& warnings)
{
  const Catalog catalog = catalogOfRegions(source);
  RegionSummary table;
  table.idArray = idArrayOf(catalog);
  RegionSoup mesh{source.triangles({false}).soup, {}};
  const SourceArray ids = source.array(table.idArray, Location::Cells, "Input");
  table.ids = distinctIds(mesh.soup, ids.columns[0], table.idArray);
  mesh.regionCount = count(table.ids);
  mesh.regions = tabulate(mesh.soup.triangleCount(),
    [&](Id triangle)
    { return rowOfRegion(table.ids, ids.columns[0][mesh.soup.cellOf(triangle)]); });
  closeSeams(mesh, pieces());
  table.borders = findBorders(mesh);
  table.columns.emplace_back("Area", areasOfRegions(mesh));
  progress.report(0.3);

  const RegionField read = regionFieldOf(field, catalog, warnings);
  if (read.layout.type == FieldType::Tensor)
  {
    addPrincipalColumns(source, mesh, read, table);
  }
  progress.report(0.8);
  for (const ArrayInfo& array : catalog)
  {
    if (hasMean(array, read.layout, table.idArray == "PatchId") &&
      source.widthOf(array.name, array.location) == 1)
    {
      const SourceArray values = source.array(array.name, array.location, "Input");
      table.columns.emplace_back(
        nameOfMean(array, catalog, table), meansOfRegions(mesh, values.columns[0], array.location));
    }
  }
  return table;
}

void writeSummary(const RegionSummary& summary, Outputs& outputs)
{
  const PortArrays rows{outputs.port(1, "Table", true), ArrayPlace::Points};
  rows.adopt("RegionId", Buffer<Id>(summary.ids.begin(), summary.ids.end()));
  for (const auto& [name, values] : summary.columns)
  {
    rows.adopt(name.c_str(), Buffer<double>(values.begin(), values.end()));
  }
  const PortArrays borders{outputs.port(2, "Borders", true), ArrayPlace::Points};
  for (const int side : {0, 1})
  {
    borders.add(side == 0 ? "RegionA" : "RegionB", summary.borders,
      [&](const RegionBorder& border) { return summary.ids[border.regions[side]]; });
  }
  borders.add("Length", summary.borders, &RegionBorder::length);
}

void writeSummaryOnCells(const RegionSummary& summary, const Column& ids, Id size, Port& port)
{
  const Buffer<Id> rows = tabulate(size, [&](Id i) { return rowOfRegion(summary.ids, ids[i]); });
  for (const auto& column : summary.columns)
  {
    PortArrays{port, ArrayPlace::Cells}.add(column.first.c_str(), rows,
      [&](Id row)
      { return row != noId ? column.second[row] : std::numeric_limits<double>::quiet_NaN(); });
  }
}

} // namespace dlf
