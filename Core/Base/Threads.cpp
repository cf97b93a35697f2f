// The threads are OpenMP's, which hangs in a forked process, and ends the process if it cannot
// start a thread. The checks here keep the passes from asking it for either.

#include "Core/Base/Threads.h"

#include "Core/Base/Parallel.h"

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>
#include <vector>

#ifdef _OPENMP
#include <omp.h>
#endif

#ifndef _WIN32
#include <pthread.h>
#endif

namespace dlf
{

#ifdef _OPENMP

namespace
{

/// True in a child that was forked, as by Python's multiprocessing.
std::atomic<bool> forked = false;

#ifndef _WIN32
[[maybe_unused]] const int watching = pthread_atfork(nullptr, nullptr, [] { forked = true; });
#endif

/// Starts up to so many threads, all alive at once, and counts them.
int tryToStart(int wanted)
{
  std::mutex gate;
  std::vector<std::thread> threads;
  threads.reserve(wanted);
  {
    const std::lock_guard<std::mutex> closed(gate);
    try
    {
      while (static_cast<int>(threads.size()) < wanted)
      {
        threads.emplace_back([&gate] { const std::lock_guard<std::mutex> passed(gate); });
      }
    }
    catch (const std::exception&)
    {
      // The count tells the caller.
    }
  }
  for (std::thread& thread : threads)
  {
    thread.join();
  }
  return static_cast<int>(threads.size());
}

/// How many of the wanted threads, this one included, can be had now.
int threadsThatStart(int wanted)
{
  using Clock = std::chrono::steady_clock;
  // OpenMP keeps the threads of each caller's last pass, so only further ones are tried.
  thread_local int running = 1;
  thread_local Clock::time_point nextTry;
  if (wanted <= running)
  {
    return running = wanted;
  }
  if (Clock::now() >= nextTry)
  {
    const int missing = wanted - running;
    const int started = tryToStart(missing);
    // Near a limit, most of the room is left to the data.
    running += started == missing ? started : started / 4;
    nextTry = started == missing ? nextTry : Clock::now() + std::chrono::seconds(10);
  }
  return running;
}

} // namespace

int threadCount()
{
  return forked ? 1 : omp_get_max_threads();
}

int threadsForPass()
{
  return threadCount() == 1 || omp_in_parallel() != 0 ? 1 : threadsThatStart(threadCount());
}

void runOnThreads(int threads, const std::function<void()>& work)
{
#pragma omp parallel num_threads(threads)
  work();
}

#else

int threadCount()
{
  return 1;
}

int threadsForPass()
{
  return 1;
}

void runOnThreads(int /*threads*/, const std::function<void()>& work)
{
  work();
}

#endif

} // namespace dlf
