#include "Core/Base/Error.h"
#include "Core/Complex/Gradient.h"
#include "Core/Complex/MorseSmale.h"
#include "Core/Complex/Radial.h"
#include "Testing/Core/Complex/RandomComplexes.h"

#include <gmock/gmock.h>

#include <set>

namespace dlf::test
{
namespace
{

std::vector<std::vector<Id>> formOf(const VectorField& field)
{
  return canonicalForm(field.complex(), field.ofVertices(), field.ofFaces());
}

std::vector<std::vector<Id>> formOf(const LineField& field)
{
  return canonicalForm(field.complex(), field.matching());
}

VectorField randomVectorField(Random& random, Boundary boundary, Cycles cycles)
{
  return randomVectorField(randomSurface(random, boundary, 20).complex, random, cycles);
}

VectorField withNoMatch(const CellComplex& complex)
{
  return {complex, Matching(complex.vertexCount(), noId), Matching(complex.faceCount(), noId)};
}

TEST(VectorField, RefusesPairsThatOverlapOrAreNotIncident)
{
  const CellComplex sphere = glued({"ab", "Bc", "CA"});
  EXPECT_THROW(VectorField(sphere, {0, noId}, {0, noId, noId}), InputError);
  EXPECT_THROW(VectorField(sphere, {noId, noId}, {2, noId, noId}), InputError);
  EXPECT_THROW(VectorField(sphere, {noId, noId}, {1, 1, noId}), InputError);
  EXPECT_THROW(VectorField(sphere, {noId, noId}, {noId}), InputError);
}

TEST(VectorField, PathsFollowTheArrows)
{
  const VectorField field(glued({"ab", "Bc", "Cd", "DA"}), {0, noId}, {noId, 1, 2, noId});
  EXPECT_EQ(pathFrom(field, 0), (std::vector<Id>{0, 1}));
  EXPECT_EQ(pathTo(field, 5), (std::vector<Id>{1, 2, 3}));
  EXPECT_EQ(pathTo(field, 6), (std::vector<Id>{3}));
  const std::vector<Saddle> graph = topologicalGraph(field);
  ASSERT_EQ(graph.size(), 1U);
  EXPECT_THAT(graph[0].vertices, testing::ElementsAre(1, 1));
  EXPECT_THAT(graph[0].faces, testing::ElementsAre(0, 3));
  EXPECT_FALSE(isAcyclic(VectorField(glued({"abAB"}), {noId}, {0})));
}

TEST(VectorField, ReductionKeepsTheTopologicalGraph)
{
  for (int seed = 0; seed < 500; ++seed)
  {
    Random random(seed);
    const VectorField open = randomVectorField(random, Boundary::Sometimes, Cycles::None);
    ASSERT_EQ(indexSum(open), open.complex().eulerCharacteristic()) << seed;
    const VectorField field = fillBoundary(open);
    const Collapsed reduced = reduction(field);
    const auto [vertices, edges, faces] = criticalCells(field);
    ASSERT_EQ(reduced.complex.vertexCount(), count(vertices)) << seed;
    ASSERT_EQ(reduced.complex.edgeCount(), count(edges)) << seed;
    ASSERT_EQ(reduced.complex.faceCount(), count(faces)) << seed;
    ASSERT_EQ(isOrientable(reduced.complex), isOrientable(open.complex())) << seed;
    const std::vector<Saddle> after = topologicalGraph(withNoMatch(reduced.complex));
    for (const Saddle& saddle : topologicalGraph(field))
    {
      const Saddle& same = after[reduced.edges[saddle.edge]];
      ASSERT_THAT(same.vertices,
        testing::ElementsAre(
          reduced.vertices[saddle.vertices[0]], reduced.vertices[saddle.vertices[1]]));
      ASSERT_THAT(same.faces,
        testing::UnorderedElementsAre(
          reduced.faces[saddle.faces[0]], reduced.faces[saddle.faces[1]]));
    }
  }
}

TEST(VectorField, CancelsAlongUniquePathsOnly)
{
  Id cancellations = 0;
  for (int seed = 0; seed < 300; ++seed)
  {
    Random random(seed);
    const VectorField field = randomVectorField(random, Boundary::Sometimes, Cycles::None);
    for (const Saddle& saddle : topologicalGraph(field))
    {
      for (const int dimension : {0, 2})
      {
        const auto [cell, other] = dimension == 0 ? saddle.vertices : saddle.faces;
        const auto cancel = dimension == 0 ? cancelEdgeAndVertex : cancelEdgeAndFace;
        if (cell == other || cell == noId)
        {
          ASSERT_THROW(cancel(field, saddle.edge, cell), InputError) << seed;
          continue;
        }
        auto expected = criticalCells(field);
        expected[1].erase(std::find(expected[1].begin(), expected[1].end(), saddle.edge));
        std::vector<Id>& cells = expected[dimension];
        cells.erase(std::find(cells.begin(), cells.end(), cell));
        const VectorField after = cancel(field, saddle.edge, cell);
        ASSERT_EQ(criticalCells(after), expected) << seed;
        ASSERT_TRUE(isAcyclic(after)) << seed;
        ++cancellations;
      }
    }
  }
  EXPECT_GT(cancellations, 500);
}

TEST(Radial, AFieldAndItsDualGiveOneLineFieldAndTheInverseRecoversThem)
{
  for (int seed = 0; seed < 150; ++seed)
  {
    Random random(seed);
    const VectorField field = randomVectorField(random, Boundary::Never, Cycles::Allowed);
    const LineField lines = radialLineField(field);
    const LineField dualLines = radialLineField(dual(field));
    ASSERT_EQ(indexSum(dual(field)), field.complex().eulerCharacteristic()) << seed;
    ASSERT_EQ(indexSum(lines), field.complex().eulerCharacteristic()) << seed;
    ASSERT_EQ(formOf(dualLines), formOf(lines)) << seed;
    ASSERT_EQ(formOf(vectorFieldOf(lines)), formOf(field)) << seed;
    ASSERT_EQ(formOf(dual(vectorFieldOf(dualLines))), formOf(field)) << seed;
    ASSERT_EQ(vectorFieldOf(lines).ofFaces(), field.ofFaces()) << seed;
    ASSERT_EQ(isAcyclic(lines), isAcyclic(field)) << seed;
  }
  const VectorField point = withNoMatch(CellComplex(Cells{1, {}, {0, 0}, {}}));
  EXPECT_EQ(criticalVertices(radialLineField(point)).size(), 2U);
  EXPECT_EQ(formOf(vectorFieldOf(radialLineField(point))), formOf(point));
}

TEST(Radial, CriticalCellsAndSeparatricesCorrespond)
{
  for (int seed = 0; seed < 500; ++seed)
  {
    Random random(seed);
    const VectorField field = randomVectorField(random, Boundary::Sometimes, Cycles::None);
    const Id vertices = field.complex().vertexCount();
    const RadialField radial = radialField(field);
    const LineField lines = capBoundary(radial.field);
    const TopologicalGraph graph = topologicalGraph(lines);

    std::vector<Id> expected = criticalCells(field)[0];
    const std::vector<Id> faces = criticalCells(field)[2];
    std::transform(faces.begin(), faces.end(), std::back_inserter(expected),
      [&](Id face) { return vertices + face; });
    ASSERT_EQ(std::vector<Id>(
                graph.criticalVertices.begin(), graph.criticalVertices.end() - lines.capCount()),
      expected)
      << seed;

    std::multiset<std::pair<Id, Id>> forman, found;
    for (const Saddle& saddle : topologicalGraph(field))
    {
      for (const int i : {0, 1})
      {
        forman.insert({saddle.edge, saddle.vertices[i]});
        forman.insert({saddle.edge, saddle.faces[i] == noId ? noId : vertices + saddle.faces[i]});
      }
    }
    for (const TopologicalGraph::Edge& edge : graph.edges)
    {
      found.insert({radial.faceEdges.at(edge.face), lines.isCap(edge.vertex) ? noId : edge.vertex});
    }
    ASSERT_EQ(found, forman) << seed;
  }
}

TEST(Radial, NotEveryLineFieldComesFromAVectorField)
{
  const CellComplex radial = radialDecomposition(glued({"abc", "CBA"}));
  Matching matching(radial.vertexCount(), noId);
  EXPECT_EQ(vectorFieldOf({radial, matching}).complex().edgeCount(), 3);
  matching[radial.verticesOf(0)[0]] = 0;
  EXPECT_THROW(vectorFieldOf({radial, matching}), InputError);
  EXPECT_THROW(vectorFieldOf({glued({"abAB"}), {noId}}), InputError);
}

TEST(Gradient, IsAcyclicAndLeadsDownOnAnyComplex)
{
  for (int seed = 0; seed < 500; ++seed)
  {
    Random random(seed);
    const CellComplex complex = randomSurface(random, Boundary::Sometimes).complex;
    std::vector<double> values(complex.vertexCount());
    std::generate(values.begin(), values.end(), [&] { return random.below(8); });
    const VectorField field = formanGradient(complex, values);
    ASSERT_TRUE(isAcyclic(field)) << seed;
    for (Id edge = 0; edge < complex.edgeCount(); ++edge)
    {
      const auto [a, b] = complex.verticesOf(edge);
      const Id higher = std::pair(values[a], a) < std::pair(values[b], b) ? b : a;
      ASSERT_TRUE(a == b || !field.isCriticalVertex(higher)) << seed;
      ASSERT_THAT(field.matchedVertex(edge), testing::AnyOf(noId, higher)) << seed;
    }
  }
  EXPECT_THROW(formanGradient(glued({"aA"}), {0, std::nan("")}), InputError);
}

} // namespace
} // namespace dlf::test
