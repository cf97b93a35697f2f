#include "Core/Base/Buffer.h"
#include "Core/Base/HashTable.h"
#include "Core/Base/MemoryHold.h"
#include "Core/Base/Random.h"
#include "Core/Base/RankedSet.h"

#include <gtest/gtest.h>

#include <map>
#include <optional>
#include <set>

namespace dlf::test
{
namespace
{

TEST(Buffer, BlocksDoNotOverlapAsTheyComeAndGo)
{
  Random random(1);
  std::vector<Buffer<int>> buffers(12);
  std::optional<MemoryHold> hold;
  for (int round = 0; round < 400; ++round)
  {
    if (round % 50 == 0)
    {
      hold ? hold.reset() : void(hold.emplace());
    }
    const int place = random.below(count(buffers));
    Buffer<int>& buffer = buffers[place];
    ASSERT_EQ(std::count(buffer.begin(), buffer.end(), place + 1), count(buffer));
    buffer = Buffer<int>(random.below(1 << (2 * random.below(12) + 1)), place + 1);
  }
}

TEST(Buffer, ABlockOutlivesTheBufferThatReleasedIt)
{
  for (const int size : {10, 1'000'000})
  {
    int* block = nullptr;
    {
      Buffer<int> buffer(size, 7);
      block = releaseBlock(buffer);
      EXPECT_TRUE(buffer.empty());
    }
    const Buffer<int> other(size, 8);
    EXPECT_EQ(std::count(block, block + size, 7), size);
    freeBlock(block);
  }
}

TEST(HashTable, AgreesWithAMultimap)
{
  Random random(3);
  HashTable table;
  std::multimap<std::uint64_t, Id> expected;
  for (Id id = 0; id < 5000; ++id)
  {
    const std::uint64_t key = random.below(3000);
    const bool isNew = expected.count(key) == 0;
    if (id % 2 == 0)
    {
      table.add(key, id);
    }
    else
    {
      ASSERT_EQ(table.addIfNew(key, id), isNew);
    }
    if (id % 2 == 0 || isNew)
    {
      expected.emplace(key, id);
    }
  }
  std::multimap<std::uint64_t, Id> found;
  for (std::uint64_t key = 0; key < 3000; ++key)
  {
    std::set<Id> ids;
    table.forEachOf(key, [&](Id id) { EXPECT_TRUE(ids.insert(id).second); });
    std::for_each(ids.begin(), ids.end(), [&](Id id) { found.emplace(key, id); });
  }
  EXPECT_EQ(found, expected);
}

TEST(RankedSet, SplitsAnyRangeIntoMembersAndStretches)
{
  Random random(2);
  for (int round = 0; round < 200; ++round)
  {
    std::vector<bool> flags(random.below(400));
    const double density = random.uniform();
    std::generate(flags.begin(), flags.end(), [&] { return random.uniform() < density; });
    const RankedSet set(count(flags), [&](Id i) -> bool { return flags[i]; });
    const Id end = random.below(count(flags) + 1);
    Id at = random.below(end + 1);
    set.split(
      at, end,
      [&](Id i, Id rank)
      {
        EXPECT_EQ(i, at++);
        EXPECT_TRUE(flags[i]);
        EXPECT_EQ(rank, std::count(flags.begin(), flags.begin() + i, true));
      },
      [&](Id from, Id to)
      {
        EXPECT_EQ(from, std::exchange(at, to));
        EXPECT_EQ(std::count(flags.begin() + from, flags.begin() + to, true), 0);
      });
    EXPECT_EQ(at, end);
  }
}

} // namespace
} // namespace dlf::test
