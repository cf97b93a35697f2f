#include "Core/Base/Memory.h"
#include "Testing/Core/Base/SystemFolder.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>

namespace dlf::test
{
namespace
{

class Memory : public SystemFolder
{
protected:
  void SetUp() override
  {
    write(
      "proc/meminfo", "MemTotal: 8000 kB\nMemFree: 10 kB\nMemAvailable: 6000 kB\nSwapFree: 0 kB");
    write("proc/self/status", "VmSize:\t 1000 kB\nVmData:\t 500 kB");
    write("proc/self/limits", "Max data size   unlimited   unlimited   bytes");
  }

  std::pair<double, double> room() const
  {
    const MemoryRoom found = memoryRoom(root());
    return {found.whole, found.left};
  }
};

TEST_F(Memory, IsThatOfTheMachineOrLessByTheLimitsOfTheProcess)
{
  EXPECT_EQ(room(), std::pair(8000 * 1024.0, 6000 * 1024.0));
  write("proc/self/limits", "Max address space   4096000   unlimited   bytes");
  EXPECT_EQ(room(), std::pair(4000 * 1024.0, 3000 * 1024.0));
}

TEST_F(Memory, FollowsTheTightestControlGroupAboveTheProcess)
{
  write("proc/self/cgroup", "0::/jobs/mine");
  write("sys/fs/cgroup/jobs/mine/memory.max", "max");
  write("sys/fs/cgroup/jobs/memory.max", "900000");
  write("sys/fs/cgroup/jobs/memory.current", "700000");
  write("sys/fs/cgroup/jobs/memory.stat", "anon 400000\ninactive_file 200000\nactive_file 100000");
  EXPECT_EQ(room(), std::pair(900000.0, 500000.0));
}

TEST_F(Memory, CountsTheCacheOfFileNamesAsFree)
{
  write("proc/self/cgroup", "0::/");
  write("sys/fs/cgroup/memory.max", "900000");
  write("sys/fs/cgroup/memory.current", "800000");
  write("sys/fs/cgroup/memory.stat", "anon 100000\nslab_reclaimable 650000\nslab 700000");
  EXPECT_EQ(room(), std::pair(900000.0, 750000.0));
}

#ifdef __linux__
TEST_F(Memory, IsNeverShortIfTheCheckIsOff)
{
  EXPECT_THROW(requireMemory(1e30, ""), LimitError);
  setenv("DLF_MEMORY_CHECK", "0", 1);
  EXPECT_NO_THROW(requireMemory(1e30, ""));
  unsetenv("DLF_MEMORY_CHECK");
}
#endif

TEST_F(Memory, FindsTheGroupOfAContainerInTheFirstVersion)
{
  write("proc/self/cgroup", "5:cpu:/other\n4:memory:/outside/of/the/container");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "900000");
  write("sys/fs/cgroup/memory/memory.usage_in_bytes", "700000");
  write("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 200000");
  EXPECT_EQ(room(), std::pair(900000.0, 400000.0));
}

TEST_F(Memory, HasNoLimitOnASystemThatDoesNotTell)
{
  TearDown();
  EXPECT_TRUE(std::isinf(room().first) && std::isinf(room().second));
}

} // namespace
} // namespace dlf::test
