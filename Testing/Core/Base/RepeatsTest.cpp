#include "Core/Base/Repeats.h"

#include "Core/Base/Random.h"

#include <gtest/gtest.h>

#include <map>

namespace dlf::test
{
namespace
{

TEST(Repeats, AreThoseThatAMapFinds)
{
  for (const Id size : {0, 1, 50, 20000})
  {
    Random random(size);
    std::vector<Id> values(size);
    std::map<Id, Id> firsts;
    std::map<Id, Id> expected;
    for (Id i = 0; i < size; ++i)
    {
      values[i] = random.below(size);
      if (const auto [entry, isNew] = firsts.emplace(values[i], i); !isNew)
      {
        expected[i] = entry->second;
      }
    }
    // Four values share each hash.
    const auto hashAt = [&](Id i)
    { return static_cast<std::uint32_t>(Random(values[i] / 4).bits()); };
    std::map<Id, Id> found;
    for (const Repeat repeat :
      findRepeats(size, hashAt, [&](Id a, Id b) { return values[a] == values[b]; }))
    {
      EXPECT_TRUE(found.emplace(repeat.item, repeat.first).second);
    }
    EXPECT_EQ(found, expected);
  }
}

} // namespace
} // namespace dlf::test
