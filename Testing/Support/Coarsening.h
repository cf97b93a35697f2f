#pragma once

// Checks of `coarsen` against the paper's moves on K, and against cutting the surface.

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Error.h"
#include "Core/Complex/Cancellation.h"
#include "Core/Complex/Coarsening.h"
#include "Core/Complex/MorseSmale.h"

#include <gmock/gmock.h>

#include <map>
#include <set>

namespace dlf::test
{

/// Doubles each unmatched edge, so that none has two critical faces and an edge can name a sector.
inline LineField thickened(const LineField& field)
{
  Cells cells = field.complex().cells();
  for (Id edge = 0; edge < field.complex().edgeCount(); ++edge)
  {
    if (!field.isMatched(edge))
    {
      const auto [from, to] = field.complex().verticesOf(edge);
      const Id copy = cells.sides[field.complex().sidesOf(edge)[1]].edge = cells.addEdge(from, to);
      cells.addFace({{edge, true}, {copy, false}});
    }
  }
  return {CellComplex(cells), field.matching(), field.capCount()};
}

inline std::vector<double> coarseAreas(const MorseSmaleSectors& sectors, const Coarsening& coarse)
{
  std::vector<double> areas(coarse.regionGroupCount, 0);
  for (Id region = 0; region < count(sectors.regionAreas); ++region)
  {
    areas[coarse.regionGroup[region]] += sectors.regionAreas[region];
  }
  return areas;
}

/// A thickened field under the paper's moves, with the unmatched edge of each original sector.
struct Replay
{
  LineField field;
  std::vector<Id> edges;

  Replay(LineField start, const MorseSmaleDecomposition& decomposition)
    : field(std::move(start))
  {
    for (Id side : decomposition.rootSides)
    {
      while (field.isMatched(field.complex().edgeOf(side)))
      {
        side = field.complex().nextSide(side);
      }
      edges.push_back(field.complex().edgeOf(side));
    }
  }

  /// Both of its faces are regular once the sector is gone.
  Id faceOf(Id sector) const
  {
    const auto [f, g] = field.complex().facesOf(edges[sector]);
    return field.isCriticalFace(f) ? f : g;
  }

  void merge(Id sector)
  {
    const CellComplex& complex = field.complex();
    const std::vector<Id> regions = morseSmaleDecomposition(field).sideRegions;
    const Id region = regions[complex.sidesOf(edges.at(sector))[0]];
    std::vector<Id> numbers;
    for (Id edge = 0, kept = 0; edge < complex.edgeCount(); ++edge)
    {
      const bool stays = field.isMatched(edge) || regions[complex.sidesOf(edge)[0]] != region;
      numbers.push_back(stays ? kept++ : noId);
    }
    field = mergeFaces(field, region);
    for (Id& edge : edges)
    {
      edge = edge == noId ? noId : numbers[edge];
    }
  }

