#include "Core/Base/Error.h"
#include "Testing/Core/Complex/RandomComplexes.h"

#include <gmock/gmock.h>

namespace dlf::test
{
namespace
{

void expectRefusal(const Cells& cells, const char* message)
{
  EXPECT_THAT([&] { return CellComplex(cells); },
    testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
}

TEST(CellComplex, TheTorusIsOneSquare)
{
  const CellComplex torus(Cells{1, {{0, 0}, {0, 0}}, {0, 4}, {{0}, {1}, {0, false}, {1, false}}});
  EXPECT_EQ(torus.eulerCharacteristic(), 0);
  EXPECT_TRUE(torus.isClosed());
  EXPECT_TRUE(isOrientable(torus));
  EXPECT_EQ(canonicalForm(dual(torus)), canonicalForm(torus));
  EXPECT_NE(canonicalForm(glued({"abAb"})), canonicalForm(torus));
}

TEST(CellComplex, CountsBoundaryLoops)
{
  EXPECT_EQ(boundaryLoops(glued({"abc"})).size(), 1U);
  EXPECT_EQ(boundaryLoops(glued({"abAc"})).size(), 2U);
  EXPECT_EQ(boundaryLoops(glued({"abac"})).size(), 1U);
  EXPECT_THROW(dual(glued({"abc"})), InputError);
}

TEST(CellComplex, NamesTheCellThatMakesItNoSurface)
{
  expectRefusal({1, {{0, 1}}, {0, 1}, {{0}}}, "Edge 0 ends at a vertex");
  expectRefusal({1, {{0, 0}}, {0, 1}, {{1}}}, "Face 0 runs along");
  expectRefusal({1, {{0, 0}}, {0, 3}, {{0}, {0}, {0}}}, "Edge 0 is in more than two");
  expectRefusal({1, {{0, 0}, {0, 0}}, {0, 1}, {{0}}}, "Edge 1 is in no boundary walk");
  expectRefusal({2, {{0, 1}}, {0, 2}, {{0}, {0}}}, "Face 0 has a gap");
  expectRefusal({2, {{0, 0}}, {0, 1}, {{0}}}, "Vertex 1 is on no face");
  expectRefusal({1, {{0, 0}, {0, 0}}, {0, 1, 2}, {{0}, {1}}}, "Vertex 0 joins faces");
  expectRefusal({0, {}, {0, 0}, {}}, "A face without sides");
  expectRefusal({1, {{0, 0}}, {0, 2}, {{0}}}, "face offsets");
}

TEST(CellComplex, RandomOnesHaveTheirKnownTypeAndSoDoTheirDuals)
{
  for (int seed = 0; seed < 300; ++seed)
  {
    Random random(seed);
    const KnownSurface surface = randomSurface(random, Boundary::Sometimes);
    ASSERT_EQ(surface.complex.eulerCharacteristic(), surface.eulerCharacteristic) << seed;
    ASSERT_EQ(isOrientable(surface.complex), surface.orientable) << seed;
    if (surface.complex.isClosed())
    {
      ASSERT_EQ(isOrientable(dual(surface.complex)), surface.orientable) << seed;
      ASSERT_EQ(canonicalForm(dual(dual(surface.complex))), canonicalForm(surface.complex)) << seed;
    }
  }
}

TEST(CellComplex, CollapsesRefuseToChangeTheSurface)
{
  EXPECT_THROW(contractEdges(glued({"abAB"}), {0}), InputError);
  EXPECT_THROW(removeEdges(glued({"abAB"}), {0}), InputError);
  EXPECT_EQ(contractEdges(glued({"aA"}), {0}).complex.eulerCharacteristic(), 2);
  EXPECT_EQ(removeEdges(glued({"a", "A"}), {0}).complex.eulerCharacteristic(), 2);
}

} // namespace
} // namespace dlf::test
