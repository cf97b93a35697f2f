#include "Core/Reading/ArrayNames.h"

#include "Core/Reading/Conventions.h"
#include "Core/Reading/Text.h"
#include "Core/Reading/Units.h"

#include <algorithm>
#include <string_view>
#include <tuple>

namespace dlf
{
namespace
{

/// One way to read a name as a stem and one or two axes.
struct Tag
{
  /// The bare name (see Label) with a mark in place of the axes: '#' for letters, '$' for digits.
  std::string pattern;
  int first, second;
  /// Null for digits.
  const Alphabet* alphabet;
};

/// What the members of a family have in common.
struct Key
{
  std::string pattern;
  const Alphabet* alphabet;
  /// Set if a shear has this key through a name of its own, as tau_xy has that of sigma_x.
  const ShearName* through;

  bool matches(const Key& other) const
  {
    return alphabet == other.alphabet && pattern == other.pattern;
  }
};

/// The tag's own key comes first.
std::vector<Key> keysOf(const Tag& tag)
{
  const std::string text = comparable(tag.pattern);
  std::vector<Key> keys = {{text, tag.alphabet, nullptr}};
  for (const ShearName& name : shearNames())
  {
    if (tag.second != noAxis && tag.second != tag.first && startsWith(text, name.shear))
    {
      keys.push_back(
        {std::string(name.normal) + text.substr(name.shear.size()), tag.alphabet, &name});
    }
  }
  return keys;
}

/// A name's own characters must not pass for marks.
std::string withoutMarks(std::string name)
{
  std::replace_if(
    name.begin(), name.end(), [](char c) { return c == '#' || c == '$'; }, '_');
  return name;
}

/// SF1, SF2 and SF3 are read as SF11, SF22 and SF12. Higher numbers are across the shell.
std::optional<Tag> tagOfResultant(const std::string& name)
{
  const std::size_t at = name.find_first_of("0123456789");
  if (at == std::string::npos || name[at] < '1' || name[at] > '3' || isDigit(name[at + 1]))
  {
    return {};
  }
  const std::vector<std::string> words = wordsOf(name.substr(0, at));
  const Words& stems = numberedResultants();
  if (words.empty() || std::find(stems.begin(), stems.end(), words.back()) == stems.end())
  {
    return {};
  }
  return Tag{std::string(name).replace(at, 1, "$"), name[at] == '2' ? 2 : 1,
    name[at] == '1' ? 1 : 2, nullptr};
}

std::vector<Tag> tagsOf(const std::string& given)
{
  const std::string name = withoutMarks(labelOf(given).bare);
  const std::string text = lowered(name);
  const auto at = [&](std::size_t i) { return i < text.size() ? text[i] : '\0'; };
  std::vector<Tag> tags;
  if (const std::optional<Tag> numbered = tagOfResultant(name))
  {
    tags.push_back(*numbered);
  }
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    const auto pattern = [&](char mark, std::size_t last)
    { return name.substr(0, i) + mark + name.substr(last + 1); };
    for (const Alphabet& alphabet : alphabets())
    {
      if (const int axis = alphabet.axisOf(text[i]); axis != noAxis)
      {
        tags.push_back({pattern('#', i), axis, noAxis, &alphabet});
      }
    }
    for (const std::string_view gap : {"", "_", ",", ", ", "]["})
    {
      const std::size_t j = i + 1 + gap.size();
      if (text.compare(i + 1, gap.size(), gap) != 0)
      {
        continue;
      }
      for (const Alphabet& alphabet : alphabets())
      {
        if (alphabet.axisOf(text[i]) != noAxis && alphabet.axisOf(at(j)) != noAxis)
        {
          tags.push_back(
            {pattern('#', j), alphabet.axisOf(text[i]), alphabet.axisOf(at(j)), &alphabet});
        }
      }
      if (isDigit(text[i]) && isDigit(at(j)) && !isDigit(at(j + 1)) && !isDigit(at(i - 1)))
      {
        tags.push_back({pattern('$', j), text[i] - '0', text[j] - '0', nullptr});
      }
    }
  }
  return tags;
}

/// A name that claims a place in a family. Of two claims, the lower doubt wins.
struct Claim
{
  Source source;
  int doubt;
  bool engineeringShear = false;
  /// See spellingOf. Empty for a shear with a name of its own.
  std::string spelling = {};
};

/// A name with one axis is a normal component, or a row if its array has several components.
void addClaims(const Tag& tag, const Key& key, const Source& source, int width, int doubt,
  std::vector<Claim>& list)
{
  if (width == 1)
  {
    const bool paired = tag.second != noAxis;
    list.push_back({{source.array, source.component, tag.first, paired ? tag.second : tag.first},
      doubt + (paired ? 0 : 2), key.through != nullptr && key.through->engineering});
  }
  else if (tag.second == noAxis && width <= 3 && tag.alphabet->kind == Alphabet::Cartesian)
  {
    for (int k = 0; k < width; ++k)
    {
      list.push_back({{source.array, k, tag.first, k}, doubt + 1});
    }
  }
}

/// Makes digits count from 0. False if they cannot be axes, as in step_10 .. step_19.
bool renumber(std::vector<Claim>& claims)
{
  int low = 1;
  int high = 0;
  for (const Claim& claim : claims)
  {
    low = std::min({low, claim.source.row, claim.source.column});
    high = std::max({high, claim.source.row, claim.source.column});
  }
  for (Claim& claim : claims)
  {
    claim.source.row -= low;
    claim.source.column -= low;
  }
  return high - low <= 2;
}

Family familyOf(const std::string& pattern, const Alphabet* alphabet, std::vector<Claim> claims)
{
  const bool namesTwoAxes = std::any_of(
    claims.begin(), claims.end(), [](const Claim& claim) { return claim.doubt % 3 == 0; });
  const std::size_t mark = pattern.find_first_of("#$");
  if (pattern[mark] == '$' && !renumber(claims))
  {
    return {};
  }
  Family family{pattern.substr(0, mark) + pattern.substr(mark + 1), {}};
  for (const Claim& claim : claims)
  {
    const Source& source = claim.source;
    const auto beats = [&](const Claim& other)
    {
      const bool same = other.source.row == source.row && other.source.column == source.column;
      // Some readers pad a row of two with a zero, so its third place yields to its mirror image.
      const bool padding = claim.doubt % 3 == 1 && source.column == 2 && other.source.row == 2 &&
        other.source.column == source.row;
      return (same &&
               std::make_tuple(other.doubt, &other) < std::make_tuple(claim.doubt, &claim)) ||
        (padding && other.doubt < claim.doubt);
    };
    if (std::none_of(claims.begin(), claims.end(), beats))
    {
      family.sources.push_back(source);
      family.engineeringShear |= claim.engineeringShear;
    }
  }
  if (alphabet == nullptr || alphabet->kind == Alphabet::Cartesian)
  {
    return namesTwoAxes || family.isComplete() ? family : Family{};
  }
  // Other letters are common in words, so only a whole family counts. With a shear in the hoop
  // direction, the surface need not be a section through the axis.
  const bool hoopShear = alphabet->kind == Alphabet::Axisymmetric &&
    (hasPlace(family.sources, 0, 2) || hasPlace(family.sources, 1, 2));
  family.geographic = alphabet->kind == Alphabet::Geographic;
  return family.isComplete() && !hoopShear ? family : Family{};
}

void keepBetter(Family& best, Family other)
{
  if (std::make_pair(other.isComplete(), other.sources.size()) >
    std::make_pair(best.isComplete(), best.sources.size()))
  {
    best = std::move(other);
  }
}

/// All that a name tells besides which axes it has, down to the letter case of those.
std::string spellingOf(const std::string& name, const Tag& tag)
{
  const Label label = labelOf(name);
  const char axis = label.bare[tag.pattern.find_first_of("#$")];
  return label.serial + ';' + tag.pattern + ';' + label.unit + (isUpper(axis) ? ";X" : ";x");
}

/// Names may differ in letter case, blanks and units and still make one tensor. But E11 and e11 may
/// both be there, and are then of two. So another spelling is dropped as a whole if it claims a
/// place that the chosen one has, and a place stays empty if two other spellings claim it.
std::vector<Claim> withoutRivals(std::vector<Claim> claims, const std::string& chosen)
{
  const auto clash = [](const Claim& a, const Claim& b)
  {
    return !a.spelling.empty() && !b.spelling.empty() && a.spelling != b.spelling &&
      a.source.row == b.source.row && a.source.column == b.source.column;
  };
  const auto dropIf = [&](const auto& isRival)
  {
    const std::vector<Claim> all = claims;
    const auto loses = [&](const Claim& claim)
    {
      return claim.spelling != chosen &&
        std::any_of(all.begin(), all.end(), [&](const Claim& b) { return isRival(claim, b); });
    };
    claims.erase(std::remove_if(claims.begin(), claims.end(), loses), claims.end());
  };
  std::vector<Claim> own;
  std::copy_if(claims.begin(), claims.end(), std::back_inserter(own),
    [&](const Claim& claim) { return claim.spelling == chosen; });
  dropIf(
    [&](const Claim& claim, const Claim& mate)
    {
      return mate.spelling == claim.spelling &&
        std::any_of(own.begin(), own.end(), [&](const Claim& each) { return clash(mate, each); });
    });
  dropIf(clash);
  return claims;
}

/// The family of the arrays beside `array` that have the key. `names` are those of the catalog, in
/// the form of a key's pattern.
Family arraysWith(const Catalog& catalog, const std::vector<std::string>& names,
  const ArrayInfo& array, const Tag& own, const Key& key)
{
  std::vector<Claim> claims;
  const std::size_t mark = key.pattern.find_first_of("#$");
  const std::string start = key.pattern.substr(0, mark);
  const std::string ending = key.pattern.substr(mark + 1);
  const std::string chosen = spellingOf(array.name, own);
  for (std::size_t i = 0; i < catalog.size(); ++i)
  {
    // Most names are ruled out by their ends, which is quicker than by their tags.
    const ArrayInfo& other = catalog[i];
    const std::string& name = names[i];
    const auto startsAsShear = [&](const ShearName& each)
    { return startsWith(name, each.shear) && startsWith(start, each.normal); };
    if (other.location != array.location || !endsWith(name, ending) ||
      !(startsWith(name, start) ||
        std::any_of(shearNames().begin(), shearNames().end(), startsAsShear)))
    {
      continue;
    }
    for (const Tag& tag : tagsOf(other.name))
    {
      for (const Key& otherKey : keysOf(tag))
      {
        if (otherKey.matches(key))
        {
          const std::string spelling = spellingOf(other.name, tag);
          const Id before = count(claims);
          addClaims(tag, otherKey, {other.name}, count(other.components),
            spelling == chosen ? 0 : 3, claims);
          std::for_each(claims.begin() + before, claims.end(),
            [&](Claim& claim) { claim.spelling = otherKey.through == nullptr ? spelling : ""; });
        }
      }
    }
  }
  return familyOf(own.pattern, own.alphabet, withoutRivals(std::move(claims), chosen));
}

} // namespace

