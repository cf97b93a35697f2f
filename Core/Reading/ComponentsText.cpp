#include "Core/Reading/ComponentsText.h"

#include "Core/Base/Error.h"
#include "Core/Reading/Advice.h"
#include "Core/Reading/Text.h"

#include <cmath>
#include <set>
#include <sstream>

namespace dlf
{
namespace
{

[[noreturn]] void refuse(const std::string& text, const std::string& fault)
{
  throw InputError("Components '" + text + "' " + fault);
}

const char* const forms =
  " List the places, in the form XX YY XY with _ for a component to skip, or "
  "name an array for each, in the form XX=a; YY=b; XY=c[1]. Those of a "
  "direction are X, Y and Z.";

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

/// What follows the = of an entry, such as `0.01*"row 0"[1]`.
struct Reference
{
  std::string name;
  /// What is in the brackets.
  std::string index;
  double factor = 1;
};

/// The array of that name at one location. Blanks at the ends count only if they tell two apart.
const ArrayInfo* arrayNamed(const std::string& name, const Catalog& catalog, Location location)
{
  const ArrayInfo* found = nullptr;
  for (const ArrayInfo& array : catalog)
  {
    if (array.location == location &&
      (found == nullptr ? trimmed(array.name) == trimmed(name)
                        : array.name == name && found->name != name))
    {
      found = &array;
    }
  }
  return found;
}

/// Splits a number and a star off the start of a text.
std::optional<Reference> withFactor(const std::string& text)
{
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  Reference reference;
  char star = 0;
  if (!(stream >> reference.factor >> star) || star != '*')
  {
    return {};
  }
  reference.name = trimmed(text.substr(text.find('*') + 1));
  return reference;
}

/// Every way to read a reference. A name may have brackets, quotes or a star of its own, so the
/// more literal ways come first.
std::vector<Reference> readingsOf(const std::string& text)
{
  std::vector<Reference> readings = {{text, ""}};
  if (const std::optional<Reference> scaled = withFactor(text))
  {
    readings.push_back(*scaled);
  }
  for (std::size_t k = readings.size(); k-- > 0;)
  {
    const Reference whole = readings[k];
    if (const std::size_t open = whole.name.rfind('[');
        open != std::string::npos && whole.name.back() == ']')
    {
      readings.insert(readings.begin() + static_cast<Id>(k) + 1,
        {trimmed(whole.name.substr(0, open)),
          trimmed(whole.name.substr(open + 1, whole.name.size() - open - 2)), whole.factor});
    }
  }
  for (std::size_t k = 0, plain = readings.size(); k < plain; ++k)
  {
    const std::string name = readings[k].name;
    if (name.size() > 1 && name.front() == name.back() && (name[0] == '"' || name[0] == '\''))
    {
      readings.push_back({name.substr(1, name.size() - 2), readings[k].index, readings[k].factor});
    }
  }
  return readings;
}

/// The first reading that names an array; or else one that does in another letter case.
std::optional<Reference> resolve(const std::string& text, const Catalog& catalog)
{
  const std::vector<Reference> readings = readingsOf(text);
  for (const Reference& reading : readings)
  {
    if (arrayNamed(reading.name, catalog, Location::Points) != nullptr ||
      arrayNamed(reading.name, catalog, Location::Cells) != nullptr)
    {
      return reading;
    }
  }
  for (const Reference& reading : readings)
  {
    std::set<std::string> alike;
    for (const ArrayInfo& array : catalog)
    {
      if (lowered(trimmed(array.name)) == lowered(trimmed(reading.name)))
      {
        alike.insert(array.name);
      }
    }
    if (alike.size() == 1)
    {
      return Reference{*alike.begin(), reading.index, reading.factor};
    }
  }
  return {};
}

/// Reads the reference that starts at `at`, and moves that past it. A name may hold semicolons, so
/// the reference ends at the first one before which it names an array.
Reference readReference(const std::string& text, std::size_t& at, const Catalog& catalog)
{
  constexpr int mostSemicolons = 32;
  const std::size_t start = at;
  std::string wanted;
  for (int k = 0; k <= mostSemicolons && at <= text.size(); ++k)
  {
    at = std::min(text.find(';', at), text.size()) + 1;
    const std::string part = trimmed(text.substr(start, at - 1 - start));
    if (const std::optional<Reference> found = resolve(part, catalog))
    {
      if (!std::isfinite(found->factor) || found->factor == 0)
      {
        refuse(text, "has a factor of zero. Leave that component out, which makes it 0.");
      }
      return *found;
    }
    // For the message, a quoted name runs to its closing quote.
    wanted = k == 0 || std::count(wanted.begin(), wanted.end(), '"') == 1 ? part : wanted;
  }
  refuse(text,
    "names '" + wanted + "', which is no numeric array. Name one that exists, with any factor " +
      "before it as in 0.01*a, and put ';' between the components. " + listOf(catalog));
}

/// With quotes where the name alone could be read otherwise.
std::string spelled(const Source& source, double factor, bool isWide)
{
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(12);
  if (factor != 1)
  {
    text << factor << '*';
  }
  const std::string& name = source.array;
  const char* const quote =
    name.find(';') != std::string::npos || name != trimmed(name) ? "\"" : "";
  text << quote << name << quote;
  if (isWide)
  {
    text << '[' << source.component << ']';
  }
  return text.str();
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
Location locationOf(const std::vector<Reference>& references, const Catalog& catalog,
  Location preferred, const std::string& text)
{
  for (const Location location : {preferred, Location::Points, Location::Cells})
  {
    if (std::all_of(references.begin(), references.end(),
          [&](const Reference& each) { return arrayNamed(each.name, catalog, location); }))
    {
      return location;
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
        " has " + std::to_string(width) + ". Set Field to another array, or " +
        (width == 1 ? formOfAssignments
                    : "set Components to a text like '" + exampleFor(array) + "'") +
        (width == 5 ? " and turn Traceless on." : "."));
  }
  return layout;
}

ComponentLayout layoutFromAssignments(
  const std::string& text, const Catalog& catalog, std::optional<Location> preferred)
{
  std::vector<std::string> places;
  std::vector<Reference> references;
  for (std::size_t at = 0; at < text.size();)
  {
    const std::size_t end = std::min(text.find_first_of("=;", at), text.size());
    const std::string place = trimmed(text.substr(at, end - at));
    at = end + 1;
    if (text[end] == '=')
    {
      places.push_back(place);
      references.push_back(readReference(text, at, catalog));
    }
    else if (!place.empty())
    {
      refuse(text, "gives no array for '" + place + "'." + forms);
    }
  }
  ComponentLayout layout;
  layout.sources.resize(places.size());
  setPlaces(layout, places, text);
  layout.location = locationOf(references, catalog, preferred.value_or(Location::Points), text);
  for (std::size_t k = 0; k < references.size(); ++k)
  {
    const ArrayInfo* const array = arrayNamed(references[k].name, catalog, layout.location);
    layout.sources[k].array = array->name;
    layout.sources[k].component = componentOf(*array, references[k].index, text);
    layout.sources[k].factor = references[k].factor;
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
    std::string list = orderOf(layout);
    for (int k = 0; k < layout.clues.unlisted; ++k)
    {
      list += " _";
    }
    return list;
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
    const double share = layout.clues.shearIsNamed && source.row != source.column ? 0.5 : 1;
    text += (text.empty() ? "" : "; ") + orderOf(alone) + "=" +
      spelled(source, share * source.factor, isWide);
  }
  return text;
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
