#pragma once

#include "Core/Base/Buckets.h"

namespace dlf
{

/// Ids by 64-bit keys, in one array; the standard tables allocate for every entry. A key may have
/// several ids, and none is negative.
class HashTable
{
public:
  void add(std::uint64_t key, Id id)
  {
    if (2 * ++size_ > entries_.size())
    {
      for (const Entry& old : std::exchange(entries_, Buffer<Entry>(4 * entries_.size(), Entry{})))
      {
        if (old.id != noId)
        {
          place(old);
        }
      }
    }
    place({key, id});
  }

  /// Adds the entry unless the key has one. Returns true if it did.
  bool addIfNew(std::uint64_t key, Id id = 0)
  {
    const bool isNew = find(key) == noId;
    if (isNew)
    {
      add(key, id);
    }
    return isNew;
  }

  /// An id of the key for which test(id) holds, or noId.
  template <class Test>
  Id find(std::uint64_t key, const Test& test) const
  {
    for (std::size_t at = home(key); entries_[at].id != noId; at = after(at))
    {
      if (entries_[at].key == key && test(entries_[at].id))
      {
        return entries_[at].id;
      }
    }
    return noId;
  }
  Id find(std::uint64_t key) const
  {
    return find(key, [](Id /*id*/) { return true; });
  }

  template <class Visit>
  void forEachOf(std::uint64_t key, const Visit& visit) const
  {
    find(key,
      [&](Id id)
      {
        visit(id);
        return false;
      });
  }

private:
  struct Entry
  {
    std::uint64_t key = 0;
    Id id = noId;
  };

  std::size_t home(std::uint64_t key) const { return mix(1, key) & (entries_.size() - 1); }
  std::size_t after(std::size_t at) const { return (at + 1) & (entries_.size() - 1); }

  void place(const Entry& entry)
  {
    std::size_t at = home(entry.key);
    while (entries_[at].id != noId)
    {
      at = after(at);
    }
    entries_[at] = entry;
  }

  Buffer<Entry> entries_ = Buffer<Entry>(64, Entry{});
  std::size_t size_ = 0;
};

} // namespace dlf
