#include "Core/Base/PageHeap.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <mutex>
#include <new>
#include <string_view>
#include <utility>

#ifdef __linux__
#include <pthread.h>
#include <sys/mman.h>
#endif

// Its macros do nothing without AddressSanitizer.
#if defined(__linux__) && __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(place, bytes) static_cast<void>((place) + (bytes))
#define ASAN_UNPOISON_MEMORY_REGION(place, bytes) static_cast<void>((place) + (bytes))
#endif

namespace dlf::pageHeap
{

#ifdef MADV_HUGEPAGE

namespace
{

constexpr std::size_t hugePage = std::size_t{1} << 21;
constexpr std::size_t leastArena = 32 * hugePage;

std::size_t roundUp(std::size_t value, std::size_t unit)
{
  return (value + unit - 1) / unit * unit;
}

char* pageBelow(char* place)
{
  return place - reinterpret_cast<std::uintptr_t>(place) % hugePage;
}

char* pageAbove(char* place)
{
  return pageBelow(place + (hugePage - 1));
}

class Heap
{
public:
  /// Never destroyed: arrays of VTK's may outlive every static.
  static Heap& instance()
  {
    static Heap& heap = *new Heap;
    return heap;
  }

  /// A fork copies the mutex as it is, so it waits until no other thread is in the heap.
  static int watchForks()
  {
    constexpr auto unlock = [] { instance().mutex_.unlock(); };
    return pthread_atfork([] { instance().mutex_.lock(); }, unlock, unlock);
  }

  void* allocate(std::size_t wanted)
  {
    // An odd number of cache lines keeps arrays of equal size from sharing the cache's sets. The
    // last line is never handed out, so a sanitizer sees an overrun.
    const std::size_t bytes = roundUp(wanted, 128) + 64;
    const std::lock_guard<std::mutex> lock(mutex_);
    auto best = spans_.end();
    for (auto span = spans_.begin(); span != spans_.end(); ++span)
    {
      if (!span->second.used && span->second.size >= bytes &&
        (best == spans_.end() || span->second.size < best->second.size))
      {
        best = span;
      }
    }
    if (best == spans_.end())
    {
      // Held memory that does not fit must not raise the peak.
      shed(bytes);
      best = addArena(bytes);
    }
    Span& span = best->second;
    if (span.size > bytes)
    {
      spans_.emplace(best->first + bytes, Span{span.size - bytes, false, false, span.held});
    }
    span.size = bytes;
    span.used = true;
    span.held = false;
    ASAN_UNPOISON_MEMORY_REGION(best->first, wanted);
    return best->first;
  }

  /// False for a block that is not ours.
  bool release(void* block) noexcept
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    auto span = spans_.find(static_cast<char*>(block));
    if (span == spans_.end())
    {
      return false;
    }
    char* const from = pageBelow(span->first);
    char* const to = pageAbove(span->first + span->second.size);
    ASAN_POISON_MEMORY_REGION(span->first, span->second.size);
    span->second.used = false;
    absorbNext(span);
    if (!span->second.startsArena && !std::prev(span)->second.used)
    {
      absorbNext(--span);
    }
    span->second.held = holds_ > 0;
    if (holds_ == 0)
    {
      giveBack(span, from, to);
    }
    return true;
  }

  void changeHolds(int change) noexcept
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    holds_ += change;
    shed(holds_ == 0 ? SIZE_MAX : 0);
  }

  std::size_t heldBytes()
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    std::size_t bytes = 0;
    for (const auto& [start, span] : spans_)
    {
      bytes += span.held ? span.size : 0;
    }
    return bytes;
  }

