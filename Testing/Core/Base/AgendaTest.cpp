#include "Core/Base/Agenda.h"

#include <gtest/gtest.h>

#include <set>

namespace dlf::test
{
namespace
{

/// Pushes more than it pops at first, and less later.
template <class KeyAt>
void compareWithSet(Id ids, const KeyAt& keyAt)
{
  Random random(1);
  Agenda agenda;
  std::multiset<std::pair<double, Id>> expected;
  for (int step = 0; step < 6000 || !expected.empty(); ++step)
  {
    if (expected.empty() || (step < 6000 && random.below(4) != 0))
    {
      const auto [key, id] = *expected.emplace(keyAt(step, random), random.below(ids));
      agenda.push(key, id);
      continue;
    }
    agenda.ahead(5, [&](Id id) { EXPECT_EQ(id, std::next(expected.begin(), 5)->second); });
    ASSERT_FALSE(agenda.empty());
    const auto [key, id] = agenda.pop();
    ASSERT_EQ(std::pair(key, id), *expected.begin());
    expected.erase(expected.begin());
  }
  EXPECT_TRUE(agenda.empty());
}

TEST(Agenda, GivesTheLeastForKeysInAnyOrder)
{
  compareWithSet(1000, [](int /*step*/, Random& random) { return random.gaussian(); });
  compareWithSet(1000, [](int step, Random& /*random*/) { return step; });
  compareWithSet(1000, [](int step, Random& /*random*/) { return -step; });
}

TEST(Agenda, TiesGoByIdAndCopiesAreKept)
{
  compareWithSet(1000, [](int /*step*/, Random& random) { return random.below(3); });
  compareWithSet(1, [](int /*step*/, Random& /*random*/) { return HUGE_VAL; });
}

TEST(Agenda, LosesNothingAmongKeysThatAreNaN)
{
  Random random(2);
  Agenda agenda;
  for (Id id = 0; id < 2000; ++id)
  {
    agenda.push(id % 4 != 0 ? std::nan("") : random.uniform(), id);
  }
  std::set<Id> seen;
  while (!agenda.empty())
  {
    EXPECT_TRUE(seen.insert(agenda.pop().id).second);
  }
  EXPECT_EQ(seen.size(), 2000U);
}

} // namespace
} // namespace dlf::test
