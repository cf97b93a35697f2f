#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Random.h"
#include "Core/Base/Types.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace dlf
{

/// A priority queue that knows its next few entries, so that their data can be fetched in time.
/// The least key comes first, and ties go by id.
///
/// It is a quicksort that goes only as far as it must. Unlike a heap, it reads memory in order.
class Agenda
{
public:
  struct Entry
  {
    double key;
    Id id;

    bool operator<(const Entry& other) const
    {
      return key != other.key ? key < other.key : id < other.id;
    }
  };

  bool empty() const { return soon_.empty(); }
  const Entry& top() const { return soon_.back(); }

  void push(double key, Id id)
  {
    const Entry entry{key, id};
    if (!piles_.empty() && !(entry < piles_.back().floor))
    {
      const auto isAbove = [&](const Pile& pile) { return entry < pile.floor; };
      std::partition_point(piles_.begin(), piles_.end() - 1, isAbove)->entries.push_back(entry);
      return;
    }
    soon_.push_back(entry);
    sink(count(soon_) - 1);
    if (count(soon_) > 4 * sight)
    {
      const auto cut = soon_.end() - 2 * sight;
      piles_.push_back({cut[-1], {soon_.begin(), cut}});
      soon_.erase(soon_.begin(), cut);
    }
  }

  Entry pop()
  {
    const Entry entry = top();
    soon_.pop_back();
    while (count(soon_) < sight && !piles_.empty())
    {
      count(piles_.back().entries) > sight ? splitLastPile() : sortLastPile();
    }
    return entry;
  }

  /// Calls step(id) for the entry that is so many turns after the top, if that is known.
  template <class Step>
  void ahead(Id turns, const Step& step) const
  {
    if (turns < count(soon_))
    {
      step(soon_.end()[-1 - turns].id);
    }
  }

private:
  static constexpr Id sight = 16;

  /// Entries in no order, from `floor` up to the floor of the pile before.
  struct Pile
  {
    Entry floor;
    std::vector<Entry> entries;
  };

  /// Moves an entry of `soon_` to its place among those before it.
  void sink(Id at)
  {
    const Entry entry = soon_[at];
    for (; at > 0 && soon_[at - 1] < entry; --at)
    {
      soon_[at] = soon_[at - 1];
    }
    soon_[at] = entry;
  }

  void sortLastPile()
  {
    const std::vector<Entry>& entries = piles_.back().entries;
    soon_.insert(soon_.begin(), entries.begin(), entries.end());
    for (Id at = 1; at < count(entries); ++at)
    {
      sink(at);
    }
    piles_.pop_back();
  }

  void splitLastPile()
  {
    std::vector<Entry>& entries = piles_.back().entries;
    const Entry pivot = entries[random_.below(count(entries))];
    // The higher ones go to the front, without a branch that cannot be foreseen. Copies of the
    // pivot go either way in turn.
    Id higher = 0;
    bool isCopyHigher = false;
    for (Entry& place : entries)
    {
      const Entry entry = place;
      // By its parts, as it was just stored: a wider load would have to wait for those.
      place.key = entries[higher].key;
      place.id = entries[higher].id;
      entries[higher] = entry;
      bool isHigher = entry.key > pivot.key;
      if (entry.key == pivot.key || std::isunordered(entry.key, pivot.key))
      {
        isHigher = entry.id != pivot.id ? entry.id > pivot.id : (isCopyHigher = !isCopyHigher);
      }
      higher += isHigher ? 1 : 0;
    }
    Pile lower{
      std::exchange(piles_.back().floor, pivot), {entries.begin() + higher, entries.end()}};
    entries.resize(higher);
    piles_.push_back(std::move(lower));
  }

  /// Both fall, so the least entry is the last of `soon_`.
  std::vector<Pile> piles_;
  std::vector<Entry> soon_;
  Random random_{1};
};

} // namespace dlf