private:
  struct Span
  {
    std::size_t size;
    bool used, startsArena;
    /// It is free, and may still have its pages.
    bool held = false;
  };
  using Spans = std::map<char*, Span>;

  Spans::iterator addArena(std::size_t bytes)
  {
    const std::size_t size = std::max(leastArena, roundUp(bytes, hugePage));
    void* const mapped =
      mmap(nullptr, size + hugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
    {
      throw std::bad_alloc();
    }
    char* const start = pageAbove(static_cast<char*>(mapped));
    const std::size_t head = start - static_cast<char*>(mapped);
    if (head > 0)
    {
      munmap(mapped, head);
    }
    munmap(start + size, hugePage - head);
    // Only a hint: a refusal changes nothing.
    madvise(start, size, MADV_HUGEPAGE);
    ASAN_POISON_MEMORY_REGION(start, size);
    return spans_.emplace(start, Span{size, false, true}).first;
  }

  /// The whole pages of a free span, as far as they lie between two places; or its whole arena.
  void giveBack(Spans::iterator span, char* from, char* to)
  {
    char* const first = std::max(pageAbove(from), pageAbove(span->first));
    char* const last = std::min(pageBelow(to), pageBelow(span->first + span->second.size));
    if (span->second.startsArena &&
      (std::next(span) == spans_.end() || std::next(span)->second.startsArena))
    {
      ASAN_UNPOISON_MEMORY_REGION(span->first, span->second.size);
      munmap(span->first, span->second.size);
      spans_.erase(span);
    }
    else if (first < last)
    {
      madvise(first, last - first, MADV_DONTNEED);
    }
  }

  /// Gives back about so much of the held memory.
  void shed(std::size_t bytes)
  {
    for (auto next = spans_.begin(); bytes > 0 && next != spans_.end();)
    {
      if (const auto span = next++; std::exchange(span->second.held, false))
      {
        bytes -= std::min(bytes, span->second.size);
        giveBack(span, span->first, span->first + span->second.size);
      }
    }
  }

  void absorbNext(Spans::iterator span)
  {
    const auto after = std::next(span);
    if (after != spans_.end() && !after->second.used && !after->second.startsArena)
    {
      span->second.size += after->second.size;
      spans_.erase(after);
    }
  }

  std::mutex mutex_;
  int holds_ = 0;
  /// They tile the arenas. There are few, as only large blocks come here.
  Spans spans_;
};

[[maybe_unused]] const int heapWatchesForks = Heap::watchForks();

} // namespace

bool isOn()
{
  static const char* const setting = std::getenv("DLF_PAGE_ALLOCATOR");
  static const bool on = setting == nullptr || std::string_view(setting) != "0";
  return on;
}

void* allocate(std::size_t bytes)
{
  return isOn() ? Heap::instance().allocate(bytes) : nullptr;
}

bool release(void* block) noexcept
{
  return isOn() && Heap::instance().release(block);
}

void changeHolds(int change) noexcept
{
  if (isOn())
  {
    Heap::instance().changeHolds(change);
  }
}

std::size_t heldBytes()
{
  return isOn() ? Heap::instance().heldBytes() : 0;
}

void clear(void* block, std::size_t bytes)
{
  char* const begin = static_cast<char*>(block);
  char* const first = pageAbove(begin);
  char* const last = pageBelow(begin + bytes);
  if (first < last && isOn() && madvise(first, last - first, MADV_DONTNEED) == 0)
  {
    std::fill(begin, first, 0);
    std::fill(last, begin + bytes, 0);
    return;
  }
  std::fill_n(begin, bytes, 0);
}

void advise(void* block, std::size_t bytes)
{
  char* const first = pageAbove(static_cast<char*>(block));
  char* const last = pageBelow(static_cast<char*>(block) + bytes);
  if (first < last && isOn())
  {
    madvise(first, last - first, MADV_HUGEPAGE);
  }
}

#else

bool isOn()
{
  return false;
}

void* allocate(std::size_t /*bytes*/)
{
  return nullptr;
}

bool release(void* /*block*/) noexcept
{
  return false;
}

void changeHolds(int /*change*/) noexcept {}

std::size_t heldBytes()
{
  return 0;
}

void clear(void* block, std::size_t bytes)
{
  std::fill_n(static_cast<char*>(block), bytes, 0);
}

void advise(void* /*block*/, std::size_t /*bytes*/) {}

#endif

} // namespace dlf::pageHeap
