// The functions of linefields_complex.h that make a complex or a field from arrays.

#include "CInterface/ArrayView.h"
#include "CInterface/Complex.h"
#include "Core/Complex/Gradient.h"

#include <algorithm>
#include <limits>

using namespace dlf;
using namespace dlf::c;

namespace
{

/// Keeps the sums of cells that the radial map makes within an Id.
constexpr Id mostCells = 1 << 27;

/// An integer above 2^53 comes back rounded, which does no harm, since no cell has such a number.
std::int64_t integerAt(const ArrayView& array, Id row, int column)
{
  return static_cast<std::int64_t>(std::clamp(array.at(row, column), -0x1p62, 0x1p62));
}

std::vector<Id> offsetsOfFaces(const lf_array* array, Id sides)
{
  const Buffer<Id> offsets = cellNumbers(array, "the offsets", 1, sides + 1);
  if (offsets.size() < 2)
  {
    throw InputError("There are no faces, so there is no surface. Give at least one.");
  }
  if (offsets.front() != 0 || offsets.back() != sides ||
    !std::is_sorted(offsets.begin(), offsets.end()))
  {
    throw InputError("The offsets must rise from 0 to the number of sides of all faces.");
  }
  if (sides > mostCells || count(offsets) > mostCells)
  {
    throw LimitError("A complex may have 2^27 faces, and as many sides. Use a coarser one.");
  }
  return {offsets.begin(), offsets.end()};
}

/// Refuses a huge count before memory is spent on it, since the faces can use at most `uses`
/// vertices. A count that is only a little too high passes, so that the error can name a vertex.
Id countOfVertices(std::int64_t vertices, std::int64_t uses)
{
  if (vertices < 0 || vertices > uses + 1024)
  {
    throw InputError("These cells cannot have " + std::to_string(vertices) +
      " vertices, since each must be on a face. Number the vertices from 0, without gaps.");
  }
  return static_cast<Id>(vertices);
}

/// Each row of the array holds a cell and the edge that it is matched with.
Matching matchingFrom(const lf_array* array, Id cells, Id edges, const std::string& kind)
{
  Matching matching(cells, noId);
  if (array == nullptr)
  {
    return matching;
  }
  const ArrayView pairs = integersOf(array, "the matching", 2);
  for (Id row = 0; row < pairs.rows(); ++row)
  {
    const Id cell = numberAmong(integerAt(pairs, row, 0), cells, kind.c_str());
    if (matching[cell] != noId)
    {
      throw InputError("The matching has " + kind + " " + std::to_string(cell) +
        " twice. Match it with one edge.");
    }
    matching[cell] = numberAmong(integerAt(pairs, row, 1), edges, "edge");
  }
  return matching;
}

/// The array may have fewer rows than `size`, as it has none for the caps. Those places are NaN.
Buffer<Vec3> placesFrom(const ArrayView& array, Id size)
{
  array.requireColumns(2, 3);
  Buffer<Vec3> places(size, Vec3::Constant(std::numeric_limits<double>::quiet_NaN()));
  const Points given = array.points();
  forEach(array.rows(), [&](Id i) { places[i] = given[i]; });
  return places;
}

/// A field on the cells of `old`, which keep their numbers and places.
template <class Field>
lf_complex onCellsOf(const lf_complex& old, Field field)
{
  lf_complex made{std::move(field), {}, sameCells(old.complex())};
  carryPlaces(old, made);
  completeCentres(made);
  made.map = {};
  return made;
}

} // namespace

lf_status lf_complex_from_walks(lf_context* context, int64_t vertex_count, const lf_array* edges,
  const lf_array* walks, const lf_array* offsets, lf_complex** made)
{
  return produce(context, made,
    [&](const Progress& /*progress*/)
    {
      const ArrayView steps = integersOf(walks, "the walks", 1);
      Cells cells;
      cells.faceOffsets = offsetsOfFaces(offsets, steps.rows());
      cells.vertexCount =
        countOfVertices(vertex_count, std::int64_t{steps.rows()} + count(cells.faceOffsets));
      const Buffer<Id> ends = cellNumbers(edges, "the edges", 2, cells.vertexCount);
      for (Id end = 0; end < count(ends); end += 2)
      {
        cells.addEdge(ends[end], ends[end + 1]);
      }
      for (Id side = 0; side < steps.rows(); ++side)
      {
        // The complex refuses an edge that is too high, and names the face.
        const std::int64_t step = integerAt(steps, side, 0);
        const std::int64_t edge = std::min<std::int64_t>(step < 0 ? ~step : step, count(ends));
        cells.sides.push_back({static_cast<Id>(edge), step >= 0});
      }
      return lf_complex{CellComplex(std::move(cells))};
    });
}