  /// Makes the cancellation that cuts the sector off its face, with the sector next to the vertex.
  LineField cancelled(Id sector, Id vertex) const
  {
    for (const Turn turn : {Turn::WithWalk, Turn::AgainstWalk})
    {
      LineField after = cancelVertex(field, vertex, faceOf(sector), turn);
      const auto [f, g] = after.complex().facesOf(edges[sector]);
      if (std::max(f, g) == after.complex().faceCount() - 1)
      {
        return after;
      }
    }
    throw Error("The sector is too far from the vertex.");
  }
};

inline void expectThePapersMoves(
  const LineField& thick, const MorseSmaleDecomposition& decomposition, double threshold)
{
  const MorseSmaleSectors& sectors = decomposition.sectors;
  const Coarsening coarse = coarsen(sectors, threshold);
  Replay replay(thick, decomposition);
  for (const Move& move : coarse.moves)
  {
    if (move.vertex == noId)
    {
      replay.merge(move.sector);
    }
    else
    {
      replay.field = replay.cancelled(move.sector, decomposition.endVertices[move.vertex]);
    }
  }
  const LineField& field = replay.field;
  const MorseSmaleDecomposition after = morseSmaleDecomposition(field);
  EXPECT_EQ(after.regionCount(), coarse.regionGroupCount);

  std::multiset<Id> counts, shown(coarse.groupSectorCounts.begin(), coarse.groupSectorCounts.end());
  for (const Id face : after.faces)
  {
    counts.insert(field.unmatchedEdges(face));
  }
  shown.erase(2);
  EXPECT_EQ(counts, shown);
  for (Id end = 0; end < count(sectors.ends); ++end)
  {
    EXPECT_THAT(lPath(field, decomposition.endVertices[end]),
      testing::Contains(decomposition.endVertices[coarse.destination[end]]));
  }

  const std::vector<double> areas = coarseAreas(sectors, coarse);
  const std::vector<Id> vertices = criticalVertices(field);
  std::map<Id, Id> groups, regions;
  for (Id k = 0; k < count(sectors.sectors); ++k)
  {
    if (replay.edges[k] == noId)
    {
      continue;
    }
    const Id region = after.sideRegions[field.complex().sidesOf(replay.edges[k])[0]];
    const Id group = coarse.regionGroup[sectors.sectors[k].region];
    EXPECT_EQ(groups.insert({region, group}).first->second, group);
    EXPECT_EQ(regions.insert({group, region}).first->second, region);
    if (areas[group] < threshold && field.isCriticalFace(replay.faceOf(k)))
    {
      EXPECT_THROW(mergeFaces(field, region), InputError);
      for (const Id vertex : vertices)
      {
        EXPECT_THROW(replay.cancelled(k, vertex), Error);
      }
    }
  }
}

inline void expectBordersAndIndices(const MorseSmaleSectors& sectors, const Coarsening& coarse)
{
  std::vector<bool> drawn(sectors.sectors.size(), false), reached(sectors.ends.size(), false);
  for (Id first = 0; first < count(drawn); ++first)
  {
    for (Id k = coarse.kept[first] != 0 ? first : noId; k != noId;)
    {
      const Passage& passage = coarse.passages[sectors.sectors[k].end];
      drawn[k] = drawn[passage.in == noId ? k : passage.in] = true;
      reached[sectors.sectors[k].end] = true;
      k = passage.out;
    }
  }
  DisjointSets cut(count(sectors.regionAreas));
  double change = 0;
  for (Id face = 0; face < sectors.faceCount(); ++face)
  {
    change += coarse.shownIndex[face] - (1 - 0.5 * sectors.sectorCount(face));
    EXPECT_TRUE(coarse.shown[face] != 0 || coarse.shownIndex[face] == 0);
    const Id end = sectors.faceOffsets[face + 1];
    for (Id k = sectors.faceOffsets[face], before = end - 1; k < end; before = k++)
    {
      if (!sectors.sectors[k].outside)
      {
        EXPECT_TRUE(coarse.kept[k] == 0 || coarse.shown[face] != 0);
        cut.unite(sectors.sectors[k].region, sectors.sectors[drawn[k] ? k : before].region);
      }
    }
  }
  const auto cancelled = std::count(coarse.cancelledEnd.begin(), coarse.cancelledEnd.end(), 1);
  EXPECT_EQ(change, cancelled);
  for (Id end = 0; end < count(sectors.ends); ++end)
  {
    if (sectors.ends[end] == EndType::ClosedPath && !reached[end])
    {
      cut.unite(sectors.endSides[end][0], sectors.endSides[end][1]);
    }
  }
  for (Id region = 0; region < count(sectors.regionAreas); ++region)
  {
    ASSERT_EQ(coarse.regionGroup[region], coarse.regionGroup[cut.find(region)]);
  }
  std::vector<Id> parts;
  if (cancelled == 0)
  {
    EXPECT_EQ(cut.number(parts), coarse.regionGroupCount);
  }
}

/// Replays merges on lists of sectors, for fields without critical vertices that are too large to
/// replay on K.
inline void expectNoSmallRegionBetweenTwoFaces(const MorseSmaleSectors& sectors, double threshold)
{
  std::vector<Id> faces, twins(sectors.sectors.size());
  std::vector<std::set<Id>> members(sectors.faceCount());
  std::map<Id, Id> firstSectors;
  for (Id face = 0; face < sectors.faceCount(); ++face)
  {
    for (Id k = sectors.faceOffsets[face]; k < sectors.faceOffsets[face + 1]; ++k)
    {
      faces.push_back(face);
      members[face].insert(k);
      twins[k] = firstSectors.insert({sectors.sectors[k].region, k}).first->second;
      twins[twins[k]] = k;
    }
  }
  const Coarsening coarse = coarsen(sectors, threshold);
  for (const Move& move : coarse.moves)
  {
    Id f = faces[move.sector];
    Id g = faces[twins[move.sector]];
    ASSERT_TRUE(
      f != g && members[f].erase(move.sector) == 1 && members[g].erase(twins[move.sector]) == 1);
    if (members[f].size() < members[g].size())
    {
      std::swap(f, g);
    }
    for (const Id k : std::exchange(members[g], {}))
    {
      faces[k] = f;
      members[f].insert(k);
    }
    if (members[f].size() == 2)
    {
      const Id a = twins[*members[f].begin()];
      const Id b = twins[*members[f].rbegin()];
      twins[a] = b;
      twins[b] = a;
      members[f].clear();
    }
  }
  const std::vector<double> areas = coarseAreas(sectors, coarse);
  for (const std::set<Id>& face : members)
  {
    for (const Id k : face)
    {
      ASSERT_TRUE(faces[k] == faces[twins[k]] ||
        areas[coarse.regionGroup[sectors.sectors[k].region]] >= threshold * (1 - 1e-9));
    }
  }
}

/// The thresholds must rise from 0.
inline void expectASoundSweep(
  const MorseSmaleSectors& sectors, const std::vector<double>& thresholds)
{
  Coarsening finer = coarsen(sectors, 0);
  EXPECT_THAT(finer.kept, testing::Each(1));
  EXPECT_THAT(finer.shown, testing::Each(1));
  EXPECT_EQ(finer.regionGroupCount, count(sectors.regionAreas));
  for (const double threshold : thresholds)
  {
    const Coarsening coarse = coarsen(sectors, threshold);
    expectBordersAndIndices(sectors, coarse);
    std::map<Id, Id> parents;
    for (Id region = 0; region < count(sectors.regionAreas); ++region)
    {
      const Id group = coarse.regionGroup[region];
      ASSERT_EQ(parents.insert({finer.regionGroup[region], group}).first->second, group);
    }
    finer = coarse;
  }
}

} // namespace dlf::test
