#include "Core/Reading/Advice.h"

#include "Core/Reading/ComponentsText.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/SplitArrays.h"
#include "Core/Reading/Text.h"
#include "Core/Reading/Units.h"

#include <map>

namespace dlf
{
namespace
{

/// Scalars by their names as they are compared. One that is not unique has an empty name.
using ScalarsByKey = std::map<std::string, std::string>;

std::string keyOfScalar(const std::string& name)
{
  return comparable(labelOf(name).bare);
}

/// The scalars that are named as `key` is, but for two of `letters` at `at`. Those are the axes.
std::vector<Source> sourcesNamedLike(
  const ScalarsByKey& scalars, std::string key, std::size_t at, const std::string& letters)
{
  std::vector<Source> sources;
  for (const auto& [row, column] : {std::pair(0, 0), {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}})
  {
    for (const auto& [a, b] : {std::pair(row, column), {column, row}})
    {
      if (column < count(letters) && !hasPlace(sources, row, column))
      {
        const auto found = scalars.find(key.replace(at, 2, {letters[a], letters[b]}));
        if (found != scalars.end() && !found->second.empty())
        {
          sources.push_back({found->second, 0, row, column});
        }
      }
    }
  }
  return sources;
}

/// The tensor whose shear has the name `key`, with its axes at `at`. Empty if there is none.
std::vector<Source> tensorWithShear(
  const ScalarsByKey& scalars, const std::string& key, std::size_t at)
{
  // The axes are taken in the order of their letters.
  const auto sorted = [](std::string letters)
  {
    std::sort(letters.begin(), letters.end());
    return letters;
  };
  const std::string plane = sorted(key.substr(at, 2));
  if (!isLower(plane[0]) || !isLower(plane[1]) || plane[0] == plane[1])
  {
    return {};
  }
  std::vector<Source> best = sourcesNamedLike(scalars, key, at, plane);
  if (best.size() < 3)
  {
    return {};
  }
  for (char third = 'a'; third <= 'z'; ++third)
  {
    std::vector<Source> whole = sourcesNamedLike(scalars, key, at, sorted(plane + third));
    if (plane.find(third) == std::string::npos && whole.size() > 4)
    {
      best = std::move(whole);
    }
  }
  return best;
}

/// True if XX and YY are named like the rr and tt of polar axes.
bool isNamedPolar(const ComponentLayout& layout)
{
  std::array<std::string, 3> normals;
  for (const Source& source : layout.sources)
  {
    if (source.isUsed() && source.row == source.column)
    {
      normals[source.row] = keyOfScalar(source.array);
    }
  }
  const std::size_t at = normals[0].rfind("rr");
  const auto isHoop = [&](const char* letters)
  { return std::string(normals[0]).replace(at, 2, letters) == normals[1]; };
  return at != std::string::npos && (isHoop("tt") || isHoop("pp") || isHoop("qq"));
}

} // namespace

std::string adviceOnScalars(const Catalog& catalog, const ArrayInfo& scalar)
{
  ScalarsByKey scalars;
  for (const ArrayInfo& other : catalog)
  {
    if (other.components.size() == 1 && other.location == scalar.location)
    {
      const auto [entry, isNew] = scalars.try_emplace(keyOfScalar(other.name), other.name);
      entry->second = isNew ? other.name : "";
    }
  }
  // Of several tensors, the one that the scalar is part of comes first.
  ComponentLayout best;
  for (const std::vector<std::string>& wanted : {{scalar.name}, namesakesOf(catalog, scalar)})
  {
    const auto isWanted = [&](const Source& source)
    { return std::find(wanted.begin(), wanted.end(), source.array) != wanted.end(); };
    for (const auto& [key, name] : scalars)
    {
      for (std::size_t at = 0; at + 1 < key.size() && best.sources.empty(); ++at)
      {
        const std::vector<Source> sources = tensorWithShear(scalars, key, at);
        best.sources =
          std::any_of(sources.begin(), sources.end(), isWanted) ? sources : best.sources;
      }
    }
  }
  if (best.sources.empty() || convertUnits(best))
  {
    return formOfAssignments;
  }
  return "set Components to a text like '" + textOf(best) + "'";
}

std::string exampleFor(const ArrayInfo& array)
{
  const int width = count(array.components);
  ComponentLayout layout;
  if (const Family named = namedComponents(array); named.isComplete())
  {
    layout.sources = named.sources;
    layout.clues.shearIsNamed = named.engineeringShear;
    return textOf(layout);
  }
  const std::string axes = namedAxes(array);
  // XX and XY alone need Traceless too, and a shell lists its other results after its three forces.
  const bool isList = quantityOf(array) == Quantity::Resultant && width > 4 && width != 9;
  const Custom* const custom = customOf(isList ? 3 : width, ComponentOrder::Auto);
  std::string text = !axes.empty() ? axes
    : width == 2                   ? "X Y"
    : custom != nullptr            ? std::string(custom->places)
                                   : placesOf(ComponentOrder::Vtk);
  for (int k = count(listedPlaces(text)); k < width; ++k)
  {
    text += " _";
  }
  return text;
}

void checkNamesInText(
  const ComponentLayout& layout, const FieldOptions& options, Warnings& warnings)
{
  const auto hasFactor = [](const Source& source) { return source.factor != 1; };
  ComponentLayout converted = layout;
  convertUnits(converted);
  if (options.components.find('*') == std::string::npos &&
    std::any_of(converted.sources.begin(), converted.sources.end(), hasFactor))
  {
    warnings.push_back("The arrays in Components are named with different units, but were taken "
                       "as they are. To convert them, set Components to '" +
      textOf(converted) + "'; to confirm their values, write 1* before one name.");
  }
  if (isNamedPolar(layout) && options.frame == ComponentFrame::Auto &&
    options.localAxes.name.empty())
  {
    warnings.push_back("'" + layout.name + "' is named like a polar component, whose axes turn " +
      "from point to point. Set LocalAxes to an array of the radial directions; to confirm " +
      "fixed axes, set ComponentFrame to 'Global'.");
  }
}

} // namespace dlf
