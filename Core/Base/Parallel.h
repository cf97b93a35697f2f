#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"

#include <algorithm>
#include <functional>
#include <vector>

namespace dlf
{

/// Items per block of a parallel pass. Blocks are the same for any number of threads, so sums and
/// lists that are made block by block are too.
constexpr Id blockSize = 1 << 13;

inline Id blockCount(Id size)
{
  return size / blockSize + (size % blockSize != 0 ? 1 : 0);
}

/// The most threads that a parallel pass uses. That is OMP_NUM_THREADS, or else the cores that the
/// process may use. It is 1 in a process that was forked.
int threadCount();

/// Runs task(0) .. task(tasks - 1) in parallel. If some throw, the lowest one's exception is passed
/// on.
void forEachTask(Id tasks, const std::function<void(Id)>& task);

/// Calls body(block, begin, end) for the blocks of [0, size), in parallel.
template <class Body>
void forEachBlock(Id size, const Body& body)
{
  forEachTask(blockCount(size),
    [&](Id block)
    {
      const Id begin = block * blockSize;
      body(block, begin, begin + std::min(blockSize, size - begin));
    });
}

/// Calls body(i) for each i in [0, size), in parallel.
template <class Body>
void forEach(Id size, const Body& body)
{
  forEachBlock(size,
    [&](Id /*block*/, Id begin, Id end)
    {
      for (Id i = begin; i < end; ++i)
      {
        body(i);
      }
    });
}

template <class T>
Buffer<T> filled(Id size, const T& value)
{
  Buffer<T> result(size);
  forEachBlock(size,
    [&](Id /*block*/, Id begin, Id end)
    { std::fill(result.data() + begin, result.data() + end, value); });
  return result;
}

/// A plain vector of default values, on huge pages if it is large.
template <class T>
std::vector<T> vectorOf(std::size_t size)
{
  std::vector<T> result;
  result.reserve(size);
  preferHugePages(result.data(), size * sizeof(T));
  result.resize(size);
  return result;
}

template <class T>
std::vector<T> concatenate(const std::vector<std::vector<T>>& lists)
{
  std::size_t total = 0;
  for (const auto& list : lists)
  {
    total += list.size();
  }
  std::vector<T> result;
  result.reserve(total);
  preferHugePages(result.data(), total * sizeof(T));
  for (const auto& list : lists)
  {
    result.insert(result.end(), list.begin(), list.end());
  }
  return result;
}

/// Calls body(i, list) for each i in parallel, and returns what was appended, in the order of i.
template <class T, class Body>
std::vector<T> collect(Id size, const Body& body)
{
  std::vector<std::vector<T>> lists(blockCount(size));
  forEachBlock(size,
    [&](Id block, Id begin, Id end)
    {
      std::vector<T> list;
      for (Id i = begin; i < end; ++i)
      {
        body(i, list);
      }
      lists[block] = std::move(list);
    });
  return concatenate(lists);
}

/// The most tasks that a pass over few and slow items is divided into.
constexpr Id slowTasks = 512;

/// As forEachBlock, for items that may be few and slow. The first argument is below slowTasks.
template <class Body>
void forEachShare(Id size, const Body& body)
{
  const Id tasks = std::min(size, slowTasks);
  const auto start = [&](Id task) { return static_cast<Id>(std::int64_t{size} * task / tasks); };
  forEachTask(tasks, [&](Id task) { body(task, start(task), start(task + 1)); });
}

/// As forEach, for items that may be few and slow.
template <class Body>
void forEachSlow(Id size, const Body& body)
{
  forEachShare(size,
    [&](Id /*task*/, Id begin, Id end)
    {
      for (Id i = begin; i < end; ++i)
      {
        body(i);
      }
    });
}

/// As collect, for items that may be few and slow.
template <class T, class Body>
std::vector<T> collectTasks(Id size, const Body& body)
{
  std::vector<std::vector<T>> lists(std::min(size, slowTasks));
  forEachShare(size,
    [&](Id task, Id begin, Id end)
    {
      std::vector<T> list;
      for (Id i = begin; i < end; ++i)
      {
        body(i, list);
      }
      lists[task] = std::move(list);
    });
  return concatenate(lists);
}

/// The i in [0, size) for which test(i) holds, in order.
template <class Test>
std::vector<Id> select(Id size, const Test& test)
{
  return collect<Id>(size,
    [&](Id i, std::vector<Id>& list)
    {
      if (test(i))
      {
        list.push_back(i);
      }
    });
}

/// Folds term(i) over [0, size) in parallel, with the same rounding for any number of threads.
template <class T, class Term, class Combine = std::plus<T>>
T reduce(Id size, const T& neutral, const Term& term, const Combine& combine = {})
{
  struct Part
  {
    T value;
  };
  std::vector<Part> parts(blockCount(size), Part{neutral});
  forEachBlock(size,
    [&](Id block, Id begin, Id end)
    {
      T value = neutral;
      for (Id i = begin; i < end; ++i)
      {
        value = combine(value, term(i));
      }
      parts[block].value = value;
    });
  T result = neutral;
  for (const Part& part : parts)
  {
    result = combine(result, part.value);
  }
  return result;
}

/// Turns counts into offsets in place and appends the total. Throws LimitError if that is no Id.
void countsToOffsets(Buffer<Id>& counts);

} // namespace dlf
