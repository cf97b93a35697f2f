#include "Core/Analysis/Arrays.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Cells/Grids.h"
#include "Core/Cells/Triangulate.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conversion.h"

#include <algorithm>

namespace dlf
{
namespace
{

Id rowsOf(std::size_t size, std::size_t width, const std::string& what)
{
  if (size % width != 0)
  {
    throw InputError("There are " + std::to_string(size) + " " + what + ". Give a multiple of " +
      std::to_string(width) + ".");
  }
  if (size / width > maxTriangles)
  {
    throw LimitError("There are too many " + what + ". Decimate or clip the surface.");
  }
  return static_cast<Id>(size / width);
}

ComponentLayout layoutOf(const std::string& components)
{
  const std::size_t width = listedPlaces(components).size();
  if (width < 2)
  {
    throw InputError("'" + components +
      "' is no list of components. Give two or more names, as in " +
      "'XX YY XY' for a tensor or 'X Y Z' for a direction.");
  }
  ComponentLayout layout =
    layoutFromList(components, {"values", Location::Points, std::vector<std::string>(width)});
  // Here, unlike in the filters, XX and XY alone are traceless without being told so.
  layout.basis = ComponentLayout::Basis::Position;
  return layout;
}

Samples samplesOf(std::vector<double> values, ComponentLayout layout, Location location)
{
  StoredField field;
  field.layout = std::move(layout);
  field.layout.location = location;
  const std::size_t width = field.layout.sources.size();
  field.size = rowsOf(values.size(), width, "values");
  const auto owned = std::make_shared<const std::vector<double>>(std::move(values));
  field.owner = owned;
  for (std::size_t k = 0; k < width; ++k)
  {
    field.columns.push_back({owned->empty() ? nullptr : &(*owned)[k], nullptr, width});
  }
  return toSamples(field);
}

} // namespace

Soup meshOf(std::vector<double> xyz, const std::vector<Id>& corners, int cornersPerCell)
{
  if (cornersPerCell < 3)
  {
    throw InputError("A cell has fewer than 3 corners. Give triangles, quads or other polygons.");
  }
  const Id points = rowsOf(xyz.size(), 3, "coordinates");
  const Id cells = rowsOf(corners.size(), cornersPerCell, "corners");
  if (std::any_of(corners.begin(), corners.end(), [=](Id i) { return i < 0 || i >= points; }))
  {
    throw InputError("A corner is not one of the " + std::to_string(points) +
      " points. Check that the indices count from 0.");
  }
  const auto owned = std::make_shared<const std::vector<double>>(std::move(xyz));
  Soup soup{Points(owned->data(), points, owned), {}, {}};
  const std::size_t triangles = cornersPerCell - 2;
  soup.corners.resize(3 * triangles * cells);
  for (Id cell = 0; cell < cells; ++cell)
  {
    triangulatePolygon(soup.points, &corners[std::size_t{1} * cornersPerCell * cell],
      cornersPerCell, &soup.corners[3 * triangles * cell]);
    soup.cells.insert(soup.cells.end(), triangles > 1 ? triangles : 0, cell);
  }
  return soup;
}

Soup imageOf(Id columns, Id rows, double spacingX, double spacingY, const Vec3& origin)
{
  if (columns < 2 || rows < 2)
  {
    throw InputError("An image needs at least 2 columns and 2 rows.");
  }
  rowsOf(std::size_t{2} * (columns - 1) * (rows - 1), 1, "triangles");
  Buffer<Vec3> positions(std::size_t{1} * columns * rows);
  forEach(count(positions),
    [&](Id p)
    {
      const Id row = p / columns;
      positions[p] = origin + Vec3(p % columns * spacingX, row * spacingY, 0);
    });
  return soupOfGrid(Points(std::move(positions)), {columns, rows, true});
}

Samples anglesOf(std::vector<double> angles, double scale, Location location)
{
  if (!std::isfinite(scale) || scale == 0)
  {
    throw InputError("AngleScale is zero or not finite. Set it to 1, or to another factor.");
  }
  ComponentLayout layout;
  layout.type = FieldType::Angle;
  layout.sources = {{"angles", 0, 0, 1}};
  layout.angleScale = scale;
  return samplesOf(std::move(angles), std::move(layout), location);
}

Samples fieldOf(std::vector<double> values, const std::string& components, Location location)
{
  return samplesOf(std::move(values), layoutOf(components), location);
}

} // namespace dlf
