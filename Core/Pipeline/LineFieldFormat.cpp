#include "Core/Pipeline/LineFieldFormat.h"

#include <limits>

namespace dlf
{
namespace
{

constexpr int formatVersion = 1;

/// The values of the `CellKind` array.
enum CellKind : std::uint8_t
{
  RegularFace = 0,
  PositiveFace,
  NegativeFace,
  MatchedPair
};

void addPairOrPolygon(const CellList& cells, Id cell, Id pointCount, LineFieldData& data)
{
  const auto id = static_cast<Id>(cells.firstCell + cell);
  const auto refuse = [&](const std::string& fault)
  { throw InputError("Cell " + std::to_string(id) + " " + fault); };
  if (!cells.hasValidOffsets(cell))
  {
    refuse("has offsets that are out of range. Repair the file.");
  }
  const std::int64_t begin = cells.offsets[cell];
  const std::int64_t end = cells.offsets[cell + 1];
  const auto pointAt = [&](std::int64_t i)
  {
    if (cells.connectivity[i] < 0 || cells.connectivity[i] >= pointCount)
    {
      refuse("uses a point that is out of range. Repair the file.");
    }
    return static_cast<Id>(cells.connectivity[i]);
  };
  switch (cells.typeOf(cell))
  {
    case cell_type::emptyCell:
    case cell_type::vertex:
    case cell_type::polyVertex:
      break;
    case cell_type::line:
    case cell_type::polyLine:
      if (end - begin != 2)
      {
        refuse("is a line of " + std::to_string(end - begin) +
          " points, but a matched pair has two. Split it, as Triangulate does.");
      }
      data.field.pairs.push_back({pointAt(begin), pointAt(begin + 1)});
      data.pairCells.push_back(id);
      break;
    case cell_type::triangle:
    case cell_type::quad:
    case cell_type::polygon:
      for (std::int64_t i = begin; i < end; ++i)
      {
        data.field.corners.push_back(pointAt(i));
      }
      data.field.offsets.push_back(count(data.field.corners));
      data.polygonCells.push_back(id);
      break;
    default:
      refuse(
        "is neither a polygon nor a line, and a Matching has only those. Convert or remove it.");
  }
}

void readCentres(const std::vector<Column>& columns, LineFieldData& data)
{
  PolygonField& field = data.field;
  const auto centreOf = [&](Id cell)
  { return Vec3(columns[0][cell], columns[1][cell], columns[2][cell]); };
  // Filters that move the points leave this array behind. The lines' midpoints tell if one has.
  for (Id pair = 0; pair < count(field.pairs); ++pair)
  {
    const Vec3& a = field.points[field.pairs[pair][0]];
    const Vec3& b = field.points[field.pairs[pair][1]];
    if (!((2 * centreOf(data.pairCells[pair]) - a - b).norm() <= 1e-5 * (a.norm() + b.norm())))
    {
      return;
    }
  }
  field.centres.resize(field.pairs.empty() ? 0 : field.polygonCount());
  forEach(count(field.centres),
    [&](Id polygon)
    {
      const Vec3 centre = centreOf(data.polygonCells[polygon]);
      field.centres[polygon] = centre.allFinite() ? centre : field.centroid(polygon);
    });
}

void addArraysOfVertices(PolygonField& field, const PortArrays& arrays)
{
  const Id size = count(field.points);
  Buffer<std::uint8_t> isCritical = filled<std::uint8_t>(size, 1);
  Buffer<std::uint8_t> isExit = filled<std::uint8_t>(size, 0);
  Buffer<std::array<float, 3>> edges = filled(size, std::array<float, 3>{});
  for (const auto& [from, to] : field.pairs)
  {
    isCritical[from] = 0;
    Eigen::Vector3f::Map(edges[from].data()) =
      (field.points[to] - field.points[from]).cast<float>();
  }
  for (const Id exit : field.exits)
  {
    isCritical[exit] = 0;
    isExit[exit] = 1;
  }
  arrays.adopt("IsCritical", std::move(isCritical));
  arrays.adopt("IsExit", std::move(isExit));
  arrays.adopt("MatchedEdge", std::move(edges), ArrayRole::Vectors);
  arrays.adopt("Eigenvalue", std::move(field.values));
}

void addArraysOfCells(const PolygonField& field, const PortArrays& arrays)
{
  const Id pairs = count(field.pairs);
  const Id size = pairs + field.polygonCount();
  const Buffer<float> indices = polygonIndices(field);
  const auto indexOf = [&](Id cell) { return cell < pairs ? 0 : indices[cell - pairs]; };
  const auto kindOf = [&](Id cell) -> std::uint8_t
  {
    return cell < pairs   ? MatchedPair
      : indexOf(cell) > 0 ? PositiveFace
      : indexOf(cell) < 0 ? NegativeFace
                          : RegularFace;
  };
  arrays.fill("CellKind", size, kindOf, ArrayRole::Scalars);
  arrays.fill("FaceIndex", size, indexOf);
  arrays.fill("Center", size,
    [&](Id cell)
    {
      return cell < pairs
        ? Vec3((field.points[field.pairs[cell][0]] + field.points[field.pairs[cell][1]]) / 2)
        : field.centres[cell - pairs];
    });
}

} // namespace

LineFieldData readLineField(MeshSource& source)
{
  const WholeMesh mesh = source.wholeMesh();
  if (source.lineFieldVersion().value_or(0) > formatVersion)
  {
    throw InputError("This line field was written in a later format than version " +
      std::to_string(formatVersion) + ". Update DiscreteLineFields to read it.");
  }
  LineFieldData result;
  PolygonField& field = result.field;
  const Id pointCount = source.size(Location::Points);
  field.points = tabulate(pointCount, [&](Id i) { return mesh.points[i]; });
  for (const CellList& cells : mesh.cells)
  {
    if (cells.connectivity.size > std::numeric_limits<Id>::max() / 4)
    {
      throw LimitError("The line field has too many cells. Write it with a lower SlotsPerEdge.");
    }
    for (Id cell = 0; cell < cells.size; ++cell)
    {
      addPairOrPolygon(cells, cell, pointCount, result);
    }
  }
  if (field.polygonCount() == 0)
  {
    throw InputError("The input has no polygons, so a Matching has no surface. Give it the output "
                     "of Discrete Line Field, or polygons with lines along their edges.");
  }

  if (source.widthOf("IsExit", Location::Points) == 1)
  {
    const SourceArray exits = source.array("IsExit", Location::Points, "Field");
    field.exits = select(pointCount, [&](Id i) { return exits.columns[0][i] != 0; });
  }
  if (source.widthOf("Eigenvalue", Location::Points) == 1)
  {
    const SourceArray values = source.array("Eigenvalue", Location::Points, "Field");
    field.values = tabulate(pointCount, [&](Id i) { return values.columns[0][i]; });
  }
  if (source.widthOf("Center", Location::Cells) == 3)
  {
    readCentres(source.array("Center", Location::Cells, "Field").columns, result);
  }
  return result;
}

void writeLineField(PolygonField field, Outputs& outputs)
{
  Port& port = outputs.port(0, "Line Field", true);
  addArraysOfVertices(field, {port, ArrayPlace::Points});
  addArraysOfCells(field, {port, ArrayPlace::Cells});
  port.set(Geometry::Positions, std::move(field.points));
  port.set(Geometry::Pairs, std::move(field.pairs));
  port.set(Geometry::PolygonOffsets, std::move(field.offsets));
  port.set(Geometry::PolygonCorners, std::move(field.corners));
  port.add(ArrayPlace::FieldData, lineFieldMark, Buffer<Id>(1, formatVersion), ArrayRole::None);
}

} // namespace dlf
