#pragma once

#include "Core/Base/Parallel.h"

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

/// The number of set bits below a place.
inline Id bitsBelow(std::uint64_t word, int place)
{
  return bitCount(word & ((std::uint64_t{1} << place) - 1));
}

/// A subset of [0, size) in 1.5 bits an item, whose ranks index arrays of data on its members.
class RankedSet
{
public:
  RankedSet() = default;

  /// The i for which test(i) holds.
  template <class Test>
  RankedSet(Id size, const Test& test)
    : words_(size / 64 + 1, 0)
  {
    forEachBlock(size,
      [&](Id /*block*/, Id begin, Id end)
      {
        for (Id first = begin; first < end; first += 64)
        {
          std::uint64_t word = 0;
          for (Id i = std::min(first + 64, end) - 1; i >= first; --i)
          {
            word = word << 1 | (test(i) ? 1U : 0U);
          }
          words_[first / 64] = word;
        }
      });
    index();
  }

  static RankedSet of(Id size, const std::vector<Id>& members)
  {
    RankedSet set;
    set.words_.assign(size / 64 + 1, 0);
    for (const Id i : members)
    {
      set.words_[i >> 6] |= std::uint64_t{1} << (i & 63);
    }
    set.index();
    return set;
  }

  bool contains(Id i) const { return (words_[i >> 6] >> (i & 63) & 1) != 0; }
  /// The number of members below i.
  Id rank(Id i) const { return ranks_[i >> 6] + bitsBelow(words_[i >> 6], i & 63); }
  Id size() const { return ranks_.back(); }

  /// In order.
  Buffer<Id> members() const
  {
    Buffer<Id> list(size());
    forEach(count(words_),
      [&](Id w)
      {
        Id place = ranks_[w];
        for (std::uint64_t word = words_[w]; word != 0; word &= word - 1)
        {
          list[place++] = 64 * w + __builtin_ctzll(word);
        }
      });
    return list;
  }

private:
  void index()
  {
    ranks_.reserve(words_.size() + 1);
    ranks_.resize(words_.size());
    forEach(count(words_), [&](Id w) { ranks_[w] = bitCount(words_[w]); });
    countsToOffsets(ranks_);
  }

  Buffer<std::uint64_t> words_;
  Buffer<Id> ranks_ = Buffer<Id>(1, 0);
};

} // namespace dlf
