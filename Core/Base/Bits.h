#pragma once

// Operations on the bits of a word, most of which C++20 has in <bit>.

#include "Core/Base/Types.h"

#include <cstdint>

namespace dlf
{

/// The portable build has no instruction for this, and the compiler's fallback is a library call.
inline Id bitCount(std::uint64_t word)
{
  word -= word >> 1 & 0x5555555555555555U;
  word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
  return static_cast<Id>(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U >> 56);
}

/// The place of the lowest set bit. The word must not be 0.
inline int lowestBit(std::uint64_t word)
{
#ifdef __GNUC__
  return __builtin_ctzll(word);
#else
  return bitCount(~word & (word - 1));
#endif
}

/// The number of set bits below a place.
inline Id bitsBelow(std::uint64_t word, int place)
{
  return bitCount(word & ((std::uint64_t{1} << place) - 1));
}

/// Calls visit(place) for the set bits, lowest first.
template <class Visit>
void forEachBit(std::uint64_t word, const Visit& visit)
{
  for (; word != 0; word &= word - 1)
  {
    visit(lowestBit(word));
  }
}

/// Clears the lowest few of the set bits.
inline std::uint64_t withoutLowest(std::uint64_t word, int bits)
{
  for (; bits > 0; --bits)
  {
    word &= word - 1;
  }
  return word;
}

} // namespace dlf
