#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

#include <numeric>
#include <utility>
#include <vector>

namespace dlf
{

/// Union-find. Each set is named by its lowest member.
class DisjointSets
{
public:
  explicit DisjointSets(Id size)
    : parents_(size)
  {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Id find(Id member)
  {
    while (parents_[member] != member)
    {
      parents_[member] = parents_[parents_[member]];
      member = parents_[member];
    }
    return member;
  }

  /// Two steps, some time apart, that bring into the cache what `find` mostly needs.
  void prefetch(Id member) const { fetchSoon(&parents_[member]); }
  void prefetchParent(Id member) const { fetchSoon(&parents_[parents_[member]]); }

  /// Returns the name of the union.
  Id unite(Id a, Id b)
  {
    a = find(a);
    b = find(b);
    if (b < a)
    {
      std::swap(a, b);
    }
    parents_[b] = a;
    return a;
  }

  /// Numbers the sets densely in the order of their names, and returns how many there are.
  Id number(std::vector<Id>& labels)
  {
    labels.resize(parents_.size());
    Id sets = 0;
    for (Id member = 0; member < count(parents_); ++member)
    {
      labels[member] = parents_[member] == member ? sets++ : labels[parents_[member]];
    }
    return sets;
  }

private:
  Buffer<Id> parents_;
};

} // namespace dlf
