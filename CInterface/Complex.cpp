#include "CInterface/Complex.h"

#include "Core/Base/Parallel.h"

#include <limits>

using namespace dlf;

const CellComplex& lf_complex::complex() const
{
  return as<LineField>() != nullptr ? lineField().complex()
    : as<VectorField>() != nullptr  ? vectorField().complex()
                                    : std::get<CellComplex>(content);
}

const LineField& lf_complex::lineField() const
{
  if (as<LineField>() == nullptr)
  {
    throw InputError("This needs a line field. Make one with lf_complex_line_field, or from a "
                     "vector field with lf_complex_radial.");
  }
  return std::get<LineField>(content);
}

const VectorField& lf_complex::vectorField() const
{
  if (as<VectorField>() == nullptr)
  {
    throw InputError("This needs a vector field. Make one with lf_complex_vector_field, or from a "
                     "line field with lf_complex_vector_field_of.");
  }
  return std::get<VectorField>(content);
}

void lf_complex_free(lf_complex* cells)
{
  delete cells;
}

namespace dlf::c
{

Id numberAmong(std::int64_t number, Id size, const char* kind)
{
  if (number < 0 || number >= size)
  {
    throw InputError(std::string("There is no ") + kind + " " + std::to_string(number) + ". " +
      (size > 0 ? "Give a number from 0 to " + std::to_string(size - 1) + "." : "There are none."));
  }
  return static_cast<Id>(number);
}

ArrayView integersOf(const lf_array* array, const char* what, int columns)
{
  ArrayView view(array, what);
  view.requireColumns(columns, columns);
  view.requireIntegers();
  return view;
}

Buffer<Id> cellNumbers(const lf_array* array, const char* what, int columns, Id limit)
{
  return integersOf(array, what, columns)
    .indices(limit, "Give numbers that are not negative, and below " + std::to_string(limit) + ".");
}

std::vector<double> valuesFor(const lf_array* array, const char* what, Id size, const char* things)
{
  const ArrayView view(array, what);
  view.requireColumns(1, 1);
  view.requireRows(size, things);
  std::vector<double> values(size);
  forEach(size, [&](Id i) { values[i] = view.at(i, 0); });
  return values;
}

CellMap sameCells(const CellComplex& complex)
{
  const std::array sizes{complex.vertexCount(), complex.edgeCount(), complex.faceCount()};
  CellMap map;
  for (Id dimension = 0; dimension < 3; ++dimension)
  {
    map[dimension].resize(sizes[dimension]);
    forEach(sizes[dimension], [&](Id cell) { map[dimension][cell] = {dimension, cell}; });
  }
  return map;
}

void carryPlaces(const lf_complex& old, lf_complex& made)
{
  const CellPlaces& from = old.places;
  if (from.points.empty())
  {
    return;
  }
  const Vec3 nowhere = Vec3::Constant(std::numeric_limits<double>::quiet_NaN());
  CellPlaces& to = made.places;
  to.points.assign(made.complex().vertexCount(), nowhere);
  to.centres.assign(made.complex().faceCount(), nowhere);
  to.values.assign(from.values.empty() ? 0 : to.points.size(), 0);

  const auto carry = [&](Id dimension, Id cell)
  {
    const auto [newDimension, number] = made.map[dimension][cell];
    if (newDimension != 0 && newDimension != 2)
    {
      return;
    }
    Vec3& place = (newDimension == 0 ? to.points : to.centres)[number];
    if (dimension == 1)
    {
      const auto [a, b] = old.complex().verticesOf(cell);
      place = (from.points[a] + from.points[b]) / 2;
      return;
    }
    place = (dimension == 0 ? from.points : from.centres)[cell];
    if (dimension == 0 && newDimension == 0 && !from.values.empty())
    {
      to.values[number] = from.values[cell];
    }
  };
  // Where several cells become one, the critical one comes last, and so gives the place.
  std::array<std::vector<Id>, 3> critical;
  if (const auto* lines = old.as<LineField>())
  {
    critical = {criticalVertices(*lines), {}, criticalFaces(*lines)};
  }
  else if (const auto* vectors = old.as<VectorField>())
  {
    critical = criticalCells(*vectors);
  }
  for (Id dimension = 0; dimension < 3; ++dimension)
  {
    for (Id cell = 0; cell < count(made.map[dimension]); ++cell)
    {
      carry(dimension, cell);
    }
    for (const Id cell : critical[dimension])
    {
      carry(dimension, cell);
    }
  }
}

void completeCentres(lf_complex& made)
{
  const CellComplex& complex = made.complex();
  CellPlaces& places = made.places;
  forEach(count(places.centres),
    [&](Id face)
    {
      if (places.centres[face].allFinite())
      {
        return;
      }
      Vec3 sum = Vec3::Zero();
      Id corners = 0;
      for (Id side = complex.firstSide(face); side < complex.firstSide(face + 1); ++side)
      {
        if (const Vec3& point = places.points[complex.vertexAt(startTip(side))]; point.allFinite())
        {
          sum += point;
          ++corners;
        }
      }
      if (corners > 0)
      {
        places.centres[face] = sum / corners;
      }
    });
}

} // namespace dlf::c
