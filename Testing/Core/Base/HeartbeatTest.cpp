#include "Core/Base/Heartbeat.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Testing/Support/Threads.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

constexpr std::chrono::milliseconds always(0);

TEST(Heartbeat, StopsAPassMidway)
{
  const Threads threads(1);
  Id done = 0;
  {
    const Heartbeat heartbeat([&] { return done < 10; }, always);
    EXPECT_THROW(forEachTask(100, [&](Id /*task*/) { ++done; }), Aborted);
  }
  EXPECT_EQ(done, 10);
  forEachTask(100, [&](Id /*task*/) { ++done; });
  EXPECT_EQ(done, 110);
}

TEST(Heartbeat, AsksOnItsOwnThreadOnlyAndStopsALongTaskOnAny)
{
  const Threads threads(4);
  for (Id endless = 0; endless < 8; ++endless)
  {
    std::atomic<bool> started = false;
    const Heartbeat heartbeat(
      [&, owner = std::this_thread::get_id()]
      {
        EXPECT_EQ(std::this_thread::get_id(), owner);
        return !started;
      },
      always);
    const auto task = [&](Id i)
    {
      while (i == endless)
      {
        started = true;
        Heartbeat::check();
      }
    };
    EXPECT_THROW(forEachTask(8, task), Aborted);
  }
}

TEST(Heartbeat, LetsItsObserverRunPasses)
{
  int beats = 0;
  const Heartbeat heartbeat(
    [&]
    {
      ++beats;
      return reduce(3 * blockSize, 0, [](Id /*i*/) { return 1; }) == 3 * blockSize;
    },
    always);
  Heartbeat::check();
  EXPECT_EQ(beats, 1);
}

} // namespace
} // namespace dlf::test
