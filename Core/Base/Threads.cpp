#include "Core/Base/Threads.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/SystemFiles.h"

#include <atomic>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <vector>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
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

#ifdef DLF_ONE_THREAD
std::atomic<int> chosenThreadCount = 1;
#else
std::atomic<int> chosenThreadCount = automaticThreadCount;
#endif

/// A forked child has none of the pool's threads, and may have its mutex locked for good.
std::atomic<bool> isForked = false;

#ifndef _WIN32
[[maybe_unused]] const int watchingForks =
  pthread_atfork(nullptr, nullptr, [] { isForked = true; });
#endif

int coresInAffinityMask()
{
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0)
  {
    return CPU_COUNT(&cores);
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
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

/// The caller of a pass offers its work to *helpers*. One that comes too late is not waited for.
class ThreadPool
{
public:
  /// Never destroyed, since another thread may be in a pass while the process exits.
  static ThreadPool& instance()
  {
    static ThreadPool& pool = *new ThreadPool;
    static const UnloadGuard guard(pool);
    return pool;
  }

  bool isBusy() const { return isBusy_; }

  void run(int helpers, const std::function<void()>& work)
  {
    if (isBusy_.exchange(true))
    {
      work();
      return;
    }
    std::unique_lock<std::mutex> lock(mutex_);
    startHelpers(helpers, lock);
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
    isBusy_ = false;
  }

private:
  /// Keeps the helpers from outliving their code, if that is in a library which gets unloaded.
  struct UnloadGuard
  {
#ifdef _WIN32
    /// No thread can end while Windows unloads a library, so the library stays instead.
    explicit UnloadGuard(ThreadPool& /*pool*/)
    {
      HMODULE library = nullptr;
      GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
        reinterpret_cast<LPCSTR>(&isForked), &library);
    }
#else
    explicit UnloadGuard(ThreadPool& guarded)
      : pool(guarded)
    {
    }
    /// A pass that is still running means that the process exits, which need not wait for it. The
    /// pool stays busy, so a pass in a later destructor starts no helper.
    ~UnloadGuard()
    {
      if (!isForked && !pool.isBusy_.exchange(true))
      {
        std::unique_lock<std::mutex> lock(pool.mutex_);
        pool.keepHelpers(0, lock);
      }
    }
    ThreadPool& pool;
#endif
  };

  /// As far as the system allows. The pass makes do with those that there are.
  void startHelpers(int wanted, std::unique_lock<std::mutex>& lock)
  {
    if (kept_ >= wanted || std::chrono::steady_clock::now() < nextTry_)
    {
      return;
    }
    // Those that have ended for lack of work are still to be joined.
    keepHelpers(kept_, lock);
    const int before = kept_;
    try
    {
      for (; kept_ < wanted; ++kept_)
      {
        helpers_.emplace_back([this, number = kept_] { serve(number); });
      }
    }
    catch (const std::exception&)
    {
      // The stacks may have filled the address space, and most of that must be left to the data.
      keepHelpers(before + (kept_ - before) / 4, lock);
      nextTry_ = std::chrono::steady_clock::now() + 10s;
    }
  }

  /// Ends all but the first so many, and waits until they are gone.
  void keepHelpers(int kept, std::unique_lock<std::mutex>& lock)
  {
    kept_ = kept;
    lock.unlock();
    offered_.notify_all();
    for (; count(helpers_) > kept; helpers_.pop_back())
    {
      helpers_.back().join();
    }
    lock.lock();
  }

  void serve(int number)
  {
    const auto isWanted = [&] { return vacancies_ > 0; };
    std::unique_lock<std::mutex> lock(mutex_);
    while (number < kept_)
    {
      if (isWanted())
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
      else if (offered_.wait_for(lock, 1s) == std::cv_status::timeout && !isBusy_)
      {
        // An idle process is left with no threads of ours, nor with their scratch memory.
        kept_ = 0;
        offered_.notify_all();
      }
    }
  }

  /// Whoever sets it has the pool, and alone uses the next two members.
  std::atomic<bool> isBusy_ = false;
  std::vector<std::thread> helpers_;
  std::chrono::steady_clock::time_point nextTry_;

  /// The members below are written under it.
  std::mutex mutex_;
  std::condition_variable offered_, done_;
  const std::function<void()>* work_ = nullptr;
  /// How many more helpers may take up the work, and how many are at it.
  std::atomic<int> vacancies_ = 0, working_ = 0;
  /// The helpers from this number on are to end, or have ended.
  int kept_ = 0;
};

int threadsOfEnvironment()
{
  // The variable is OpenMP's, which batch systems set. A list such as "4,2" counts as its first.
  const char* const setting = std::getenv("OMP_NUM_THREADS");
  const long asked = setting != nullptr ? std::strtol(setting, nullptr, 10) : 0;
  return static_cast<int>(
    std::min<long>(asked > 0 ? asked : coresWithinQuota(coresInAffinityMask()), 1024));
}

} // namespace

int coresWithinQuota(int cores, const std::string& root)
{
  for (const auto& [folder, isVersion1] : controlGroups("cpu", root))
  {
    // The group may run for `quota` in each `period`. No limit is written as -1 or "max".
    const double quota =
      numberInFile(folder + (isVersion1 ? "cpu.cfs_quota_us" : "cpu.max")).value_or(0);
    const double period = (isVersion1 ? numberInFile(folder + "cpu.cfs_period_us")
                                      : numberInFile(folder + "cpu.max", "", 1))
                            .value_or(0);
    if (quota > 0 && period > 0)
    {
      cores = static_cast<int>(std::min<double>(cores, std::ceil(quota / period)));
    }
  }
  return cores;
}

void setThreadCount(int threads)
{
  chosenThreadCount = threads;
}

int threadCount()
{
  if (isForked)
  {
    return 1;
  }
  if (const int chosen = chosenThreadCount; chosen != automaticThreadCount)
  {
    return chosen;
  }
  static const int automatic = threadsOfEnvironment();
  return automatic;
}

int threadsForPass()
{
  const int threads = threadCount();
  return threads == 1 || ThreadPool::instance().isBusy() ? 1 : threads;
}

void runOnThreads(int threads, const std::function<void()>& work)
{
  ThreadPool::instance().run(threads - 1, work);
}

} // namespace dlf
