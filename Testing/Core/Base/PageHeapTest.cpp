#include "Core/Base/PageHeap.h"
#include "Core/Base/MemoryHold.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Testing/Support/Threads.h"

#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <optional>
#include <thread>

#ifdef __linux__
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace dlf::test
{
namespace
{

class PageHeap : public testing::Test
{
  void SetUp() override
  {
    if (!pageHeap::isOn())
    {
      GTEST_SKIP() << "The page allocator is off.";
    }
  }
};

/// Allocates and frees at random. Each block has a mark of its own on every page and on its last
/// byte, which is lost if blocks overlap or a page in use goes back to the system.
void churn(std::uint64_t seed)
{
  Random random(seed);
  std::vector<Buffer<std::uint8_t>> blocks(12);
  std::vector<std::uint8_t> marks(blocks.size());
  std::optional<MemoryHold> hold;
  const auto forEachMark = [](Buffer<std::uint8_t>& block, const auto& visit)
  {
    for (std::size_t at = 0; at < block.size() + 4095 && !block.empty(); at += 4096)
    {
      visit(block[std::min(at, block.size() - 1)]);
    }
  };
  for (int step = 0; step < 200; ++step)
  {
    const Id i = random.below(count(blocks));
    forEachMark(blocks[i], [&](std::uint8_t byte) { ASSERT_EQ(byte, marks[i]); });
    blocks[i] = Buffer<std::uint8_t>(static_cast<std::size_t>(std::exp2(random.uniform(14, 23))));
    marks[i] = static_cast<std::uint8_t>(1 + random.below(255));
    forEachMark(blocks[i], [&](std::uint8_t& byte) { byte = marks[i]; });
    if (random.below(20) == 0)
    {
      hold ? hold.reset() : static_cast<void>(hold.emplace());
    }
  }
}

TEST_F(PageHeap, KeepsBlocksApartUnderThreadsAndHolds)
{
  const Threads threads(3);
  forEachTask(6, churn);
}

TEST_F(PageHeap, KeepsFreedPagesOnlyDuringAHold)
{
  constexpr std::size_t size = 8 << 20;
  // This one keeps the arena.
  const Buffer<char> anchor(1 << 16);
  const auto swapMiddleByte = [&](char value)
  {
    Buffer<char> block(size);
    return std::exchange(*static_cast<volatile char*>(&block[size / 2]), value);
  };
  {
    const MemoryHold hold;
    swapMiddleByte(7);
    EXPECT_EQ(swapMiddleByte(7), 7);
  }
  EXPECT_EQ(swapMiddleByte(7), 0);
  EXPECT_EQ(swapMiddleByte(7), 0);
}

TEST_F(PageHeap, ThrowsForMoreThanThereIs)
{
  EXPECT_THROW(allocateBlock(std::size_t{1} << 60), std::bad_alloc);
}

TEST(PageHeapSwitch, TurnsItOff)
{
  // This style starts a new process, which has not read the environment yet.
  testing::GTEST_FLAG(death_test_style) = "threadsafe";
  const auto exitWithOrigin = [](const char* setting)
  {
    setenv("DLF_PAGE_ALLOCATOR", setting, 1);
    std::_Exit(pageHeap::release(allocateBlock(1 << 20)) ? 1 : 2);
  };
  EXPECT_EXIT(exitWithOrigin("1"), testing::ExitedWithCode(1), "");
  EXPECT_EXIT(exitWithOrigin("0"), testing::ExitedWithCode(2), "");
}

TEST_F(PageHeap, ClearsABlockAndNothingElse)
{
  for (const std::size_t size : {100, 100'000, 7'000'001})
  {
    const Buffer<char> before(size, 1);
    Buffer<char> block(size, 1);
    const Buffer<char> after(size, 1);
    pageHeap::clear(block.data(), size);
    EXPECT_TRUE(block == Buffer<char>(size, 0));
    EXPECT_TRUE(before == Buffer<char>(size, 1) && after == before);
  }
}

#ifdef __SANITIZE_ADDRESS__
TEST_F(PageHeap, LetsTheSanitizerSeeMisuse)
{
  testing::GTEST_FLAG(death_test_style) = "threadsafe";
  constexpr std::size_t size = 1 << 20;
  const Buffer<char> before(size);
  auto* const block = static_cast<volatile char*>(allocateBlock(size));
  const Buffer<char> after(size);
  block[0] = block[size - 1] = 1;
  EXPECT_DEATH(block[size] = 1, "use-after-poison");
  EXPECT_DEATH(block[-1] = 1, "use-after-poison");
  freeBlock(const_cast<char*>(block));
  EXPECT_DEATH(block[0] = 1, "use-after-poison");
}
#endif

#ifdef __linux__
TEST_F(PageHeap, ServesAChildThatWasForkedWhileAnotherThreadUsedIt)
{
  std::atomic<bool> isOver = false;
  std::thread user(
    [&]
    {
      while (!isOver)
      {
        pageHeap::release(pageHeap::allocate(1 << 22));
      }
    });
  int status = 0;
  for (int forks = 0; forks < 100 && status == 0; ++forks)
  {
    const pid_t child = fork();
    if (child == 0)
    {
      // The alarm ends a child that waits for the heap.
      alarm(30);
      pageHeap::heldBytes();
      _exit(0);
    }
    waitpid(child, &status, 0);
  }
  isOver = true;
  user.join();
  EXPECT_EQ(status, 0);
}
#endif

} // namespace
} // namespace dlf::test
