#pragma once

// Internal to Core; see docs/architecture.md.
//
// The values that an option may have, and how they become the members of Options.

#include "Core/Analysis/Options.h"

namespace dlf
{

/// Larger numbers are as good as infinite. It is the limit of VTK's properties.
constexpr double unbounded = 1e299;

struct OptionRule
{
  /// How many numbers there are; 0 for a text.
  std::size_t size = 1;
  double least = -unbounded, most = unbounded;
  /// The numbers are multiples of this, unless it is 0.
  double step = 0;
  /// The name of each number, for a choice.
  std::vector<std::string> choices = {};
  /// Any number of positions, of `size` numbers each.
  bool isList = false;

  /// The value, with a choice as its number. Throws InputError if it does not fit.
  OptionValue accept(const std::string& name, const OptionValue& value) const;
  std::string textOf(const OptionValue& value) const;

private:
  std::string wanted() const;
};

template <class T>
OptionValue optionValueOf(const T& member)
{
  if constexpr (std::is_same_v<T, std::string>)
  {
    return member;
  }
  else if constexpr (std::is_scalar_v<T>)
  {
    return std::vector{static_cast<double>(member)};
  }
  else
  {
    return std::vector<double>(member.data(), member.data() + member.size());
  }
}

template <class T>
void assignOption(T& member, const OptionValue& value)
{
  if constexpr (std::is_same_v<T, std::string>)
  {
    member = std::get<std::string>(value);
  }
  else if constexpr (std::is_scalar_v<T>)
  {
    using Number = std::conditional_t<std::is_enum_v<T>, int, T>;
    member = static_cast<T>(static_cast<Number>(std::get<0>(value).front()));
  }
  else
  {
    std::copy(std::get<0>(value).begin(), std::get<0>(value).end(), member.data());
  }
}

inline void assignOption(std::vector<double>& list, const OptionValue& value)
{
  list = std::get<0>(value);
}

/// FieldAssociation: Points, Cells or Auto.
inline OptionValue optionValueOf(const std::optional<Location>& where)
{
  return optionValueOf(where ? static_cast<int>(*where) : 2);
}

inline void assignOption(std::optional<Location>& where, const OptionValue& value)
{
  const auto choice = static_cast<int>(std::get<0>(value).front());
  where = choice < 2 ? std::optional(static_cast<Location>(choice)) : std::nullopt;
}

/// Eigenline: Major, Minor or Both.
inline OptionValue optionValueOf(const std::vector<Eigenline>& families)
{
  return optionValueOf(families.size() > 1 ? 2 : static_cast<int>(families.front()));
}

inline void assignOption(Eigenline& family, const OptionValue& value)
{
  family = std::get<0>(value).front() == 1 ? Eigenline::Minor : Eigenline::Major;
}

inline void assignOption(std::vector<Eigenline>& families, const OptionValue& value)
{
  families = {Eigenline::Major, Eigenline::Minor};
  if (std::get<0>(value).front() < 2)
  {
    families.resize(1);
    assignOption(families.front(), value);
  }
}

} // namespace dlf
