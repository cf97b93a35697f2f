#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

#include <algorithm>

namespace dlf
{

/// The starts of linked lists, for the few of many keys that have one. Keys that are close share a
/// *page*, so a pass along the mesh finds most of them in the cache.
class SparseLists
{
public:
  explicit SparseLists(Id keys)
    : pageOf_(keys / pageSize + 1, 0)
    , pages_(1, emptyPage())
  {
  }

  Id firstOf(Id key) const { return std::max(at(key), noId); }
  bool wasUsed(Id key) const { return at(key) != unused; }
  /// For writing. It is valid until the next call.
  Id& linkOf(Id key)
  {
    Id& page = pageOf_[key / pageSize];
    if (page == 0)
    {
      page = count(pages_);
      pages_.push_back(emptyPage());
    }
    Id& first = pages_[page][key % pageSize];
    return first = std::max(first, noId);
  }

  void prefetch(Id key) const { fetchSoon(&at(key)); }

private:
  static constexpr unsigned pageSize = 16;
  static constexpr Id unused = noId - 1;
  using Page = std::array<Id, pageSize>;

  static Page emptyPage()
  {
    Page page{};
    page.fill(unused);
    return page;
  }
  const Id& at(Id key) const { return pages_[pageOf_[key / pageSize]][key % pageSize]; }

  /// The first page stays empty, and stands for all that have not been written to.
  Buffer<Id> pageOf_;
  Buffer<Page> pages_;
};

} // namespace dlf
