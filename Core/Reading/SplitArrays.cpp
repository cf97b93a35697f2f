#include "Core/Reading/SplitArrays.h"

#include "Core/Reading/ArrayNames.h"
#include "Core/Reading/Text.h"
#include "Core/Reading/Units.h"

namespace dlf
{
namespace
{

/// Longer runs of numbers are steps, modes or the like.
constexpr int mostParts = 24;

const char* const separators = " _:.-[]()";

/// Appends the array of that name, if there is one of the model's location and width.
bool addPart(
  const Catalog& catalog, const ArrayInfo& model, const std::string& name, SplitArray& split)
{
  const auto part = std::find_if(catalog.begin(), catalog.end(),
    [&](const ArrayInfo& array)
    {
      return trimmed(array.name) == name && array.location == model.location &&
        array.components.size() == model.components.size();
    });
  if (part == catalog.end())
  {
    return false;
  }
  split.parts.push_back(part->name);
  split.whole.values = std::max(split.whole.values, part->values);
  return true;
}

SplitArray withoutParts(const std::string& stem, Location location)
{
  return {
    {trimmed(stem, separators), location, {}, ArrayInfo::Role::None, ArrayInfo::Values::Zero}, {}};
}

/// The arrays that are named like `array` but for their last number, which runs on from 0 or 1.
std::optional<SplitArray> numbered(const Catalog& catalog, const ArrayInfo& array)
{
  const std::string name = trimmed(array.name);
  // The 2 of N/mm2 does not count, but the 1 of S[1] does.
  const std::string unit = labelOf(name).unit;
  const std::size_t last =
    name.find_last_of("0123456789", unit.size() > 1 ? name.rfind(unit) : std::string::npos);
  if (last == std::string::npos)
  {
    return {};
  }
  const std::string start = name.substr(0, name.find_last_not_of("0123456789", last) + 1);
  const std::string end = name.substr(last + 1);
  SplitArray split = withoutParts(start + end, array.location);
  // The numbers may be padded with zeros.
  const std::size_t digits = name[start.size()] == '0' ? last + 1 - start.size() : 1;
  const auto add = [&](int number)
  {
    std::string text = std::to_string(number);
    text.insert(0, digits - std::min(digits, text.size()), '0');
    return addPart(catalog, array, start + text + end, split);
  };
  split.countsFromOne = !add(0);
  for (int number = 1; number <= mostParts && add(number);)
  {
    ++number;
  }
  if (split.parts.size() < 2 || count(split.parts) >= mostParts || split.whole.name.empty() ||
    std::find(split.parts.begin(), split.parts.end(), array.name) == split.parts.end())
  {
    return {};
  }
  split.whole.components.resize(split.parts.size());
  return split;
}

/// The scalars that are named like `scalar` but for one of the letters x, y and z.
std::optional<SplitArray> lettered(const Catalog& catalog, const ArrayInfo& scalar)
{
  const std::string name = trimmed(scalar.name);
  for (std::size_t i = name.find_first_of("xyzXYZ"); i != std::string::npos;
       i = name.find_first_of("xyzXYZ", i + 1))
  {
    SplitArray split = withoutParts(name.substr(0, i) + name.substr(i + 1), scalar.location);
    std::string other = name;
    for (const char letter : std::string_view(isUpper(name[i]) ? "XYZ" : "xyz"))
    {
      other[i] = letter;
      if (addPart(catalog, scalar, other, split))
      {
        split.whole.components.emplace_back(1, letter);
      }
    }
    // Bare x and y are coordinates, and sigma_x and sigma_y are a tensor that lacks its shear.
    const std::string& stem = split.whole.name;
    if (split.parts.size() > 1 && !stem.empty() && !isTensor(quantityOf(stem)) &&
      !isNematic(stem) && siblingsOf(catalog, scalar).sources.size() < 2)
    {
      return split;
    }
  }
  return {};
}

} // namespace

std::optional<SplitArray> scalarsWith(const Catalog& catalog, const ArrayInfo& scalar)
{
  if (scalar.components.size() != 1)
  {
    return {};
  }
  if (std::optional<SplitArray> split = numbered(catalog, scalar))
  {
    // S1, S2 and S3 are principal values, and mode_1 to mode_6 no tensor.
    const std::string& stem = split->whole.name;
    const Quantity quantity = quantityOf(stem);
    if (!split->countsFromOne || isNematic(stem) || quantity == Quantity::Direction ||
      (isTensor(quantity) && quantity != Quantity::Resultant && split->parts.size() > 3))
    {
      return split;
    }
  }
  return lettered(catalog, scalar);
}

std::optional<SplitArray> rowsWith(const Catalog& catalog, const ArrayInfo& vector)
{
  const std::size_t width = vector.components.size();
  std::optional<SplitArray> split =
    width == 2 || width == 3 ? numbered(catalog, vector) : std::nullopt;
  if (!split || split->parts.size() > width)
  {
    return {};
  }
  const Quantity quantity = quantityOf(split->whole.name);
  return isVector(quantity) || quantity == Quantity::NoField ? std::nullopt : split;
}

std::vector<std::string> namesakesOf(const Catalog& catalog, const ArrayInfo& scalar)
{
  const auto firstWord = [](const ArrayInfo& array)
  {
    const std::vector<std::string> words = wordsOf(labelOf(array.name).bare);
    return words.empty() ? std::string() : words.front();
  };
  const std::string word = firstWord(scalar);
  std::vector<std::string> names;
  for (const ArrayInfo& other : catalog)
  {
    if (other.components.size() == 1 && other.location == scalar.location &&
      firstWord(other) == word)
    {
      names.push_back(other.name);
    }
  }
  return names;
}

} // namespace dlf
