#pragma once

// The arrays of a result, and how they are filled from Core's rows.

#include "CInterface/linefields.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Vector.h"

#include <cstring>
#include <memory>

struct lf_result
{
  struct Entry
  {
    /// Its texts are literals.
    lf_column column;
    std::shared_ptr<const void> owner;
  };
  std::vector<Entry> entries;
};

namespace dlf::c
{

/// The type and the width of an array that has one T in each row.
template <class T>
constexpr std::pair<int, int> formatOf = {LF_INT32, 1};
template <>
inline constexpr std::pair<int, int> formatOf<double> = {LF_FLOAT64, 1};
template <>
inline constexpr std::pair<int, int> formatOf<std::uint16_t> = {LF_UINT16, 1};
template <>
inline constexpr std::pair<int, int> formatOf<Vec3> = {LF_FLOAT64, 3};
template <class T, std::size_t size>
inline constexpr std::pair<int, int> formatOf<std::array<T, size>> = {formatOf<T>.first, size};

/// The arrays of one table that are at one place.
class Columns
{
public:
  Columns(lf_result& result, const char* table, int place)
    : result_(result)
    , table_(table)
    , place_(place)
  {
  }

  Columns at(int place) const { return {result_, table_, place}; }

  /// Takes the values over, `perRow` for each row.
  template <class T>
  void adopt(const char* name, Buffer<T> values, int perRow = 1) const
  {
    const auto owner = std::make_shared<const Buffer<T>>(std::move(values));
    const auto [type, width] = formatOf<T>;
    put(name, lf_packed(owner->data(), type, count(*owner) / perRow, width * perRow), owner);
  }

  /// Row i is value(i). Switches and enumerations become integers.
  template <class Value>
  void fill(const char* name, Id size, const Value& value) const
  {
    using Given = std::decay_t<decltype(value(0))>;
    if constexpr (std::is_same_v<Given, const char*>)
    {
      fillTexts(name, size, value);
    }
    else
    {
      using T = std::conditional_t<std::is_enum_v<Given> || std::is_same_v<Given, bool>, Id, Given>;
      Buffer<T> values(size);
      forEach(size, [&](Id i) { values[i] = static_cast<T>(value(i)); });
      adopt(name, std::move(values));
    }
  }

  /// From a member, or any other function, of each row of a list.
  template <class Rows, class Value>
  void add(const char* name, const Rows& rows, const Value& value) const
  {
    fill(name, count(rows), [&](Id i) { return std::invoke(value, rows[i]); });
  }

private:
  void put(const char* name, const lf_array& values, std::shared_ptr<const void> owner) const
  {
    result_.entries.push_back({{table_, place_, name, values}, std::move(owner)});
  }
  void fillTexts(const char* name, Id size, const std::function<const char*(Id)>& text) const;

  lf_result& result_;
  const char* table_;
  int place_;
};

} // namespace dlf::c
