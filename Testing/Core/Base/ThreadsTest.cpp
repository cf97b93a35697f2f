#include "Testing/Support/Threads.h"
#include "Core/Base/Error.h"
#include "Testing/Core/Base/SystemFolder.h"

#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <thread>

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace dlf::test
{
namespace
{

using Quota = SystemFolder;

TEST_F(Quota, IsRoundedUpAndNeverAddsCores)
{
  write("proc/self/cgroup", "0::/");
  for (const auto& [text, cores] : {std::pair("200000 100000", 2), {"250000 100000", 3},
         {"1000 100000", 1}, {"200000 50000", 4}, {"9900000 100000", 64}, {"max 100000", 64}})
  {
    write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(coresWithinQuota(64, root()), cores) << text;
  }
}

TEST_F(Quota, IsTheTightestOfNestedGroups)
{
  write("proc/self/cgroup", "0::/jobs/job:7/step");
  write("sys/fs/cgroup/jobs/other/cpu.max", "100000 100000");
  write("sys/fs/cgroup/jobs/cpu.max", "600000 100000");
  write("sys/fs/cgroup/jobs/job:7/cpu.max", "max 100000");
  write("sys/fs/cgroup/jobs/job:7/step/cpu.max", "800000 100000");
  EXPECT_EQ(coresWithinQuota(64, root()), 6);
  write("sys/fs/cgroup/jobs/job:7/step/cpu.max", "300000 100000");
  EXPECT_EQ(coresWithinQuota(64, root()), 3);
}

TEST_F(Quota, IsFoundInTheFirstVersion)
{
  write("proc/self/cgroup", "5:cpuset:/other\n4:cpuacct,cpu:/jobs/mine\n0::/");
  for (const auto& [group, quota] :
    {std::pair("", "-1"), {"other/", "50000"}, {"jobs/", "250000"}, {"jobs/mine/", "-1"}})
  {
    write(std::string("sys/fs/cgroup/cpu/") + group + "cpu.cfs_quota_us", quota);
    write(std::string("sys/fs/cgroup/cpu/") + group + "cpu.cfs_period_us", "50000");
  }
  EXPECT_EQ(coresWithinQuota(64, root()), 5);

  write("proc/self/cgroup", "4:cpu,cpuacct:/outside/of/the/container");
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "100000");
  EXPECT_EQ(coresWithinQuota(64, root()), 2);
}

TEST_F(Quota, IsAbsentIfTheFilesAreMissingOrMakeNoSense)
{
  EXPECT_EQ(coresWithinQuota(64, root()), 64);
  write("proc/self/cgroup", "0::/\nno colons");
  for (const char* text : {"", "100000", "100000 0", "0 100000", "one two", "1e300 1e-300"})
  {
    write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(coresWithinQuota(64, root()), 64) << text;
  }
}

/// The threads that have been in `meet` and have not ended.
std::atomic<int> threadsAlive = 0;

/// A pass that ends only if so many threads are in it at once.
void meet(int threads)
{
  struct Life
  {
    Life() { ++threadsAlive; }
    ~Life() { --threadsAlive; }
  };
  std::atomic<int> arrived = 0;
  forEachTask(threads,
    [&](Id /*task*/)
    {
      thread_local const Life life;
      for (++arrived; arrived < threads;)
      {
        std::this_thread::yield();
      }
    });
}

bool countsRight()
{
  return reduce(9 * blockSize, 0, [](Id /*i*/) { return 1; }) == 9 * blockSize;
}

TEST(ThreadPool, GivesAPassNoMoreThreadsThanAreSet)
{
  for (const int wanted : {6, 2, 1, 3})
  {
    const Threads threads(wanted);
    meet(wanted);
    std::vector<std::thread::id> ids(1000);
    forEachTask(count(ids),
      [&](Id i)
      {
        ids[i] = std::this_thread::get_id();
        std::this_thread::yield();
      });
    std::sort(ids.begin(), ids.end());
    EXPECT_LE(std::unique(ids.begin(), ids.end()) - ids.begin(), wanted);
  }
}

TEST(ThreadPool, EndsIdleHelpersAndStartsThemAgain)
{
  const Threads threads(4);
  meet(4);
  while (threadsAlive > 1)
  {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  meet(4);
  EXPECT_EQ(threadsAlive, 4);
}

TEST(ThreadPool, RunsAPassWithinAPassOnOneThread)
{
  const Threads threads(4);
  forEachTask(16,
    [](Id /*task*/)
    {
      EXPECT_EQ(threadsForPass(), 1);
      EXPECT_TRUE(countsRight());
    });
}

TEST(ThreadPool, ServesSeveralCallers)
{
  const Threads threads(3);
  std::atomic<int> right = 0;
  std::vector<std::thread> callers(4);
  for (std::thread& caller : callers)
  {
    caller = std::thread(
      [&]
      {
        for (int pass = 0; pass < 500; ++pass)
        {
          right += countsRight() ? 1 : 0;
        }
      });
  }
  for (std::thread& caller : callers)
  {
    caller.join();
  }
  EXPECT_EQ(right, 2000);
}

TEST(ThreadPool, PassesOnTheErrorOfTheLowestTask)
{
  const Threads threads(4);
  const auto task = [](Id i)
  {
    if (i == 37)
    {
      throw InputError("first");
    }
    if (i > 37)
    {
      throw LimitError("later");
    }
  };
  EXPECT_THROW(forEachTask(100, task), InputError);
  EXPECT_EQ(threadsForPass(), 4);
}

#ifdef __linux__

/// The statement of each EXPECT_EXIT runs in a new process, whose pool has not been used.
class NewProcess : public testing::Test
{
protected:
  void SetUp() override { GTEST_FLAG_SET(death_test_style, "threadsafe"); }
};

/// Exits with the number of threads, on one core.
void countThreads(const char* setting)
{
  cpu_set_t cores;
  CPU_ZERO(&cores);
  CPU_SET(sched_getcpu(), &cores);
  sched_setaffinity(0, sizeof cores, &cores);
  setting != nullptr ? setenv("OMP_NUM_THREADS", setting, 1) : unsetenv("OMP_NUM_THREADS");
  setThreadCount(automaticThreadCount);
  std::exit(threadCount());
}

TEST_F(NewProcess, FollowsTheVariableOrElseTheAffinityMask)
{
  EXPECT_EXIT(countThreads("5"), testing::ExitedWithCode(5), "");
  EXPECT_EXIT(countThreads("3,2"), testing::ExitedWithCode(3), "");
  EXPECT_EXIT(countThreads(nullptr), testing::ExitedWithCode(1), "");
  EXPECT_EXIT(countThreads("-2"), testing::ExitedWithCode(1), "");
  EXPECT_EXIT(countThreads("many"), testing::ExitedWithCode(1), "");
}

/// Unloading a library runs the same destructors as an exit.
void exitAfterAPass()
{
  // Registered first, so it runs last.
  std::atexit(
    [] { std::_Exit(threadsAlive == 0 && threadsForPass() == 1 && countsRight() ? 0 : 1); });
  setThreadCount(4);
  meet(4);
  std::exit(2);
}

TEST_F(NewProcess, HasNoHelperLeftAfterItsStaticsAreDestroyed)
{
  EXPECT_EXIT(exitAfterAPass(), testing::ExitedWithCode(0), "");
}

void exitDuringAPass()
{
  static std::atomic<int> arrived = 0;
  setThreadCount(3);
  const auto endless = [](Id /*task*/)
  {
    for (++arrived;;)
    {
      pause();
    }
  };
  std::thread([=] { forEachTask(3, endless); }).detach();
  while (arrived < 3)
  {
    std::this_thread::yield();
  }
  std::exit(0);
}

TEST_F(NewProcess, ExitsWithoutWaitingForThePassOfAnotherThread)
{
  EXPECT_EXIT(exitDuringAPass(), testing::ExitedWithCode(0), "");
}

/// There is room for 8 stacks, and the data then needs that of 4.
void runWithLittleRoom()
{
  constexpr std::size_t stack = std::size_t{1} << 30;
  pthread_attr_t defaults;
  pthread_attr_init(&defaults);
  pthread_attr_setstacksize(&defaults, stack);
  pthread_setattr_default_np(&defaults);
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = pages * getpagesize() + 8 * stack + stack / 2;
  setrlimit(RLIMIT_AS, &limit);

  setThreadCount(64);
  const bool hasRun = countsRight();
  const void* const data = mmap(nullptr, 4 * stack, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  std::exit(hasRun && data != MAP_FAILED ? 0 : 1);
}

TEST_F(NewProcess, DoesWithoutThreadsThatCannotStartAndLeavesRoomForData)
{
  EXPECT_EXIT(runWithLittleRoom(), testing::ExitedWithCode(0), "");
}

TEST(ThreadPool, LeavesAForkedChildToRunAndExitAlone)
{
  GTEST_FLAG_SET(death_test_style, "fast");
  const Threads threads(4);
  meet(4);
  EXPECT_EXIT(std::exit(countsRight() ? threadCount() : 0), testing::ExitedWithCode(1), "");
  meet(4);
}

#endif

} // namespace
} // namespace dlf::test
