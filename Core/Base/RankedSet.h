#pragma once

#include "Core/Base/Bits.h"
#include "Core/Base/Parallel.h"

#include <cstdint>

namespace dlf
{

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
          for (Id i = first; i < std::min(first + 64, end); ++i)
          {
            word |= std::uint64_t{test(i) ? 1U : 0U} << (i - first);
          }
          words_[first / 64] = word;
        }
      });
    index();
  }

  /// The set whose word w, for the items from 64 w on, is word(w).
  template <class Word>
  static RankedSet ofWords(Id size, const Word& word)
  {
    RankedSet set;
    set.words_.resize(size / 64 + 1);
    forEach(count(set.words_), [&](Id w) { set.words_[w] = word(w); });
    set.index();
    return set;
  }

  /// The places of the bytes that have any of these bits. Quick where few do.
  static RankedSet ofBytes(const Buffer<std::uint8_t>& bytes, std::uint8_t bits)
  {
    return ofWords(count(bytes),
      [&](Id w)
      {
        const std::uint8_t* const first = bytes.data() + 64 * w;
        const int size = std::min(64, count(bytes) - 64 * w);
        std::uint8_t any = 0;
        for (int i = 0; i < size; ++i)
        {
          any |= first[i];
        }
        std::uint64_t word = 0;
        for (int i = (any & bits) != 0 ? size - 1 : -1; i >= 0; --i)
        {
          word = word << 1 | ((first[i] & bits) != 0 ? 1U : 0U);
        }
        return word;
      });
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

  /// Goes through [begin, end) with member(i, rank), and others(from, to) for the stretches
  /// between.
  template <class Member, class Others>
  void split(Id begin, Id end, const Member& member, const Others& others) const
  {
    Id place = rank(begin);
    for (Id w = begin >> 6; 64 * w < end; ++w)
    {
      forEachBit(words_[w],
        [&](int bit)
        {
          if (const Id i = 64 * w + bit; i >= begin && i < end)
          {
            others(std::exchange(begin, i + 1), i);
            member(i, place++);
          }
        });
    }
    others(begin, end);
  }

  /// In order.
  Buffer<Id> members() const
  {
    Buffer<Id> list(size());
    writeMembers(list.data());
    return list;
  }
  void writeMembers(Id* list) const
  {
    forEach(count(words_),
      [&](Id w)
      {
        Id place = ranks_[w];
        forEachBit(words_[w], [&](int bit) { list[place++] = 64 * w + bit; });
      });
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