bool hasPlace(const std::vector<Source>& sources, int row, int column)
{
  return std::any_of(sources.begin(), sources.end(),
    [&](const Source& source)
    { return std::minmax(source.row, source.column) == std::minmax(row, column); });
}

bool Family::isComplete() const
{
  const auto hasPlane = [&](int a, int b)
  { return hasPlace(sources, a, a) && hasPlace(sources, b, b) && hasPlace(sources, a, b); };
  const bool nematic = sources.size() == 2 && hasPlace(sources, 0, 0) && hasPlace(sources, 0, 1) &&
    (isNematic(stem) || wordsOf(stem) == std::vector<std::string>{"q"});
  return hasPlane(0, 1) || hasPlane(0, 2) || hasPlane(1, 2) || nematic;
}

Family namedComponents(const ArrayInfo& array)
{
  std::vector<std::pair<Key, std::vector<Claim>>> groups;
  for (int k = 0; k < count(array.components); ++k)
  {
    for (const Tag& tag : tagsOf(array.components[k]))
    {
      for (const Key& key : keysOf(tag))
      {
        auto group = std::find_if(
          groups.begin(), groups.end(), [&](const auto& each) { return each.first.matches(key); });
        group = group != groups.end() ? group : groups.insert(group, {key, {}});
        addClaims(tag, key, {array.name, k}, 1, key.through != nullptr ? 3 : 0, group->second);
      }
    }
  }
  Family best;
  for (const auto& [key, claims] : groups)
  {
    Family family = familyOf(key.pattern, key.alphabet, claims);
    family.stem = family.stem.empty() ? array.name : family.stem;
    keepBetter(best, std::move(family));
  }
  return best;
}

