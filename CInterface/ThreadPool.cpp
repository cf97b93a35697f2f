// The threads of Core/Base/Threads.h, without OpenMP, whose runtime a user's system may lack or
// have in another version. The linker finds these functions first, and so leaves out Core's.

#include "Core/Base/Parallel.h"
#include "Core/Base/Threads.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>

#ifndef _WIN32
#include <pthread.h>
#endif
#ifdef __linux__
#include <sched.h>
#endif

namespace dlf
{
namespace
{

using namespace std::chrono_literals;

/// A forked child has none of the pool's threads, and may have its mutex locked for good.
std::atomic<bool> forked = false;

#ifndef _WIN32
[[maybe_unused]] const int watching = pthread_atfork(nullptr, nullptr, [] { forked = true; });
#endif

int usableCores()
{
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0)
  {
    return CPU_COUNT(&cores);
  }
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

/// Passes follow each other within microseconds, and to sleep and wake takes longer.
template <class Test>
void spinUntil(const Test& test)
{
  const auto end = std::chrono::steady_clock::now() + 200us;
  while (!test() && std::chrono::steady_clock::now() < end)
  {
    std::this_thread::yield();
  }
}

/// It serves one pass at a time. A helper that comes too late is not waited for.
class Pool
{
public:
  /// Never destroyed, since its threads may outlive every static.
  static Pool& instance()
  {
    static Pool& pool = *new Pool;
    return pool;
  }

  bool isBusy() const { return work_ != nullptr; }

  void run(int helpers, const std::function<void()>& work)
  {
    std::unique_lock<std::mutex> lock(mutex_);
    if (isBusy())
    {
      lock.unlock();
      work();
      return;
    }
    start(helpers);
    work_ = &work;
    vacancies_ = helpers;
    lock.unlock();
    offered_.notify_all();

    work();

    lock.lock();
    vacancies_ = 0;
    lock.unlock();
    const auto isDone = [&] { return working_ == 0; };
    spinUntil(isDone);
    lock.lock();
    done_.wait(lock, isDone);
    work_ = nullptr;
  }

private:
  void start(int helpers)
  {
    try
    {
      for (; alive_ < helpers; ++alive_)
      {
        std::thread([this] { serve(); }).detach();
      }
    }
    catch (const std::exception&)
    {
      // The pass makes do with those that have started.
    }
  }

  /// A helper ends after a second without work, so an idle process has no threads of ours.
  void serve()
  {
    const auto isWanted = [&] { return vacancies_ > 0; };
    std::unique_lock<std::mutex> lock(mutex_);
    while (offered_.wait_for(lock, 1s, isWanted))
    {
      --vacancies_;
      ++working_;
      lock.unlock();
      (*work_)();
      lock.lock();
      // No task is left for anyone else.
      vacancies_ = 0;
      --working_;
      lock.unlock();
      done_.notify_one();
      spinUntil(isWanted);
      lock.lock();
    }
    --alive_;
  }

  /// All members are written under it. The atomic ones are also read without it.
  std::mutex mutex_;
  std::condition_variable offered_, done_;
  std::atomic<const std::function<void()>*> work_ = nullptr;
  std::atomic<int> vacancies_ = 0, working_ = 0;
  int alive_ = 0;
};

} // namespace

int threadCount()
{
  static const int threads = []
  {
    const char* const setting = std::getenv("OMP_NUM_THREADS");
    const long asked = setting != nullptr ? std::strtol(setting, nullptr, 10) : 0;
    return static_cast<int>(std::clamp<long>(asked > 0 ? asked : usableCores(), 1, 1024));
  }();
  return forked ? 1 : threads;
}

int threadsForPass()
{
  return threadCount() == 1 || Pool::instance().isBusy() ? 1 : threadCount();
}

void runOnThreads(int threads, const std::function<void()>& work)
{
  Pool::instance().run(threads - 1, work);
}

} // namespace dlf
