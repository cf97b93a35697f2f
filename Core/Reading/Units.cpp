#include "Core/Reading/Units.h"

#include "Core/Reading/Conventions.h"
#include "Core/Reading/Text.h"

#include <tuple>

namespace dlf
{
namespace
{

/// Null if it is not in the table. Letter case counts only where it must, as for mPa and MPa.
const Unit* unitNamed(const std::string& text)
{
  const std::string lower = lowered(text);
  const Unit* found = nullptr;
  for (const Unit& unit : units())
  {
    for (const std::string_view name : unit.names)
    {
      if (name == text ||
        (found == nullptr && name.size() == text.size() && lowered(std::string(name)) == lower))
      {
        found = &unit;
      }
    }
  }
  return found;
}

/// The number of `to` in one of `from`, if that is known. No unit at all may be a plain fraction.
std::optional<double> ratioOfUnits(const std::string& from, const std::string& to)
{
  const Unit* const a = unitNamed(from);
  const Unit* const b = unitNamed(to);
  if (a == nullptr || b == nullptr || a->measure != b->measure)
  {
    return lowered(from) == lowered(to) ? std::optional(1.0) : std::nullopt;
  }
  // Beside "eps_x [%]", a plain "eps_xy" may be in percent or not.
  const bool isOpen = (from.empty() || to.empty()) && a != b;
  return isOpen ? std::nullopt : std::optional(a->size / b->size);
}

/// Takes the last pair of brackets that holds a unit out of a name. False if there is none.
bool takeBracketedUnit(Label& label)
{
  std::string& text = label.bare;
  for (std::size_t close = text.find_last_of("])"); close != std::string::npos && close > 0;
       close = text.find_last_of("])", close - 1))
  {
    const std::size_t open = text.find_last_of("[(", close);
    // Each [1] of T[1][1] is an index.
    if (open == std::string::npos || open == 0 || text[open - 1] == ']' || text[close + 1] == '[')
    {
      return false;
    }
    const std::string unit = trimmed(text.substr(open + 1, close - open - 1));
    if (unitNamed(unit) != nullptr || unit.find('/') != std::string::npos)
    {
      label.unit = unit.empty() ? "1" : unit;
      text = trimmed(text.substr(0, open), " _,") + text.substr(close + 1);
      return true;
    }
  }
  return false;
}

} // namespace

Label labelOf(const std::string& name)
{
  Label label{trimmed(name), "", ""};
  std::string& text = label.bare;
  if (const std::size_t end = text.find(';'); startsWith(text, "icase=") && end < text.size())
  {
    label.serial = text.substr(0, end);
    text = trimmed(text.substr(end + 1));
  }
  const std::size_t gap = takeBracketedUnit(label) ? std::string::npos : text.find_last_of(" _");
  const std::string last = gap == std::string::npos ? "" : text.substr(gap + 1);
  // Without brackets, the 1 of S_1 and the n of e_n are no units.
  if ((last.size() > 1 || last == "%") && unitNamed(last) != nullptr)
  {
    label.unit = last;
    text = trimmed(text.substr(0, gap), " _,/");
  }
  return label;
}

std::optional<std::string> convertUnits(
  ComponentLayout& layout, const std::vector<std::string>& names)
{
  std::vector<Source>& sources = layout.sources;
  const auto rank = [](const Source& source)
  { return std::tuple(!source.isUsed(), source.row != source.column, source.row); };
  const auto first = std::min_element(sources.begin(), sources.end(),
    [&](const Source& a, const Source& b) { return rank(a) < rank(b); });
  std::optional<std::string> unconverted;
  for (std::size_t k = 0; k < sources.size(); ++k)
  {
    const std::optional<double> ratio =
      ratioOfUnits(labelOf(names[k]).unit, labelOf(names[first - sources.begin()]).unit);
    sources[k].factor = ratio.value_or(1);
    if (!ratio && sources[k].isUsed())
    {
      unconverted = names[k];
    }
  }
  return unconverted;
}

std::optional<std::string> convertUnits(ComponentLayout& layout)
{
  std::vector<std::string> names(layout.sources.size());
  std::transform(layout.sources.begin(), layout.sources.end(), names.begin(),
    [](const Source& source) { return source.array; });
  return convertUnits(layout, names);
}

} // namespace dlf
