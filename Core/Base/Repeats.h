#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Buckets.h"

namespace dlf
{

/// An item that equals an earlier one, and the earliest of those.
struct Repeat
{
  Id item, first;
};

/// The repeats of one item come in their order. hashAt(i) has 32 bits that spread evenly.
template <class Hash, class Equal>
std::vector<Repeat> findRepeats(Id size, const Hash& hashAt, const Equal& areEqual)
{
  struct Hashed
  {
    std::uint32_t hash;
    Id item;
  };
  // Buckets first, so that each hash table fits in the cache however many items there are.
  const Id buckets = std::clamp(size / 3000, 1, 1024);
  const Buckets<Hashed> sorted = distribute<Hashed>(
    size, buckets, [&](Id i) { return std::uint64_t{hashAt(i)} * buckets >> 32U; },
    [&](Id i) {
      return Hashed{hashAt(i), i};
    });
  return collectTasks<Repeat>(buckets,
    [&](Id bucket, std::vector<Repeat>& repeats)
    {
      const Id begin = sorted.offsets[bucket];
      const Id end = sorted.offsets[bucket + 1];
      std::uint32_t mask = 15;
      while (mask / 4 < static_cast<std::uint32_t>(end - begin))
      {
        mask = 2 * mask + 1;
      }
      thread_local std::vector<Id> store;
      store.assign(mask + std::size_t{1}, noId);
      Id* const table = store.data();
      for (Id i = begin; i < end; ++i)
      {
        const Hashed own = sorted.items[i];
        const auto differs = [&](Hashed other)
        { return other.hash != own.hash || !areEqual(other.item, own.item); };
        std::uint32_t place = own.hash & mask;
        while (table[place] != noId && differs(sorted.items[table[place]]))
        {
          place = (place + 1) & mask;
        }
        if (table[place] != noId)
        {
          repeats.push_back({own.item, sorted.items[table[place]].item});
        }
        else
        {
          table[place] = i;
        }
      }
    });
}

inline std::vector<Repeat> repeatsAmong(const Buffer<std::uint64_t>& hashes)
{
  return findRepeats(
    count(hashes), [&](Id i) { return static_cast<std::uint32_t>(hashes[i] >> 16U); },
    [&](Id a, Id b) { return hashes[a] == hashes[b]; });
}

} // namespace dlf
