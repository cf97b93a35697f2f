// The layout, as far as names and options tell it. Declared in ComponentLayout.h.

#include "Core/Base/Error.h"
#include "Core/Reading/Advice.h"
#include "Core/Reading/ArrayLayout.h"
#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/SplitArrays.h"
#include "Core/Reading/Text.h"

namespace dlf
{
namespace
{

const ArrayInfo& namedArray(const Catalog& catalog, const ArrayName& wanted, FieldType type)
{
  const auto find = [&](const std::string& name, const std::optional<Location>& location)
  {
    return std::find_if(catalog.begin(), catalog.end(),
      [&](const ArrayInfo& array)
      {
        return array.name == name && location.value_or(array.location) == array.location &&
          siblingsOf(catalog, array).isComplete();
      });
  };
  const auto hasName = [&](const ArrayInfo& array) { return array.name == wanted.name; };
  if (type == FieldType::Auto || type == FieldType::Tensor)
  {
    // A reader may have merged the solver's stress_xx into stress_x.
    const bool merged = std::none_of(catalog.begin(), catalog.end(), hasName) &&
      std::string("xyzXYZ").find(wanted.name.back()) != std::string::npos;
    const std::string name = wanted.name.substr(0, wanted.name.size() - (merged ? 1 : 0));
    // Asked for a cell array on points, ParaView moves it there without its siblings.
    for (const auto& location : {wanted.location, std::optional<Location>()})
    {
      if (const auto member = find(name, location);
          member != catalog.end() && (!merged || member->components.size() > 1))
      {
        return *member;
      }
    }
  }
  return findArray(catalog, wanted, "Field");
}

const ArrayInfo& chooseArray(const Catalog& catalog, const FieldOptions& options)
{
  if (!options.field.name.empty())
  {
    return namedArray(catalog, options.field, options.type);
  }
  if (const ArrayInfo* array = defaultArray(catalog, options))
  {
    return *array;
  }
  if (options.type != FieldType::Auto)
  {
    throw InputError("No array suits FieldType '" + nameOf(options.type) +
      "'. Set Field, or change FieldType. To gather a tensor from scalars, " + formOfAssignments +
      ". " + listOf(catalog));
  }
  const std::string ofScalars = "For a scalar, set FieldType to 'Angle', 'Angle in Degrees', "
                                "'Azimuth in Degrees' or 'Scalar', and for a picture to 'Texture'; "
                                "for a tensor among several, ";
  throw InputError("No array holds tensors or directions. " + ofScalars + formOfAssignments +
    ". For a saved line field, set FieldType to 'Matching'; for bare geometry, apply Curvature " +
    "Tensor first. " + listOf(catalog));
}

void takeRows(ComponentLayout& layout, const std::vector<std::string>& rows)
{
  const int width = count(layout.sources);
  layout.clues.orderAlone = orderOf(layout);
  layout.clues.rows = count(rows);
  for (int row = 0; row < count(rows); ++row)
  {
    for (int k = 0; k < width; ++k)
    {
      Source& source = rows[row] == layout.name ? layout.sources[k] : layout.sources.emplace_back();
      source = {rows[row], k, row, k};
    }
  }
}

/// Notes what only the values can confirm.
void addClues(ComponentLayout& layout, const Catalog& catalog, const ArrayInfo& array,
  const FieldOptions& options)
{
  if (layout.basis != ComponentLayout::Basis::Position || options.order != ComponentOrder::Auto ||
    (options.type != FieldType::Auto && options.type != FieldType::Tensor))
  {
    return;
  }
  if (const auto rows = rowsWith(catalog, array))
  {
    takeRows(layout, rows->parts);
  }
  for (const Origin& origin : origins())
  {
    const auto isReader = [&](std::string_view part)
    { return options.reader.find(part) != std::string::npos; };
    const auto isAdded = [&](const ArrayInfo& other) { return other.name == origin.addedArray; };
    if (std::any_of(origin.readers.begin(), origin.readers.end(), isReader) ||
      (!origin.nameStart.empty() && startsWith(array.name, origin.nameStart)) ||
      (!origin.addedArray.empty() && endsWith(array.name, origin.nameEnding) &&
        std::any_of(catalog.begin(), catalog.end(), isAdded)))
    {
      layout.clues.origin = origin.name;
      layout.clues.orderOfOrigin = origin.order;
    }
  }
}

/// Reads scalars as the array that they were split from.
ComponentLayout layoutOfParts(
  const SplitArray& split, const FieldOptions& options, Warnings& warnings)
{
  ComponentLayout layout = layoutOfArray({split.whole}, split.whole, options, warnings);
  for (Source& source : layout.sources)
  {
    source.array = split.parts[source.component];
    source.component = 0;
  }
  // Three and five components have a warning already. A colon is ParaView's, for a component.
  const std::size_t width = split.parts.size();
  if (!layout.certain && width > 3 && width != 5 &&
    (split.countsFromOne || quantityOf(split.whole) == Quantity::Unknown) &&
    split.parts.front().find(':') == std::string::npos)
  {
    warnings.push_back("The scalars '" + split.parts.front() + "' to '" + split.parts.back() +
      "' were taken as the components of one tensor. To confirm their order or to change it, " +
      "set ComponentOrder, or Components to '" + orderOf(layout) + "'.");
  }
  return layout;
}

ComponentLayout layoutOfField(
  const Catalog& catalog, const FieldOptions& options, Warnings& warnings)
{
  if (options.components.find('=') != std::string::npos)
  {
    ComponentLayout layout =
      layoutFromAssignments(options.components, catalog, options.field.location);
    checkNamesInText(layout, options, warnings);
    return layout;
  }
  const ArrayInfo& array = chooseArray(catalog, options);
  const bool takesSeveral = options.type == FieldType::Auto || options.type == FieldType::Tensor ||
    options.type == FieldType::Direction;
  const auto split = takesSeveral ? scalarsWith(catalog, array) : std::nullopt;
  if (split && !siblingsOf(catalog, array).isComplete())
  {
    return layoutOfParts(*split, options, warnings);
  }
  ComponentLayout layout = layoutOfArray(catalog, array, options, warnings);
  addClues(layout, catalog, array, options);
  return layout;
}

} // namespace

const ArrayInfo& findArray(const Catalog& catalog, const ArrayName& wanted, const char* property)
{
  for (const Location location : {Location::Points, Location::Cells})
  {
    for (const ArrayInfo& array : catalog)
    {
      if (array.name == wanted.name && array.location == location &&
        wanted.location.value_or(location) == location)
      {
        return array;
      }
    }
  }
  const std::string where = !wanted.location ? ""
    : *wanted.location == Location::Points   ? "point "
                                             : "cell ";
  throw InputError("There is no numeric " + where + "array '" + wanted.name + "'. Set " + property +
    " to one that exists. " + listOf(catalog));
}

ComponentLayout chooseLayout(
  const Catalog& catalog, const FieldOptions& options, Warnings& warnings)
{
  ComponentLayout layout;
  layout.type = options.type;
  if (options.type == FieldType::Matching)
  {
    return layout;
  }
  layout = layoutOfField(catalog, options, warnings);
  if (layout.basis == ComponentLayout::Basis::Text && options.type != FieldType::Auto &&
    options.type != layout.type)
  {
    throw InputError("Components '" + options.components + "' makes a " + nameOf(layout.type) +
      ", but FieldType is '" + nameOf(options.type) +
      "'. Set FieldType to 'Auto', or clear Components.");
  }
  layout.engineeringShear |= options.engineeringShear;
  layout.angleScale = options.angleScale;
  layout.clues.hasBothAxes = std::any_of(catalog.begin(), catalog.end(),
    [&](const ArrayInfo& array)
    { return array.name == options.localAxes.name && array.components.size() > 3; });
  return layout;
}

} // namespace dlf
