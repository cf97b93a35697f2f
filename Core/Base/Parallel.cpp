#include "Core/Base/Parallel.h"

#include "Core/Base/Error.h"

#include <atomic>
#include <exception>
#include <limits>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace dlf
{

int threadCount()
{
#ifdef _OPENMP
  return omp_get_max_threads();
#else
  return 1;
#endif
}

void forEachTask(Id tasks, const std::function<void(Id)>& task)
{
  if (tasks <= 1 || threadCount() == 1)
  {
    for (Id i = 0; i < tasks; ++i)
    {
      task(i);
    }
    return;
  }
  // An exception that left an OpenMP region would end the process.
  std::exception_ptr failure;
  Id failed = tasks;
  // Runs of tasks start long, which keeps two threads from faulting in the same huge page, and end
  // short, so that none is left waiting for another.
  const Id shares = 4 * threadCount();
  std::atomic<Id> taken = 0;
#pragma omp parallel
  for (Id begin = taken; begin < tasks; begin = taken)
  {
    const Id end = begin + 1 + (tasks - begin - 1) / shares;
    for (Id i = taken.compare_exchange_strong(begin, end) ? begin : end; i < end; ++i)
    {
      try
      {
        task(i);
      }
      catch (...)
      {
#pragma omp critical(dlfFailure)
        if (i < failed)
        {
          failed = i;
          failure = std::current_exception();
        }
      }
    }
  }
  if (failure)
  {
    std::rethrow_exception(failure);
  }
}

void countsToOffsets(Buffer<Id>& counts)
{
  std::int64_t total = 0;
  for (Id& entry : counts)
  {
    total += std::exchange(entry, static_cast<Id>(total));
  }
  if (total > std::numeric_limits<Id>::max())
  {
    throw LimitError("The result would have more than 2^31 parts. Decimate or clip the surface, or "
                     "run on more MPI ranks.");
  }
  counts.push_back(static_cast<Id>(total));
}

} // namespace dlf