Family siblingsOf(const Catalog& catalog, const ArrayInfo& array)
{
  const std::vector<Tag> tags = tagsOf(array.name);
  std::vector<std::string> names(tags.empty() ? 0 : catalog.size());
  std::transform(catalog.begin(), catalog.begin() + count(names), names.begin(),
    [](const ArrayInfo& other) { return withoutMarks(labelOf(other.name).bare); });
  std::transform(names.begin(), names.end(), names.begin(), comparable);
  Family best;
  for (const Tag& own : tags)
  {
    for (const Key& key : keysOf(own))
    {
      if (key.through != nullptr && best.isComplete())
      {
        break;
      }
      Family family = arraysWith(catalog, names, array, own, key);
      if (std::any_of(family.sources.begin(), family.sources.end(),
            [&](const Source& source) { return source.array == array.name; }))
      {
        keepBetter(best, std::move(family));
      }
    }
  }
  return best;
}

std::string namedAxes(const ArrayInfo& array)
{
  std::string order;
  for (const std::string& name : array.components)
  {
    const std::string text = lowered(labelOf(name).bare);
    const char axis = text.empty() ? ' ' : static_cast<char>(text.back() - 'x' + 'X');
    if (text.empty() || axis < 'X' || axis > 'Z' || order.find(axis) != std::string::npos)
    {
      return {};
    }
    order += order.empty() ? std::string{axis} : std::string{' ', axis};
  }
  return order;
}

bool hasComponentNames(const ArrayInfo& array)
{
  return std::any_of(array.components.begin(), array.components.end(),
    [](const std::string& name) { return !std::all_of(name.begin(), name.end(), isDigit); });
}

} // namespace dlf
