#pragma once

#include "Core/Base/Parallel.h"

#include <cstring>

namespace dlf
{

template <class T>
struct Buckets
{
  /// Bucket b holds the items from offsets[b] to offsets[b + 1].
  std::vector<Id> offsets;
  Buffer<T> items;
};

/// One stable, parallel pass of a radix sort: puts item(i) into bucket key(i), for i in [0, size).
template <class T, class Key, class Item>
Buckets<T> distribute(Id size, Id buckets, const Key& key, const Item& item)
{
  const Id chunks = std::max(1, std::min(threadCount(), blockCount(size)));
  const auto start = [&](Id chunk) { return static_cast<Id>(std::int64_t{size} * chunk / chunks); };
  std::vector<std::vector<Id>> places(chunks, std::vector<Id>(buckets, 0));
  forEachTask(chunks,
    [&](Id chunk)
    {
      for (Id i = start(chunk), end = start(chunk + 1); i < end; ++i)
      {
        ++places[chunk][key(i)];
      }
    });
  Buckets<T> result{std::vector<Id>(buckets + 1, size), Buffer<T>(size)};
  for (Id bucket = 0, total = 0; bucket < buckets; ++bucket)
  {
    result.offsets[bucket] = total;
    for (auto& place : places)
    {
      total += std::exchange(place[bucket], total);
    }
  }
  forEachTask(chunks,
    [&](Id chunk)
    {
      for (Id i = start(chunk), end = start(chunk + 1); i < end; ++i)
      {
        result.items[places[chunk][key(i)]++] = item(i);
      }
    });
  return result;
}

/// Folds a word into a hash so that each input bit reaches all output bits.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t word)
{
  hash = (hash ^ word ^ (word >> 32)) * 0x9e3779b97f4a7c15U;
  hash = (hash ^ (hash >> 29)) * 0xd6e8feb86659fd93U;
  return hash ^ (hash >> 32);
}

/// The bits of a number, with -0 taken as 0.
inline std::uint64_t bitsOf(double value)
{
  value += 0.0;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

} // namespace dlf
