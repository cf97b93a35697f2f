#include "CInterface/Input.h"

#include "CInterface/Context.h"
#include "Core/Pipeline/LineFieldFormat.h"
#include "Core/Reading/InputField.h"

#include <climits>

namespace dlf::c
{
namespace
{

void requireFew(std::int64_t size, const char* things)
{
  if (size > maxTriangles)
  {
    throw LimitError("The input has " + std::to_string(size) + " " + things +
      ", past the limit of " + std::to_string(maxTriangles) + ". Decimate or clip it.");
  }
}

ArrayView pointsFrom(const lf_array* array)
{
  ArrayView points(array, "the points");
  points.requireColumns(2, 3);
  requireFew(points.rows(), "points");
  return points;
}

ArrayView listFrom(const lf_array* array, const char* what)
{
  ArrayView list(array, what);
  list.requireColumns(1, 1);
  list.requireIntegers();
  return list;
}

Image imageFrom(
  std::int64_t columns, std::int64_t rows, const double* spacing, const double* origin)
{
  if (columns < 2 || rows < 2)
  {
    throw InputError("The image has " + std::to_string(rows) + " rows and " +
      std::to_string(columns) + " columns. Give at least 2 of each.");
  }
  requireFew(std::max(columns, rows), "rows or columns");
  requireFew(2 * (columns - 1) * (rows - 1), "triangles");
  Image image{static_cast<Id>(columns), static_cast<Id>(rows), spacing != nullptr ? spacing[0] : 1,
    spacing != nullptr ? spacing[1] : 1,
    origin != nullptr ? Vec3(origin[0], origin[1], 0) : Vec3(0, 0, 0)};
  if (!std::isnormal(image.spacingX) || !std::isnormal(image.spacingY) || !image.origin.allFinite())
  {
    throw InputError("The pixels of the image have no size, or lie nowhere. Give a finite origin, "
                     "and a finite size other than 0.");
  }
  return image;
}

} // namespace

Id Mesh::size(Location where) const
{
  if (image)
  {
    const Id less = where == Location::Cells ? 1 : 0;
    return (image->columns - less) * (image->rows - less);
  }
  return where == Location::Points ? points.rows()
    : offsets                      ? std::max(offsets->rows() - 1, 0)
                                   : nodes.rows();
}

} // namespace dlf::c

using namespace dlf;
using namespace dlf::c;

const Mesh& lf_input::mesh() const
{
  if (!givenMesh)
  {
    throw InputError("The input has no mesh. Give it one with lf_input_set_mesh.");
  }
  if (givenMesh->size(Location::Points) == 0 || givenMesh->size(Location::Cells) == 0)
  {
    throw InputError("The mesh is empty: it has no points, or no cells. Give at least a triangle.");
  }
  return *givenMesh;
}

Catalog lf_input::catalog() const
{
  Catalog catalog;
  for (const NamedArray& array : arrays)
  {
    if (array.info.name == firstFacesArray)
    {
      continue;
    }
    const ArrayView& values = array.values;
    catalog.emplace_back(array.info).values = surveyValues(values.rows(), values.columns(), 2048,
      [&](std::int64_t row, int k) { return values.at(static_cast<Id>(row), k); });
  }
  return catalog;
}

const NamedArray* lf_input::named(const std::string& name, Location where) const
{
  const auto found = std::find_if(arrays.begin(), arrays.end(),
    [&](const NamedArray& array)
    { return array.info.name == name && array.info.location == where; });
  return found != arrays.end() ? &*found : nullptr;
}

const ArrayView* lf_input::find(const std::string& name, Location where) const
{
  const NamedArray* array = named(name, where);
  return array != nullptr && array->values.rows() == mesh().size(where) ? &array->values : nullptr;
}

int lf_input::widthOf(const std::string& name, Location where) const
{
  const ArrayView* values = find(name, where);
  return values != nullptr ? values->columns() : 0;
}

void lf_input::add(NamedArray added)
{
  const NamedArray* namesake = named(added.info.name, added.info.location);
  (namesake != nullptr ? arrays[namesake - arrays.data()] : arrays.emplace_back()) =
    std::move(added);
}

lf_input* lf_input_new()
{
  return newHandle<lf_input>();
}

void lf_input_free(lf_input* input)
{
  delete input;
}

lf_status lf_input_set_mesh(
  lf_context* context, lf_input* input, const lf_array* points, const lf_array* cells)
{
  return guarded(context,
    [&]
    {
      Mesh mesh{{}, pointsFrom(points), ArrayView(cells, "the cells")};
      mesh.nodes.requireColumns(3, INT_MAX);
      mesh.nodes.requireIntegers();
      requireFew(mesh.nodes.rows(), "cells");
      required(input, "input").givenMesh = std::move(mesh);
    });
}

lf_status lf_input_set_faces(lf_context* context, lf_input* input, const lf_array* points,
  const lf_array* nodes, const lf_array* offsets, const lf_array* types, const lf_array* solids)
{
  return guarded(context,
    [&]
    {
      Mesh mesh{
        {}, pointsFrom(points), listFrom(nodes, "the nodes"), listFrom(offsets, "the offsets")};
      const Id cells = mesh.size(Location::Cells);
      requireFew(cells, "cells");
      if (types != nullptr)
      {
        mesh.types.emplace(listFrom(types, "the types")).requireRows(cells, "cells");
      }
      if (solids != nullptr)
      {
        mesh.solids.emplace(solids, "the solids").requireRows(cells, "cells");
        mesh.solids->requireColumns(3, 3);
      }
      required(input, "input").givenMesh = std::move(mesh);
    });
}

lf_status lf_input_set_image(lf_context* context, lf_input* input, int64_t columns, int64_t rows,
  const double* spacing, const double* origin)
{
  return guarded(context,
    [&] { required(input, "input").givenMesh = Mesh{imageFrom(columns, rows, spacing, origin)}; });
}

lf_status lf_input_add_array(lf_context* context, lf_input* input, const char* name, int place,
  int role, const lf_array* values, const char* const* component_names)
{
  return guarded(context,
    [&]
    {
      if (required(name, "name") == '\0' ||
        (place != LF_POINTS && place != LF_CELLS && place != LF_FIELD_DATA) || role < LF_PLAIN ||
        role > LF_AUXILIARY)
      {
        throw InputError("An array's name is empty, or its place or role unknown. Give a name, "
                         "LF_POINTS or LF_CELLS, and a role such as LF_PLAIN.");
      }
      NamedArray added{{name, place == LF_POINTS ? Location::Points : Location::Cells, {},
                         static_cast<ArrayInfo::Role>(role)},
        ArrayView(values, std::string("the array '") + name + "'")};
      added.values.requireColumns(1, INT_MAX);
      for (int k = 0; k < added.values.columns(); ++k)
      {
        const bool isNamed = component_names != nullptr && component_names[k] != nullptr;
        added.info.components.emplace_back(isNamed ? component_names[k] : "");
      }
      lf_input& given = required(input, "input");
      if (place != LF_FIELD_DATA)
      {
        given.add(std::move(added));
      }
      else if (added.info.name == lineFieldMark)
      {
        given.lineFieldVersion = added.values.rows() > 0 ? added.values.at(0, 0) : 0;
      }
    });
}
