#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Bits.h"
#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

namespace dlf
{

/// A map from ids to values for each of many *owners*. Most stay small, and lie in the order of
/// their owners, so that work on one part of a surface stays in one part of the memory.
template <class Value>
class SmallMaps
{
public:
  /// `room` is how many entries a map holds before it moves: 2, 4 or 8.
  SmallMaps(Id owners, Id room)
    : room_(room)
    , maps_(owners)
    , slots_(owners * room_, Slot{})
  {
    for (Id owner = 0; owner < owners; ++owner)
    {
      maps_[owner] = {owner * room_, room - 1, 0};
    }
  }

  Id sizeOf(Id owner) const { return maps_[owner].size; }

  /// The value of a key, which gets `fresh` if it has none. Valid until the next change to any map.
  Value& reach(Id owner, Id key, const Value& fresh = {})
  {
    Map& map = maps_[owner];
    Slot* slot = find(map, key);
    if (slot->key != key)
    {
      if (map.size > (map.isPlain() ? map.mask : map.mask / 4 * 3))
      {
        grow(map);
        slot = find(map, key);
      }
      *slot = {key, fresh};
      ++map.size;
    }
    return slot->value;
  }

  /// The key must be there.
  void erase(Id owner, Id key)
  {
    Map& map = maps_[owner];
    Slot* const slots = &slots_[map.first];
    auto hole = static_cast<Id>(find(map, key) - slots);
    slots[hole].key = noId;
    --map.size;
    // Those that had to pass the hole move up into it.
    for (Id at = (hole + 1) & map.mask; !map.isPlain() && slots[at].key != noId;
         at = (at + 1) & map.mask)
    {
      if (((at - homeOf(map, slots[at].key)) & map.mask) >= ((at - hole) & map.mask))
      {
        std::swap(slots[hole], slots[at]);
        hole = at;
      }
    }
  }

  /// Calls visit(key, value), which may change the maps of other owners.
  template <class Visit>
  void forEach(Id owner, const Visit& visit) const
  {
    const Map map = maps_[owner];
    for (Id at = 0; at <= map.mask; ++at)
    {
      if (const Slot slot = slots_[map.first + at]; slot.key != noId)
      {
        visit(slot.key, slot.value);
      }
    }
  }

  /// Brings a map into the cache, unless it has moved.
  void prefetch(Id owner) const
  {
    fetchSoon(&maps_[owner]);
    fetchSoon(&slots_[owner * room_]);
    fetchSoon(&slots_[(owner + 1) * room_ - 1]);
  }
  /// The same for any small one, some time after that.
  void prefetchEntries(Id owner) const
  {
    fetchSoon(&slots_[maps_[owner].first]);
    fetchSoon(&slots_[maps_[owner].first + maps_[owner].mask]);
  }

private:
  struct Slot
  {
    Id key = noId;
    Value value{};
  };
  struct Map
  {
    std::size_t first;
    /// One less than its number of slots, which is a power of 2.
    Id mask, size;

    /// So few slots are searched sooner than hashed, and may all be taken.
    bool isPlain() const { return mask < 8; }
  };

  static Id homeOf(const Map& map, Id key)
  {
    return static_cast<Id>(static_cast<std::uint64_t>(key) * 0x9e3779b97f4a7c15U >> 33U) & map.mask;
  }

  /// The key's slot, or else a free one if there is any.
  Slot* find(const Map& map, Id key)
  {
    Slot* const slots = &slots_[map.first];
    if (map.isPlain())
    {
      unsigned matching = 0;
      unsigned free = 0;
      for (Id at = 0; at <= map.mask; ++at)
      {
        matching |= (slots[at].key == key ? 1U : 0U) << at;
        free |= (slots[at].key == noId ? 1U : 0U) << at;
      }
      return slots + lowestBit(matching != 0 ? matching : free | 1U << map.mask);
    }
    Id at = homeOf(map, key);
    while (slots[at].key != key && slots[at].key != noId)
    {
      at = (at + 1) & map.mask;
    }
    return slots + at;
  }

  /// Its old slots are not used again. They are fewer than its new ones.
  void grow(Map& map)
  {
    const Map old = std::exchange(map, {slots_.size(), 2 * map.mask + 1, map.size});
    slots_.resize(map.first + map.mask + 1, Slot{});
    for (Id at = 0; at <= old.mask; ++at)
    {
      if (const Slot& slot = slots_[old.first + at]; slot.key != noId)
      {
        *find(map, slot.key) = slot;
      }
    }
  }

  std::size_t room_;
  Buffer<Map> maps_;
  Buffer<Slot> slots_;
};

} // namespace dlf
