#include "Core/Base/DisjointSets.h"
#include "Core/Base/Error.h"
#include "Core/Complex/Cancellation.h"
#include "Core/Complex/Homotopy.h"
#include "Core/Complex/MorseSmale.h"
#include "Testing/Core/Complex/RandomComplexes.h"

#include <gmock/gmock.h>

#include <set>

namespace dlf::test
{
namespace
{

using Graph = std::multiset<std::pair<Id, Id>>;

/// Straight from the definition: an edge for each unmatched side of a critical face.
Graph graphByDefinition(const LineField& field)
{
  Graph graph;
  const CellComplex& complex = field.complex();
  for (Id side = 0; side < complex.sideCount(); ++side)
  {
    if (!field.isMatched(complex.edgeOf(side)) && field.isCriticalFace(complex.faceOf(side)))
    {
      graph.insert({complex.faceOf(side), lPath(field, complex.vertexAt(2 * side)).back()});
    }
  }
  return graph;
}

LineField unmatched(const CellComplex& complex)
{
  return {complex, Matching(complex.vertexCount(), noId)};
}

LineField randomField(Random& random, Cycles cycles)
{
  return capBoundary(
    randomLineField(randomSurface(random, Boundary::Sometimes).complex, random, cycles));
}

TEST(LineField, NamesTheCellOfAnInvalidMatching)
{
  const CellComplex sphere = glued({"abc", "CBA"});
  const auto refusal = [](const char* text)
  { return testing::ThrowsMessage<InputError>(testing::HasSubstr(text)); };
  EXPECT_THAT(
    [&] {
      LineField(sphere, {1, noId, noId});
    },
    refusal("Vertex 0 is matched with edge 1"));
  EXPECT_THAT([&] { LineField(sphere, {0, 0, noId}); }, refusal("Edge 0 is matched with both"));
  EXPECT_THAT([&] { LineField(sphere, {0}); }, refusal("one entry per vertex"));
  EXPECT_THAT([&] { LineField(sphere, {noId, noId, 2}, 1); }, refusal("caps"));
  EXPECT_THAT([&] { unmatched(glued({"abc"})); }, refusal("capBoundary"));
  EXPECT_THAT(
    [&] {
      capBoundary(OpenLineField{sphere, {noId, noId, noId}, {1}});
    },
    refusal("Vertex 1 cannot be an exit"));
}

TEST(LineField, TheTorusAsOneSquare)
{
  const LineField empty = unmatched(glued({"abAB"}));
  EXPECT_EQ(empty.vertexIndex(0), 1);
  EXPECT_EQ(empty.faceIndex(0), -1);
  EXPECT_EQ(topologicalGraph(empty).edges.size(), 4U);
  EXPECT_EQ(morseSmaleDecomposition(empty).regionCount(), 2);

  const LineField parallel(glued({"abAB"}), {0});
  EXPECT_THAT(criticalFaces(parallel), testing::IsEmpty());
  EXPECT_EQ(closedPaths(parallel), (std::vector<std::vector<Id>>{{0}}));
  EXPECT_EQ(morseSmaleDecomposition(parallel).regionCount(), 1);
  EXPECT_THROW(reduction(parallel), InputError);
}

TEST(LineField, IndicesAddUpToTheEulerCharacteristic)
{
  for (int seed = 0; seed < 1000; ++seed)
  {
    Random random(seed);
    const KnownSurface surface = randomSurface(random, Boundary::Sometimes);
    const LineField field = capBoundary(randomLineField(surface.complex, random, Cycles::Allowed));
    ASSERT_EQ(indexSum(field) - field.capCount(), surface.eulerCharacteristic) << seed;
    ASSERT_EQ(isOrientable(field.complex()), surface.orientable) << seed;
  }
}

TEST(MorseSmale, RegionsAreWhatCuttingAlongTheSeparatricesLeaves)
{
  for (int seed = 0; seed < 1000; ++seed)
  {
    Random random(seed);
    const LineField field =
      randomField(random, seed % 2 == 0 ? Cycles::Allowed : Cycles::Preferred);
    const CellComplex& complex = field.complex();
    const MorseSmaleDecomposition decomposition = morseSmaleDecomposition(field);
    std::set<Id> cut;
    for (Id k = 0; k < count(decomposition.rootSides); ++k)
    {
      for (const Id vertex : separatrix(field, decomposition, k))
      {
        cut.insert(field.matching()[vertex]);
      }
    }
    const std::set<Id> roots(decomposition.rootSides.begin(), decomposition.rootSides.end());
    DisjointSets flood(complex.sideCount());
    for (Id side = 0; side < complex.sideCount(); ++side)
    {
      flood.unite(side, roots.count(side) != 0 ? side : complex.previousSide(side));
      flood.unite(side, cut.count(complex.edgeOf(side)) != 0 ? side : complex.across(2 * side) / 2);
    }
    std::vector<Id> parts;
    ASSERT_EQ(flood.number(parts), decomposition.regionCount()) << seed;
    for (Id side = 0; side < complex.sideCount(); ++side)
    {
      ASSERT_EQ(decomposition.sideRegions[side], decomposition.sideRegions[flood.find(side)])
        << seed;
    }
  }
}

TEST(MorseSmale, EachRegionOfAnAcyclicFieldIsBoundedByFourSeparatrices)
{
  for (int seed = 0; seed < 1000; ++seed)
  {
    Random random(seed);
    const LineField field = randomField(random, Cycles::None);
    ASSERT_TRUE(isAcyclic(field));
    const MorseSmaleSectors sectors = morseSmaleDecomposition(field).sectors;
    std::vector<std::vector<Id>> ends(sectors.regionAreas.size());
    for (Id face = 0; face < sectors.faceCount(); ++face)
    {
      const Sector* own = sectors.sectors.data() + sectors.faceOffsets[face];
      for (Id k = 0, c = sectors.sectorCount(face); k < c; ++k)
      {
        ends[own[k].region].push_back(own[own[k].reversed ? (k + 1) % c : k].end);
        ends[own[k].region].push_back(own[own[k].reversed ? k : (k + 1) % c].end);
      }
    }
    Id without = 0;
    for (const std::vector<Id>& four : ends)
    {
      without += four.empty() ? 1 : 0;
      ASSERT_TRUE(four.empty() || (four.size() == 4 && four[0] == four[3] && four[1] == four[2]))
        << seed;
    }
    // Only a whole component can do without separatrices.
    const auto components = canonicalForm(field.complex()).size() - 1;
    ASSERT_LE(without, static_cast<Id>(components) - (sectors.sectors.empty() ? 0 : 1)) << seed;
  }
}

TEST(Homotopy, ReductionKeepsTheSurfaceAndTheTopologicalGraph)
{
  for (int seed = 0; seed < 1000; ++seed)
  {
    Random random(seed);
    const LineField field = randomField(random, Cycles::None);
    Graph graph;
    for (const TopologicalGraph::Edge& edge : topologicalGraph(field).edges)
    {
      graph.insert({edge.face, edge.vertex});
    }
    ASSERT_EQ(graph, graphByDefinition(field)) << seed;

    const Collapsed reduced = reduction(field);
    const LineField empty = unmatched(reduced.complex);
    Graph renamed;
    for (const auto& [face, vertex] : graph)
    {
      renamed.insert({reduced.faces[face], reduced.vertices[vertex]});
      ASSERT_EQ(empty.faceIndex(reduced.faces[face]), field.faceIndex(face)) << seed;
    }
    ASSERT_EQ(graphByDefinition(empty), renamed) << seed;
    ASSERT_EQ(indexSum(empty), field.complex().eulerCharacteristic()) << seed;
    ASSERT_EQ(isOrientable(reduced.complex), isOrientable(field.complex())) << seed;
    ASSERT_EQ(reduced.complex.vertexCount(), count(criticalVertices(field))) << seed;
    ASSERT_EQ(criticalFaces(empty).size(), criticalFaces(field).size()) << seed;
    for (Id face = 0; face < reduced.complex.faceCount(); ++face)
    {
      const Id side = reduced.complex.firstSide(face);
      ASSERT_TRUE(empty.isCriticalFace(face) ||
        reduced.complex.edgeOf(side) == reduced.complex.edgeOf(side + 1))
        << seed;
    }
  }
}

std::multiset<Id> criticalCounts(const LineField& field)
{
  std::multiset<Id> counts;
  for (const Id face : criticalFaces(field))
  {
    counts.insert(field.unmatchedEdges(face));
  }
  return counts;
}

void expectMove(const LineField& before, const LineField& after, const std::vector<Id>& faces, Id c)
{
  std::multiset<Id> expected = criticalCounts(before);
  for (const Id face : faces)
  {
    expected.erase(expected.find(before.unmatchedEdges(face)));
  }
  if (c != 2)
  {
    expected.insert(c);
  }
  EXPECT_EQ(criticalCounts(after), expected);
  EXPECT_EQ(indexSum(after), before.complex().eulerCharacteristic());
  EXPECT_EQ(isOrientable(after.complex()), isOrientable(before.complex()));
  EXPECT_EQ(closedPaths(after).size(), closedPaths(before).size());
}

TEST(Cancellation, MergesExactlyTheDifferentFacesOfARegion)
{
  Id merges = 0;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LineField field = randomField(random, seed % 2 == 0 ? Cycles::None : Cycles::Allowed);
    const MorseSmaleDecomposition decomposition = morseSmaleDecomposition(field);
    std::vector<std::vector<Id>> faces(decomposition.regionCount());
    for (const Id side : decomposition.rootSides)
    {
      faces[decomposition.sideRegions[side]].push_back(field.complex().faceOf(side));
    }
    for (Id region = 0; region < count(faces); ++region)
    {
      const std::vector<Id>& two = faces[region];
      if (two.empty() || two[0] == two[1])
      {
        EXPECT_THROW(mergeFaces(field, region), InputError);
        continue;
      }
      const LineField merged = mergeFaces(field, region);
      expectMove(
        field, merged, two, field.unmatchedEdges(two[0]) + field.unmatchedEdges(two[1]) - 2);
      EXPECT_EQ(criticalVertices(merged), criticalVertices(field));
      ++merges;
    }
  }
  EXPECT_GT(merges, 1000);
}

TEST(Cancellation, CancelsExactlyTheVerticesThatOnePathJoinsToANegativeFace)
{
  Id cancellations = 0;
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const LineField field = randomField(random, seed % 2 == 0 ? Cycles::None : Cycles::Allowed);
    const Graph graph = graphByDefinition(field);
    for (const Id face : criticalFaces(field))
    {
      for (const Id vertex : criticalVertices(field))
      {
        const Turn turn = random.below(2) == 0 ? Turn::WithWalk : Turn::AgainstWalk;
        if (graph.count({face, vertex}) != 1 || field.faceIndex(face) >= 0 || field.isCap(vertex))
        {
          EXPECT_THROW(cancelVertex(field, vertex, face, turn), InputError);
          continue;
        }
        const LineField after = cancelVertex(field, vertex, face, turn);
        expectMove(field, after, {face}, field.unmatchedEdges(face) - 2);
        EXPECT_FALSE(after.isCriticalVertex(vertex));
        EXPECT_EQ(criticalVertices(after).size() + 1, criticalVertices(field).size());
        ++cancellations;
      }
    }
  }
  EXPECT_GT(cancellations, 500);
}

} // namespace
} // namespace dlf::test
