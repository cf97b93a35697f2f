#pragma once

#include <cstdint>

namespace dlf
{

/// Numbers a vertex, corner, cell or region. 32 bits halve the memory of every flat array.
using Id = std::int32_t;

constexpr Id noId = -1;
constexpr double pi = 3.14159265358979323846;

template <class Container>
Id count(const Container& container)
{
  return static_cast<Id>(container.size());
}

} // namespace dlf
