#include "CInterface/ArraySource.h"

#include "Core/Analysis/Arrays.h"
#include "Core/Cells/Triangles.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Pipeline/Outputs.h"
#include "Core/Reading/CellAxes.h"
#include "Core/Repair/CenterQuads.h"
#include "Core/Repair/Weld.h"

#include <limits>

namespace dlf::c
{
namespace
{

IdColumn columnOf(Buffer<Id> ids)
{
  const auto owner = std::make_shared<const Buffer<Id>>(std::move(ids));
  return {nullptr, owner->data(), count(*owner), owner};
}

SharedBytes typesOf(const ArrayView& given)
{
  const Buffer<Id> numbers = given.indices(256, "Give VTK's numbers of cell types.");
  const auto checked = [&](Id cell)
  {
    if (const int dimension = shapeOf(numbers[cell]).dimension; dimension < 0 || dimension > 2)
    {
      throw InputError("Cell " + std::to_string(cell) + " has the type " +
        std::to_string(numbers[cell]) + ". Give 2D cells, and of a solid its faces.");
    }
    return static_cast<std::uint8_t>(numbers[cell]);
  };
  const auto types =
    std::make_shared<const Buffer<std::uint8_t>>(tabulate(count(numbers), checked));
  return {types, types->data()};
}

bool isOfSolid(const Points& centres, Id cell)
{
  return cell < centres.size() && centres[cell].allFinite();
}

MeshTriangles requirePolygons(MeshTriangles mesh)
{
  if (mesh.soup.triangleCount() == 0)
  {
    throw InputError("The input has no polygons. Give cells with three or more points.");
  }
  return mesh;
}

} // namespace

ArraySource::ArraySource(lf_input given)
  : input_(std::move(given))
  , mesh_(input_.mesh())
{
}

Buffer<Id> ArraySource::nodes() const
{
  const Id points = mesh_.points.rows();
  return mesh_.nodes.indices(points,
    "There are " + std::to_string(points) + " points: check that the indices count from 0.");
}

CellList ArraySource::cells() const
{
  CellList list{{}, columnOf(nodes()), size(Location::Cells), nullptr, cell_type::polygon};
  list.offsets = columnOf(mesh_.offsets
      ? mesh_.offsets->indices(static_cast<Id>(list.connectivity.size) + 1,
          "Give offsets from 0 to the number of nodes.")
      : tabulate(list.size + 1, [&](Id cell) { return cell * mesh_.nodes.columns(); }));
  list.types = mesh_.types ? typesOf(*mesh_.types) : nullptr;
  if (const ArrayView* degrees = input_.find("HigherOrderDegrees", Location::Cells);
      degrees != nullptr && degrees->columns() == 3)
  {
    list.degrees = degreesFrom(list.size,
      [&](std::int64_t cell, int axis) { return degrees->at(static_cast<Id>(cell), axis); });
  }
  if (mesh_.offsets)
  {
    checkCells(list, size(Location::Points));
  }
  return list;
}

Points ArraySource::solids() const
{
  const Points centres = mesh_.solids ? mesh_.solids->points() : Points();
  return select(centres.size(), [&](Id cell) { return isOfSolid(centres, cell); }).empty()
    ? Points()
    : centres;
}

NodeSurvey ArraySource::surveyNodes(const ComponentLayout& layout) const
{
  const auto pointArray = [&](const std::string& name)
  { return array(name, Location::Points, "Field"); };
  return mesh_.types ? surveyCells(cells(), size(Location::Points), {}, layout, pointArray)
                     : NodeSurvey();
}

MeshTriangles ArraySource::triangles(const MeshReading& reading)
{
  MeshTriangles result;
  Soup& soup = result.soup;
  if (const auto& image = mesh_.image)
  {
    soup = imageOf(image->columns, image->rows, image->spacingX, image->spacingY, image->origin);
    result.grid = {image->columns, image->rows, true};
    if (reading.markQuads)
    {
      markAllQuads(soup);
    }
    return result;
  }
  soup.points = mesh_.points.points();
  const Points centres = solids();
  if (!mesh_.offsets && mesh_.nodes.columns() == 3)
  {
    // Repeated triangles are left to buildSurface.
    soup.corners = nodes();
  }
  else if (centres.size() == 0 && !reading.dropRepeatedPolygons && !reading.cornersOnly)
  {
    addTriangles(cells(), nullptr, soup, reading.markQuads);
  }
  else
  {
    const CellList list = cells();
    const ArrayView* const firstFaces = input_.find(firstFacesArray, Location::Cells);
    const Buffer<Id> firsts = firstFaces != nullptr && firstFaces->columns() == 1
      ? firstFaces->indices(list.size, "Give the number of a cell.")
      : Buffer<Id>();
    Faces faces;
    for (Id cell = 0; cell < list.size; ++cell)
    {
      if (shapeOf(list.typeOf(cell)).dimension == 2)
      {
        faces.add(list, cell, isOfSolid(centres, cell));
        faces.cells.back() =
          !firsts.empty() && isOfSolid(centres, cell) && isOfSolid(centres, firsts[cell])
          ? firsts[cell]
          : cell;
      }
    }
    const SolidsOfFaces byCentre{
      [&](Id cell) { return hashOf(centres[cell]); }, [&](Id cell) { return centres[cell]; }};
    return requirePolygons(trianglesOf(
      reading.cornersOnly ? cornersOf(faces) : std::move(faces), soup.points, byCentre, reading));
  }
  if (reading.welds(false))
  {
    soup.points = weldedPoints(soup);
  }
  return requirePolygons(std::move(result));
}

WholeMesh ArraySource::wholeMesh()
{
  if (mesh_.image)
  {
    throw InputError(
      "A Matching is made of polygons and lines, which an image lacks. Choose another FieldType.");
  }
  return {mesh_.points.points(), {cells()}};
}

int ArraySource::widthOf(const std::string& name, Location where) const
{
  return input_.widthOf(name, where);
}

SourceArray ArraySource::array(const std::string& name, Location where, const char* option) const
{
  // It throws if there is no such array.
  findArray(catalog(), {name, where}, option);
  const ArrayView& values = input_.named(name, where)->values;
  values.requireRows(size(where), where == Location::Points ? "points" : "cells");
  return values.allColumns();
}

Buffer<Vec3> ArraySource::firstAxes(const Soup& /*soup*/, ComponentFrame frame) const
{
  if (mesh_.image)
  {
    return filled(size(Location::Cells), Vec3(mesh_.image->spacingX, 0, 0));
  }
  const CellList list = cells();
  const Points points = mesh_.points.points();
  const Points centres = solids();
  return tabulate(list.size,
    [&](Id cell) -> Vec3
    {
      if (shapeOf(list.typeOf(cell)).dimension != 2 || list.sizeOf(cell) < 2 ||
        isOfSolid(centres, cell))
      {
        return Vec3::Constant(std::numeric_limits<double>::quiet_NaN());
      }
      return firstAxisOfCell(frame, list.typeOf(cell), list.sizeOf(cell),
        [&](Id k) { return points[static_cast<Id>(list.point(cell, k))]; });
    });
}

} // namespace dlf::c
