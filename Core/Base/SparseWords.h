#pragma once

#include "Core/Base/Atomic.h"
#include "Core/Base/RankedSet.h"

namespace dlf
{

/// An array of words, all zero at first, that threads may share. It takes memory only in the short
/// stretches that are written to, so a few paths on a large mesh cost little.
class SparseWords
{
public:
  /// Each thread that writes has a number below `writers`.
  SparseWords(Id size, Id writers)
    : size_(size)
    , pages_(filled((size / 64 + 1) * (64 / pageSize), absent))
    , words_((pages_.size() + std::size_t{stockSize} * writers) * pageSize)
    , stocks_(writers)
  {
  }

  /// For writing.
  std::uint64_t& reach(Id i, Id writer)
  {
    Id& entry = pages_[i / pageSize];
    Id page = atomic::at(entry).load(std::memory_order_acquire);
    if (page == absent && atomic::replace(entry, absent, comingSoon))
    {
      page = newPage(stocks_[writer]);
      atomic::at(entry).store(page, std::memory_order_release);
    }
    while (page < 0)
    {
      page = atomic::at(entry).load(std::memory_order_acquire);
    }
    return words_[page * pageSize + i % pageSize];
  }

  /// Two steps, some time apart, that bring a word into the cache.
  void prefetchEntry(Id i) const { fetchSoon(&pages_[i / pageSize]); }
  void prefetchWord(Id i) const
  {
    fetchSoon(&words_[std::max(atomic::load(pages_[i / pageSize]), 0) * pageSize]);
  }

  /// For a word that has been reached.
  std::uint64_t operator[](Id i) const
  {
    return words_[pages_[i / pageSize] * pageSize + i % pageSize];
  }

  RankedSet nonZero() const
  {
    // Page by page, since they lie in the order in which they were reached.
    Buffer<std::uint8_t> masks(pageCount_);
    forEach(pageCount_,
      [&](Id page)
      {
        unsigned mask = 0;
        for (int i = 0; i < pageSize; ++i)
        {
          mask |= (words_[page * pageSize + i] != 0 ? 1U : 0U) << i;
        }
        masks[page] = static_cast<std::uint8_t>(mask);
      });
    return RankedSet::ofWords(size_,
      [&](Id w)
      {
        std::uint64_t bits = 0;
        for (int first = 0; first < 64; first += pageSize)
        {
          const Id page = pages_[(64 * w + first) / pageSize];
          bits |= std::uint64_t{page >= 0 ? masks[page] : 0U} << first;
        }
        return bits;
      });
  }

private:
  static constexpr Id pageSize = 8, stockSize = 64, absent = -1, comingSoon = -2;

  /// A writer takes many pages at once: the shared count is slow to pass between cores.
  struct alignas(64) Stock
  {
    Id next = 0, end = 0;
  };

  Id newPage(Stock& stock)
  {
    if (stock.next == stock.end)
    {
      stock.next = atomic::add(pageCount_, stockSize);
      stock.end = stock.next + stockSize;
      std::fill_n(&words_[stock.next * pageSize], stockSize * pageSize, 0);
    }
    return stock.next++;
  }

  Id size_;
  Buffer<Id> pages_;
  Buffer<std::uint64_t> words_;
  std::vector<Stock> stocks_;
  /// On a cache line of its own, as every thread writes it.
  alignas(64) Id pageCount_ = 0;
};

} // namespace dlf
