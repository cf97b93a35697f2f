#include "Core/Analysis/OptionValues.h"

#include "Core/Reading/Text.h"
#include "Core/Robustness/Choices.h"

#include <sstream>

namespace dlf
{
namespace
{

/// "Upper Triangle" and "upper_triangle" are the same.
std::string withoutGapsOrCase(std::string text)
{
  const auto isGap = [](char c) { return c == ' ' || c == '_'; };
  text.erase(std::remove_if(text.begin(), text.end(), isGap), text.end());
  return lowered(text);
}

} // namespace

OptionValue OptionRule::accept(const std::string& name, const OptionValue& value) const
{
  if (const auto* text = std::get_if<std::string>(&value))
  {
    for (int i = 0; i < count(choices); ++i)
    {
      if (withoutGapsOrCase(*text) == withoutGapsOrCase(choices[i]))
      {
        return optionValueOf(i);
      }
    }
  }
  const auto fits = [&](double x)
  {
    return std::isfinite(x) && (x >= least || least == -unbounded) &&
      (x <= most || most == unbounded) && (step == 0 || std::fmod(x, step) == 0);
  };
  const auto* numbers = std::get_if<std::vector<double>>(&value);
  if (isList && numbers != nullptr)
  {
    positionsIn(*numbers, name);
    return value;
  }
  if (numbers == nullptr ? size != 0
                         : size == 0 || numbers->size() != size ||
        !std::all_of(numbers->begin(), numbers->end(), fits))
  {
    throw InputError(name + " cannot be '" + textOf(value) + "'. Set it to " + wanted() + ".");
  }
  return value;
}

std::string OptionRule::textOf(const OptionValue& value) const
{
  const auto* numbers = std::get_if<std::vector<double>>(&value);
  if (numbers == nullptr)
  {
    return std::get<std::string>(value);
  }
  std::ostringstream text;
  for (Id i = 0; i < std::min(count(*numbers), 8); ++i)
  {
    const double x = (*numbers)[i];
    text << (i > 0 ? " " : "");
    x >= 0 && x < count(choices) && x == std::floor(x) ? text << choices[static_cast<int>(x)]
                                                       : text << x;
  }
  return text.str();
}

std::string OptionRule::wanted() const
{
  std::ostringstream text;
  for (int i = 0; i < count(choices); ++i)
  {
    text << (i == 0 ? "'" : i + 1 < count(choices) ? ", '" : " or '") << choices[i] << "'";
  }
  if (size == 0 || !choices.empty())
  {
    return size == 0 ? "a text" : text.str();
  }
  if (isList)
  {
    return "x, y and z of each position";
  }
  if (step == 1 && most == 1)
  {
    return size == 1 ? "0 or 1" : "three times 0 or 1, for X, Y and Z";
  }
  if (most == unbounded)
  {
    return size > 1 ? std::string(size == 2 ? "two" : "three") + " finite numbers"
      : least == 0  ? "a finite number, 0 or more"
                    : "a finite number";
  }
  text.precision(10);
  text << (step == 2      ? "an even"
              : step == 1 ? "a whole"
                          : "a")
       << " number from " << least << " to " << most;
  return text.str();
}

} // namespace dlf
