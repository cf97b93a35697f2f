#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/HashTable.h"

namespace dlf
{

/// The starts of linked lists, for the few of many keys that have one.
class SparseLists
{
public:
  explicit SparseLists(Id keys)
    : hasList_(keys)
  {
  }

  Id firstOf(Id key) const { return hasList_[key] ? firsts_[places_.find(key)] : noId; }
  bool wasUsed(Id key) const { return hasList_[key]; }
  /// For writing. It is valid until the next call.
  Id& linkOf(Id key)
  {
    if (hasList_[key])
    {
      return firsts_[places_.find(key)];
    }
    hasList_[key] = true;
    places_.add(key, count(firsts_));
    return firsts_.emplace_back(noId);
  }

private:
  std::vector<bool> hasList_;
  HashTable places_;
  std::vector<Id> firsts_;
};

} // namespace dlf
