#include "Core/Base/Parallel.h"

#include "Core/Base/Error.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/Threads.h"

#include <atomic>
#include <exception>
#include <limits>
#include <mutex>
#include <utility>

namespace dlf
{
namespace
{

/// A thread that is out of tasks must go on asking, since another may have a long one.
void checkUntilDone(const std::atomic<Id>& left)
{
  using namespace std::chrono_literals;
  const auto patience = std::chrono::steady_clock::now() + 20ms;
  while (left > 0)
  {
    Heartbeat::check();
    if (std::chrono::steady_clock::now() > patience)
    {
      std::this_thread::sleep_for(1ms);
    }
    std::this_thread::yield();
  }
}

} // namespace

void forEachTask(Id tasks, const std::function<void(Id)>& task)
{
  const int threads = tasks > 1 ? threadsForPass() : 1;
  if (threads == 1)
  {
    for (Id i = 0; i < tasks; ++i)
    {
      Heartbeat::check();
      task(i);
    }
    return;
  }
  // An exception that left another thread would end the process.
  std::mutex failing;
  std::exception_ptr failure;
  Id failed = tasks + 1;
  const auto attempt = [&](Id number, const auto& body)
  {
    try
    {
      body();
    }
    catch (...)
    {
      const std::lock_guard<std::mutex> lock(failing);
      if (number < failed)
      {
        failed = number;
        failure = std::current_exception();
      }
    }
  };
  // Runs of tasks start long, which keeps two threads from faulting in the same huge page, and end
  // short, so that none is left waiting for another.
  const Id shares = 4 * threads;
  std::atomic<Id> taken = 0;
  std::atomic<Id> left = tasks;
  Heartbeat* const heartbeat = Heartbeat::current();
  const auto work = [&]
  {
    Heartbeat* const own = std::exchange(Heartbeat::current(), heartbeat);
    for (Id begin = taken; begin < tasks; begin = taken)
    {
      const Id end = begin + 1 + (tasks - begin - 1) / shares;
      if (!taken.compare_exchange_strong(begin, end))
      {
        continue;
      }
      for (Id i = begin; i < end; ++i)
      {
        attempt(i,
          [&]
          {
            Heartbeat::check();
            task(i);
          });
      }
      left -= end - begin;
    }
    if (own != nullptr)
    {
      attempt(tasks, [&] { checkUntilDone(left); });
    }
    Heartbeat::current() = own;
  };
  runOnThreads(threads, std::cref(work));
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
