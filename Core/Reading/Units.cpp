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
  const Unit* const a = unitNamed(from.empty() ? "1" : from);
  const Unit* const b = unitNamed(to.empty() ? "1" : to);
  if (a == nullptr || b == nullptr || a->measure != b->measure)
  {
    return lowered(from) == lowered(to) ? std::optional(1.0) : std::nullopt;
  }
  // Beside "eps_x [%]", a plain "eps_xy" may be in percent or not.
  const bool isOpen = (from.empty() || to.empty()) && a != b;
  return isOpen ? std::nullopt : std::optional(a->size / b->size);
}

} // namespace

Label labelOf(const std::string& name)
{
  std::string text = trimmed(name);
  if (const std::size_t end = text.find(';'); startsWith(text, "icase=") && end < text.size())
  {
    text = trimmed(text.substr(end + 1));
  }
  const bool bracketed = endsWith(text, "]") || endsWith(text, ")");
  const std::size_t start = text.find_last_of(bracketed ? "[(" : " _");
  // The last [1] of T[1][1] is an index.
  if (start == std::string::npos || start == 0 || text[start - 1] == ']')
  {
    return {text, ""};
  }
  const std::string unit = trimmed(text.substr(start + 1), " ])");
  // Without brackets, the 1 of S_1 and the n of e_n are no units.
  const bool isUnit = bracketed ? unitNamed(unit) != nullptr || unit.find('/') < unit.size()
                                : unitNamed(unit) != nullptr && (unit.size() > 1 || unit == "%");
  return isUnit ? Label{trimmed(text.substr(0, start), " _,/"), unit} : Label{text, ""};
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
