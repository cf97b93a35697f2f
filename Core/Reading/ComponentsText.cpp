#include "Core/Reading/ComponentsText.h"

#include "Core/Base/Error.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/Text.h"

#include <sstream>

namespace dlf
{
namespace
{

[[noreturn]] void refuse(const std::string& text, const std::string& fault)
{
  throw InputError("Components '" + text + "' " + fault);
}

const char* const forms = " Set it to a text like 'XX YY XY', with '_' for a component to skip, "
                          "or like 'XX=a; YY=b; XY=c[1]', or 'X Y Z' for a direction.";

/// Gives the sources their places, and the layout the type that those tell.
void setPlaces(
  ComponentLayout& layout, const std::vector<std::string>& places, const std::string& text)
{
  std::vector<std::string> seen;
  for (std::size_t k = 0; k < places.size(); ++k)
  {
    Source& source = layout.sources[k];
    source.row = source.column = Source::skipped;
    const std::string place = lowered(places[k]);
    if (place == "_")
    {
      continue;
    }
    if (place.empty() || place.size() > 2 || place.find_first_not_of("xyz") != std::string::npos)
    {
      refuse(text, "has '" + places[k] + "', which is no component." + forms);
    }
    if (!seen.empty() && seen.front().size() != place.size())
    {
      refuse(text, std::string("mixes the components of a tensor and of a direction.") + forms);
    }
    if (std::find(seen.begin(), seen.end(), place) != seen.end())
    {
      refuse(text, "has " + places[k] + " twice. Name each once; the mirror image of XY is YX.");
    }
    seen.push_back(place);
    source.row = place.front() - 'x';
    source.column = place.back() - 'x';
  }
  if (seen.empty())
  {
    refuse(text, std::string("names no component.") + forms);
  }
  layout.type = seen.front().size() == 2 ? FieldType::Tensor : FieldType::Direction;
  layout.basis = ComponentLayout::Basis::Text;
  layout.certain = true;
}

/// The array that a reference such as `row 0[1]` names at one location, and what is in the
/// brackets. A name may have brackets of its own.
std::pair<const ArrayInfo*, std::string> lookUp(
  const std::string& reference, const Catalog& catalog, Location location)
{
  const auto find = [&](const std::string& name) -> const ArrayInfo*
  {
    const auto found = std::find_if(catalog.begin(), catalog.end(),
      [&](const ArrayInfo& array)
      { return array.location == location && trimmed(array.name) == name; });
    return found != catalog.end() ? &*found : nullptr;
  };
  const std::size_t open = reference.rfind('[');
  if (find(reference) != nullptr || open == std::string::npos || reference.back() != ']')
  {
    return {find(reference), ""};
  }
  return {find(trimmed(reference.substr(0, open))),
    trimmed(reference.substr(open + 1, reference.size() - open - 2))};
}

int componentOf(const ArrayInfo& array, const std::string& index, const std::string& text)
{
  const int width = count(array.components);
  if (index.empty() && width == 1)
  {
    return 0;
  }
  for (const bool byNumber : {true, false})
  {
    for (int k = 0; k < width && !index.empty(); ++k)
    {
      if (index == (byNumber ? std::to_string(k) : array.components[k]))
      {
        return k;
      }
    }
  }
  refuse(text,
    "does not name one component of the " + describe(array) + ". Write '" + array.name + "[0]'" +
      (width > 1 ? " to '" + array.name + "[" + std::to_string(width - 1) + "]'." : "."));
}

/// The location that has all the arrays.
Location locationOf(const std::vector<std::string>& references, const Catalog& catalog,
  Location preferred, const std::string& text)
{
  const auto isAt = [&](const std::string& reference, Location location)
  { return lookUp(reference, catalog, location).first != nullptr; };
  for (const Location location : {preferred, Location::Points, Location::Cells})
  {
    if (std::all_of(references.begin(), references.end(),
          [&](const std::string& reference) { return isAt(reference, location); }))
    {
      return location;
    }
  }
  for (const std::string& reference : references)
  {
    if (!isAt(reference, Location::Points) && !isAt(reference, Location::Cells))
    {
      refuse(text,
        "names '" + reference + "', which is no numeric array. Name one that exists, and put ';' " +
          "between the components. " + listOf(catalog));
    }
  }
  refuse(text, "mixes point and cell arrays. Apply Cell Data to Point Data first.");
}

} // namespace

std::vector<std::string> listedPlaces(const std::string& text)
{
  std::string spaced = text.find('=') == std::string::npos ? text : "";
  std::replace_if(
    spaced.begin(), spaced.end(), [](char c) { return c == ',' || c == ';'; }, ' ');
  std::istringstream words(spaced);
  std::vector<std::string> places;
  for (std::string word; words >> word;)
  {
    places.push_back(word);
  }
  return places;
}

ComponentLayout layoutFromList(const std::string& text, const ArrayInfo& array)
{
  const std::vector<std::string> places = listedPlaces(text);
  ComponentLayout layout;
  layout.name = array.name;
  layout.location = array.location;
  for (int k = 0; k < count(places); ++k)
  {
    layout.sources.push_back({array.name, k});
  }
  setPlaces(layout, places, text);
  if (const int width = count(array.components); width != count(places))
  {
    refuse(text,
      "lists " + std::to_string(places.size()) + " components, but the " + describe(array) +
        " has " + std::to_string(width) + ". List each, with '_' for one to skip, as in '" +
        exampleFor(width) + "', or set Field to another array.");
  }
  return layout;
}

ComponentLayout layoutFromAssignments(
  const std::string& text, const Catalog& catalog, std::optional<Location> preferred)
{
  std::vector<std::string> places;
  std::vector<std::string> references;
  std::istringstream items(text);
  for (std::string item; std::getline(items, item, ';');)
  {
    if (const std::size_t equals = item.find('='); equals != std::string::npos)
    {
      places.push_back(trimmed(item.substr(0, equals)));
      references.push_back(trimmed(item.substr(equals + 1)));
    }
    else if (!trimmed(item).empty())
    {
      refuse(text, "gives no array for '" + trimmed(item) + "'." + forms);
    }
  }
  ComponentLayout layout;
  layout.sources.resize(places.size());
  setPlaces(layout, places, text);
  layout.location = locationOf(references, catalog, preferred.value_or(Location::Points), text);
  for (std::size_t k = 0; k < references.size(); ++k)
  {
    const auto [array, index] = lookUp(references[k], catalog, layout.location);
    layout.sources[k].array = array->name;
    layout.sources[k].component = componentOf(*array, index, text);
  }
  const auto first = std::find_if(layout.sources.begin(), layout.sources.end(),
    [](const Source& source) { return source.isUsed(); });
  layout.name = first->array;
  return layout;
}

std::string textOf(const ComponentLayout& layout)
{
  if (layout.basis == ComponentLayout::Basis::Position)
  {
    return orderOf(layout);
  }
  std::string text;
  for (const Source& source : layout.sources)
  {
    if (!source.isUsed())
    {
      continue;
    }
    const bool isWide = std::any_of(layout.sources.begin(), layout.sources.end(),
      [&](const Source& other) { return other.array == source.array && other.component > 0; });
    ComponentLayout alone;
    alone.type = layout.type;
    alone.sources = {source};
    text += (text.empty() ? "" : "; ") + orderOf(alone) + "=" + source.array +
      (isWide ? "[" + std::to_string(source.component) + "]" : "");
  }
  return text;
}

std::string exampleFor(int width)
{
  const Custom* custom = customOf(width, ComponentOrder::Auto);
  if (custom != nullptr || width < 2)
  {
    return custom != nullptr ? std::string(custom->places) : exampleFor(std::vector<std::string>());
  }
  std::string text = placesOf(ComponentOrder::Vtk);
  for (int k = 6; k < std::min(width, 64); ++k)
  {
    text += " _";
  }
  return width > 64 ? text + " ..." : text;
}

std::string exampleFor(const std::vector<std::string>& scalars)
{
  // A name that ends in a doubled letter is likely a normal component.
  std::vector<std::string> names = scalars;
  const auto shears = std::stable_partition(names.begin(), names.end(),
    [](const std::string& name) { return name.size() > 1 && name.back() == name.end()[-2]; });
  if (shears - names.begin() > 2 && shears != names.end())
  {
    names[2] = *shears;
  }
  return names.size() < 3 ? "XX=a; YY=b; XY=c"
                          : "XX=" + names[0] + "; YY=" + names[1] + "; XY=" + names[2];
}

std::string describe(const ArrayInfo& array)
{
  return std::string(array.location == Location::Points ? "point" : "cell") + " array '" +
    array.name + "'";
}

std::string listOf(const Catalog& catalog)
{
  constexpr Id shown = 12;
  std::string text = catalog.empty() ? "The input has no numeric arrays" : "The input has ";
  for (Id i = 0; i < std::min(shown, count(catalog)); ++i)
  {
    text += (i > 0 ? ", " : "") + describe(catalog[i]) + " (" +
      std::to_string(catalog[i].components.size()) + ")";
  }
  return text + (count(catalog) > shown ? " and more." : ".");
}

} // namespace dlf
