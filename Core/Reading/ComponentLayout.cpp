#include "Core/Reading/ComponentLayout.h"

#include "Core/Reading/ArrayNames.h"
#include "Core/Reading/Conventions.h"

#include <algorithm>
#include <sstream>

namespace dlf
{

void setOrder(ComponentLayout& layout, const std::string& order)
{
  std::istringstream places(order);
  for (Source& source : layout.sources)
  {
    std::string place;
    places >> place;
    const bool skipped = place.empty() || place == "_";
    source.row = skipped ? Source::skipped : place.front() - 'X';
    source.column = skipped ? Source::skipped : place.back() - 'X';
  }
}

std::string orderOf(const ComponentLayout& layout)
{
  const std::vector<std::string> used = arraysOf(layout);
  std::string order;
  for (const Source& source : layout.sources)
  {
    const bool isOther = std::find(used.begin(), used.end(), source.array) == used.end();
    if (isOther && layout.clues.rows > 0)
    {
      continue;
    }
    order += order.empty() ? "" : " ";
    order += source.isUsed() ? static_cast<char>('X' + source.row) : '_';
    if (source.isUsed() && layout.type != FieldType::Direction)
    {
      order += static_cast<char>('X' + source.column);
    }
  }
  return order;
}

std::string placesOf(ComponentOrder order)
{
  return std::string(customOf(6, order)->places);
}

bool isInPlane(const ComponentLayout& layout)
{
  return std::none_of(layout.sources.begin(), layout.sources.end(),
    [&](const Source& source)
    {
      return layout.type == FieldType::Direction ? source.row == 2
                                                 : (source.row == 2) != (source.column == 2);
    });
}

std::optional<int> firstAxisLeftOut(const ComponentLayout& layout)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (!hasPlace(layout.sources, axis, axis))
    {
      return axis;
    }
  }
  return std::nullopt;
}

std::optional<int> balancingAxisOf(const ComponentLayout& layout)
{
  const auto isUsed = [](const Source& source) { return source.isUsed(); };
  const std::vector<Source>& sources = layout.sources;
  if (layout.balancingAxis || layout.basis == ComponentLayout::Basis::Text ||
    std::count_if(sources.begin(), sources.end(), isUsed) != 2)
  {
    return layout.balancingAxis;
  }
  const Source& first = *std::find_if(sources.begin(), sources.end(), isUsed);
  const Source& last = *std::find_if(sources.rbegin(), sources.rend(), isUsed);
  const Source& normal = first.row == first.column ? first : last;
  const Source& shear = first.row == first.column ? last : first;
  if (normal.row != normal.column || (shear.row == normal.row) == (shear.column == normal.row))
  {
    return std::nullopt;
  }
  return shear.row + shear.column - normal.row;
}

std::vector<std::string> arraysOf(const ComponentLayout& layout)
{
  std::vector<std::string> names;
  for (const Source& source : layout.sources)
  {
    if (source.isUsed() && std::find(names.begin(), names.end(), source.array) == names.end())
    {
      names.push_back(source.array);
    }
  }
  return names;
}

std::string choiceOfThree(const ComponentLayout& layout)
{
  return "The 3 components of '" + layout.name + "' were taken as " +
    (layout.type == FieldType::Direction ? "a direction, not as a tensor XX YY XY"
                                         : "a tensor XX YY XY, not as a direction") +
    ". Set FieldType to 'Tensor' or 'Direction' to confirm or change that, or for another " +
    "order set Components, as in 'XX XY YY'." +
    (quantityOf(layout.name) == Quantity::Unknown ? " For a picture, set FieldType to 'Texture'."
                                                  : "");
}

std::string nameOf(FieldType type)
{
  constexpr std::array<const char*, 9> names = {"Auto", "Tensor", "Direction", "Angle",
    "Angle in Degrees", "Scalar", "Matching", "Azimuth in Degrees", "Texture"};
  return names.at(static_cast<std::size_t>(type));
}

std::string nameOf(ComponentOrder order)
{
  constexpr std::array<const char*, 6> names = {
    "Auto", "VTK", "Voigt", "Upper Triangle", "Abaqus", "Lower Triangle"};
  return names.at(static_cast<std::size_t>(order));
}

std::string nameOf(ComponentFrame frame)
{
  constexpr std::array<const char*, 7> names = {
    "Auto", "Global", "Local", "Element", "East North", "Nastran", "Radioss"};
  return names.at(static_cast<std::size_t>(frame));
}

} // namespace dlf