lf_status lf_complex_from_polygons(lf_context* context, int64_t vertex_count,
  const lf_array* corners, const lf_array* offsets, lf_complex** made)
{
  return produce(context, made,
    [&](const Progress& /*progress*/)
    {
      const Id sides = integersOf(corners, "the corners", 1).rows();
      const std::vector<Id> starts = offsetsOfFaces(offsets, sides);
      const Id vertices = countOfVertices(vertex_count, sides);
      PolygonField polygons;
      polygons.offsets.assign(starts.begin(), starts.end());
      polygons.corners = cellNumbers(corners, "the corners", 1, vertices);
      polygons.points.assign(vertices, Vec3::Zero());
      std::vector<Id> used;
      CellComplex complex = gluePolygons(polygons, used).complex;
      for (Id vertex = 0; vertex < vertices; ++vertex)
      {
        if (vertex == count(used) || used[vertex] != vertex)
        {
          throw InputError("Vertex " + std::to_string(vertex) +
            " is on no polygon. Number the vertices from 0, without gaps.");
        }
      }
      return lf_complex{std::move(complex)};
    });
}

lf_status lf_complex_place(lf_context* context, const lf_complex* cells, const lf_array* positions,
  const lf_array* centers, const lf_array* values, lf_complex** made)
{
  return derive(context, cells, made,
    [&](const lf_complex& old)
    {
      const CellComplex& complex = old.complex();
      const ArrayView points(positions, "the positions");
      if (points.rows() != complex.vertexCount())
      {
        const Id caps = old.as<LineField>() != nullptr ? old.lineField().capCount() : 0;
        points.requireRows(complex.vertexCount() - caps, "vertices");
      }
      const lf_array none = lf_packed(nullptr, LF_FLOAT64, 0, 3);
      const ArrayView centres(centers != nullptr ? centers : &none, "the centers");
      if (centers != nullptr)
      {
        centres.requireRows(complex.faceCount(), "faces");
      }
      lf_complex placed{old.content,
        {placesFrom(points, complex.vertexCount()), placesFrom(centres, complex.faceCount()), {}}};
      if (values != nullptr)
      {
        const std::vector<double> given =
          valuesFor(values, "the values", points.rows(), "vertices");
        placed.places.values.assign(given.begin(), given.end());
        placed.places.values.resize(complex.vertexCount(), 0);
      }
      completeCentres(placed);
      return placed;
    });
}

lf_status lf_complex_line_field(lf_context* context, const lf_complex* cells,
  const lf_array* matching, const lf_array* exits, int64_t caps, lf_complex** made)
{
  return derive(context, cells, made,
    [&](const lf_complex& old)
    {
      const CellComplex& complex = old.complex();
      OpenLineField open{
        complex, matchingFrom(matching, complex.vertexCount(), complex.edgeCount(), "vertex"), {}};
      if (exits != nullptr)
      {
        const Buffer<Id> given = cellNumbers(exits, "the exits", 1, complex.vertexCount());
        open.exits.assign(given.begin(), given.end());
      }
      if (caps == 0)
      {
        return onCellsOf(old, capBoundary(std::move(open)));
      }
      if (caps < 0 || caps > complex.vertexCount() || !open.exits.empty() || !complex.isClosed())
      {
        throw InputError("Only the vertices of a closed surface without exits can be caps already. "
                         "Set caps to 0.");
      }
      return onCellsOf(
        old, LineField(std::move(open.complex), std::move(open.matching), static_cast<Id>(caps)));
    });
}

lf_status lf_complex_vector_field(lf_context* context, const lf_complex* cells,
  const lf_array* of_vertices, const lf_array* of_faces, lf_complex** made)
{
  return derive(context, cells, made,
    [&](const lf_complex& old)
    {
      const CellComplex& complex = old.complex();
      return onCellsOf(old,
        VectorField{complex,
          matchingFrom(of_vertices, complex.vertexCount(), complex.edgeCount(), "vertex"),
          matchingFrom(of_faces, complex.faceCount(), complex.edgeCount(), "face")});
    });
}

lf_status lf_complex_forman_gradient(
  lf_context* context, const lf_complex* cells, const lf_array* values, lf_complex** made)
{
  return derive(context, cells, made,
    [&](const lf_complex& old)
    {
      const CellComplex& complex = old.complex();
      return onCellsOf(old,
        formanGradient(
          complex, valuesFor(values, "the values", complex.vertexCount(), "vertices")));
    });
}
