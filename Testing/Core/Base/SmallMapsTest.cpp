#include "Core/Base/SmallMaps.h"

#include "Core/Base/Random.h"

#include <gtest/gtest.h>

#include <map>

namespace dlf::test
{
namespace
{

TEST(SmallMaps, HoldWhatStandardMapsDo)
{
  Random random(1);
  constexpr Id owners = 9;
  SmallMaps<int> maps(owners, 4);
  std::vector<std::map<Id, int>> expected(owners);
  for (int step = 0; step < 6000; ++step)
  {
    // The first maps stay small, and the last ones move several times.
    const Id owner = random.below(owners);
    const Id key = 7 * random.below(2 << owner);
    const auto [entry, isNew] = expected[owner].try_emplace(key, step);
    ASSERT_EQ(maps.reach(owner, key, step), entry->second);
    if (!isNew && random.below(2) == 0)
    {
      maps.erase(owner, key);
      expected[owner].erase(entry);
    }
    ASSERT_EQ(maps.sizeOf(owner), count(expected[owner]));
  }
  for (Id owner = 0; owner < owners; ++owner)
  {
    std::map<Id, int> found;
    maps.forEach(owner, [&](Id key, int value) { EXPECT_TRUE(found.emplace(key, value).second); });
    EXPECT_EQ(found, expected[owner]);
  }
}

} // namespace
} // namespace dlf::test
